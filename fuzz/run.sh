#!/bin/sh
# run.sh BUILD SECONDS [NAME...]: fuzzes each parser. What fails is kept in BUILD/fuzz.
set -eu
seeds=$(cd "$(dirname "$0")/seeds" && pwd)
cd "$1/fuzz"
seconds=$2
shift 2
# shellcheck disable=SC2046
[ $# -gt 0 ] || set -- $(ls "$seeds")
for name in "$@"; do
    mkdir -p "corpus/$name"
    longest=4096
    case $name in number | polynomial) longest=200 ;; esac
    if ! "./fuzz_$name" "corpus/$name" "$seeds/$name" -max_total_time="$seconds" -timeout=60 \
        -max_len=$longest -artifact_prefix="$name-" >"$name.log" 2>&1; then
        tail -n 60 "$name.log"
        exit 1
    fi
    echo "$name: $(tail -n 1 "$name.log")"
done
