# outside.sh DIRECTORY "CHECKER..." ARGUMENT...: compiles with the arguments,
# which give a range of n, and has each of the checkers accept each result.
set -euo pipefail
out=$1 checkers=$2
shift 2
rm -rf "$out"
for checker in $checkers; do
  case $checker in
  sctptp)
    cutless "$@" --emit=sctptp -o "$out"
    cutless-check-sctptp "$out"/*.sc.p ;;
  *)
    cutless "$@" --emit=tstp -o "$out"
    cutless "$@" --emit=problem -o "$out"
    for file in "$out"/*.tstp; do
      cutless-verify "$file" --problem "${file%.tstp}.p" --with="$checker" -j 2
    done ;;
  esac
done
