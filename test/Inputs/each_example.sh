# each_example.sh RANGE COMMAND...: runs the command with the arguments that
# compile each example that holds a proof.
set -euo pipefail
range=$1
shift
for file in $(grep -rl '^proof' "$(dirname "$0")/../../examples" | sort); do
  case $file in
  */monochrome.schema) "$@" "$file" -n "${range/2/1}" -p m=1 ;;
  */double-induction.schema | */commutativity.schema) "$@" "$file" -n "$range" -p m=1 ;;
  *) "$@" "$file" -n "$range" ;;
  esac
done
