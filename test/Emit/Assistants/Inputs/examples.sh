# examples.sh coq|lean DIRECTORY RANGE [NAME...]: has the assistant accept the
# examples, or those that are named: as they are written, at each n of the range,
# and with -n all. Prints why for each example that -n all refuses.
set -euo pipefail
export language=$1 out=$2 chosen="${*:4}"
helpers=$(dirname "$0")/../../../Inputs
rm -rf "$out"

compile() { cutless "$@" --emit="$language" --timeout=0; }
write() {
  local name folder
  name=$(basename "$1" .schema)
  [[ -z $chosen || " $chosen " == *" $name "* ]] || return 0
  folder=$out/$(basename "$(dirname "$1")")-$name
  compile "$@" -o "$folder"
  compile "$1" -o "$folder/written"
  compile "$1" -n all -o "$folder/all" 2> "$out/error" ||
    echo "$name: exit code $?, $(sed -n 's/.*error: //p' "$out/error")"
}
export -f compile write
bash "$helpers/each_example.sh" "$3" write
python3 "$helpers/assistants.py" "$language" "$out"/*/*
