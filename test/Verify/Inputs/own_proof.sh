# own_proof.sh DIRECTORY ARGUMENT...: has E refute the clause set that the
# arguments give. cutless-verify must accept E's proof, and reject it once its
# last step is changed to rest on one input alone.
set -euo pipefail
out=$1
shift
mkdir -p "$out"
cutless "$@" --emit=cnf -o "$out/problem"
eprover --auto --cpu-limit=60 --silent --proof-object "$out/problem" > "$out/proof"
cutless-verify "$out/proof" --problem "$out/problem" --with=eprover -j 2

# An empty input leaves no step to change.
if grep -q '^cnf(c[0-9]*, axiom, $false)' "$out/problem"; then exit 0; fi
input=$(grep -m1 -oP '^cnf\(\K\w+(?=,.*file\()' "$out/proof")
sed "/\['proof'\]/s/inference(.*/inference(rw, [status(thm)], [$input]))./" \
  "$out/proof" > "$out/changed"
bash "$(dirname "$0")/../../Inputs/exits.sh" 1 \
  cutless-verify "$out/changed" --problem "$out/problem" --with=eprover -j 2 |
  grep 'does not follow from its parents'
