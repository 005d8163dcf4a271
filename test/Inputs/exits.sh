# exits.sh CODE COMMAND...: runs COMMAND with its standard error on standard
# output, and succeeds if it ends with the exit code CODE.
expected=$1
shift
"$@" 2>&1
code=$?
[ "$code" = "$expected" ] && exit 0
echo "exit code $code, expected $expected: $*" >&2
exit 1
