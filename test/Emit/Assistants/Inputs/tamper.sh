# tamper.sh coq|lean DIRECTORY: the assistant accepts a file, and rejects it
# after each of several changes.
set -euo pipefail
language=$1 out=$2
here=$(dirname "$0")/..
judge() { python3 "$here/../../Inputs/assistants.py" "$language" "$1"; }
rm -rf "$out" && mkdir -p "$out"
cutless "$here/written.schema" --main=main --emit="$language" -o "$out/sound"
judge "$out/sound"

rejects() {
  sed -E "$2" "$out/sound" > "$out/$1"
  if cmp -s "$out/sound" "$out/$1" || judge "$out/$1" 2> "$out/verdict"; then
    echo "the changed $1 goes unnoticed"
    exit 1
  fi
  grep -q "$language rejects" "$out/verdict"
}
rejects witness 's/\((h[0-9]+) \(f x\)\)/(\1 x)/'
rejects premise 's/^  (h[0-9]+) \(\(step k x\) h[0-9]+\)/  \1 ((step k x) \1)/'
rejects descent 's/\(climb_lemma k\)/(climb_lemma n)/'
