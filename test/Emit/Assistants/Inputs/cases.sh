# cases.sh coq|lean DIRECTORY: has the assistant accept the schemata that each
# need something special of the writer.
set -euo pipefail
language=$1 out=$2
here=$(dirname "$0")/..
tests=$here/../..
rm -rf "$out" && mkdir -p "$out"

count=0
write() { cutless "$@" --emit="$language" -o "$out/$((count += 1))-$(basename "$1")"; }

for file in "$here"/{ranges,cycles,equality,keywords,preludes,written}.schema; do
  for main in $(sed -nE 's/^proof (\w+).*/\1/p' "$file"); do
    write "$file" --main="$main"
  done
done
for main in instance statement nested; do
  write "$here/ranges.schema" --main=$main -n 1
  write "$here/ranges.schema" --main=$main -n all
done
write "$here/cycles.schema" --main=formulas -n 2
write "$here/equality.schema" -n 1
write "$here/keywords.schema" -n 2
write "$here/preludes.schema" --main=theorem -n 1
write "$tests/Emit/names.schema" -n 0

for main in parity ackermann swapped twoBack; do
  write "$tests/Uniform/descent.schema" --main=$main
  write "$tests/Uniform/descent.schema" --main=$main -n all
done
for main in compound branches constants equality free merged stuck; do
  write "$tests/ACNF/cases.schema" --main=$main -n 1
done
write "$tests/Transforms/Skolem/skolemize.schema" --main=prefix -n 0

# Abbreviations: of terms, of terms with an eigenvariable, and of numerals.
write "$tests/../examples/doubling.schema" -n 7
write "$tests/../examples/paper/induction.schema" -n 55
write "$tests/ACNF/cases.schema" --main=equality -n 53

python3 "$tests/Inputs/assistants.py" "$language" "$out"/*
