#!/bin/sh
# Tries the README's commands on a git clone, in minimal Debian trees that have only a compiler and
# make. As root: try-clean-debian.sh [--test] [bookworm] [trixie]. MIRROR names a Debian mirror.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
last=true
if [ "${1:-}" = --test ]; then
    last="make test"
    shift
fi
[ $# -gt 0 ] || set -- bookworm trixie
sh "$root/scripts/setup.sh" clean
tree=$(mktemp -d "$root/build-clean.XXXXXX")
trap 'rm -rf --one-file-system "$tree"' EXIT
chmod 755 "$tree"

for suite in "$@"; do
    echo "== $suite"
    # shellcheck disable=SC2086
    debootstrap --variant=minbase --include=gcc,libc6-dev,make "$suite" "$tree/$suite" ${MIRROR:-} \
        >/dev/null
    git clone --quiet "$root" "$tree/$suite/perron"
    chroot "$tree/$suite" sh -ec "cd /perron
        ./perron approx 'log2(3/2)' 'log2(5/4)' --max-q 1e6
        ./perron lyapunov --algo jp,nijp --dim 2..14
        $last"
done
