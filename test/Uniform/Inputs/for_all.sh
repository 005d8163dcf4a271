# for_all.sh DIRECTORY CHECKER ARGUMENT...: compiles with the arguments, through
# summaries. With `own`, the certificate for all n must check, its IR read back,
# and each small unrolling be an ACNF of the theorem that the search proves.
# `coqc` judges the Coq file for all n, and `eprover` the unrollings.
set -euo pipefail
out=$1 checkers=$2
shift 2
rm -rf "$out" && mkdir -p "$out"
case $checkers in
own)
  cutless "$@" -n all | cutless-check | grep -q '^  for all  '
  cutless "$@" -n all --emit=ir -o "$out/uniform.lkir"
  cutless "$out/uniform.lkir" $(grep -o -- '--main=[^ ]*' <<< "$*") -n 2 | cutless-check -
  cutless "$@" -n "0..${LAST:-5}" --refute=uniform -o "$out/unrolled"
  cutless "$@" -n "0..${LAST:-5}" --refute=search -o "$out/searched"
  [ "$(head -qn 1 "$out"/unrolled/* | sort -u)" = 'acnf 1' ]
  verdicts() { (cd "$out/$1" && cutless-check ./*.acnf | grep -E 'verified|theorem|where'); }
  diff <(verdicts unrolled) <(verdicts searched) ;;
coqc)
  cutless "$@" -n all --emit=coq -o "$out/all.v"
  grep -q '^Theorem .* : forall (' "$out/all.v"
  coqc -q -noglob "$out/all.v" > "$out/assumptions"
  if grep -vE '^(Axioms:|Closed under the global context|classic : )' "$out/assumptions" ||
     grep -E 'Admitted|admit' "$out/all.v"; then exit 1; fi ;;
eprover)
  bash "$(dirname "$0")/../../Inputs/outside.sh" "$out" eprover "$@" -n 0..2 --refute=uniform ;;
esac
