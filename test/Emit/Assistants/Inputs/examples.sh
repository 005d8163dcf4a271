# examples.sh coq|lean DIRECTORY RANGE [NAME...]: has the assistant accept the
# examples, or those that are named: as they are written, at each n of the range,
# and with -n all where that has a result.
set -euo pipefail
export language=$1 out=$2 chosen="${*:4}"
helpers=$(dirname "$0")/../../../Inputs
rm -rf "$out"

write() {
  local name folder
  name=$(basename "$1" .schema)
  [[ -z $chosen || " $chosen " == *" $name "* ]] || return 0
  folder=$out/$(basename "$(dirname "$1")")-$name
  cutless "$@" --emit="$language" -o "$folder"
  cutless "$1" --emit="$language" -o "$folder/written"
  cutless "$1" -n all --emit="$language" -o "$folder/all" 2> "$out/error" ||
    grep -q 'no uniform ACNF' "$out/error"
}
export -f write
bash "$helpers/each_example.sh" "$3" write
python3 "$helpers/assistants.py" "$language" "$out"/*/*
