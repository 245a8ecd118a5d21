#!/bin/sh
# The launcher and the set-up script, on a mock system whose tools only record their calls.
set -eu
source=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/bin" "$work/tree/scripts" "$work/tree/src" "$work/tree/cli" "$work/tree/include"
cp "$source/perron" "$work/tree"
cp "$source/scripts/setup.sh" "$work/tree/scripts"
for tool in sh env find grep mkdir tail cp touch ls; do ln -s "$(command -v $tool)" "$work/bin"; done

mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"$work/bin/$1"
    chmod +x "$work/bin/$1"
}
launch() {
    : >"$work/calls"
    status=0
    PATH=$work/bin CC=cc "$work/tree/perron" one 'two words' >"$work/out" 2>"$work/err" || status=$?
}
expect() {
    "$@" || { echo "failed: $*"; cat "$work/calls" "$work/err"; exit 1; }
}

mock cc 'exit 1'
mock program 'echo "ran $2"'
mock make "echo noise; cp '$work/bin/program' build/perron; touch build/up-to-date"
mock id 'echo 1000'
launch
expect test $status = 2
expect grep -q 'no apt-get.*cmake libflint-dev' "$work/err"

mock apt-get "echo noise; echo \"apt-get \$*\" >>'$work/calls'"
mock apt-cache 'echo "  Candidate: 2.9.0-5"'
launch
expect grep -q 'no sudo' "$work/err"

mock sudo "echo sudo >>'$work/calls'; exec \"\$@\""
launch
expect grep -q sudo "$work/calls"
expect grep -q 'install.*libcalcium-dev' "$work/calls"
expect test "$(cat "$work/out")" = 'ran two words'

launch
expect test ! -s "$work/calls"
expect test ! -s "$work/err"

rm -r "$work/tree/build"
mock id 'echo 0'
mock apt-cache 'echo "  Candidate: 3.1.3-1"'
launch
expect grep -q 'install.*libflint-dev' "$work/calls"
expect test -z "$(grep -E 'sudo|calcium' "$work/calls")"
