# compare.sh FOLDER [N]: each certificate there must verify, and the .schema and the
# .lkir beside it must compile to one with the same head.
set -euo pipefail
count=0
for stored in "$1"/*.acnf; do
  cutless-check "$stored" > /dev/null
  values=(-n "${2:-1}")
  grep -q '^param m .*=' "$stored" && values+=(-p m=1)
  for source in "${stored%.acnf}".{schema,lkir}; do
    diff <(sed '/^proof$/,$ d' "$stored") \
      <(cutless "$source" "${values[@]}" | sed '/^proof$/,$ d')
  done
  count=$((count + 1))
done
echo "$count certificates agree"
