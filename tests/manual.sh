#!/bin/sh
# Runs each ```console block of the manual and compares what it prints. A line "..." stands for
# any lines. Also checks that the command reference and the links are current.
set -eu
source=$1
build=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ln -s "$build/perron" perron
ln -s "$source/examples" examples
PATH=$scratch:$PATH

perron --generate markdown | diff "$source/docs/commands.md" -

for page in "$source/README.md" "$source"/docs/*.md; do
    grep -o ']([^):#]*[)#]' "$page" | sed 's/^](//; s/.$//' | while read -r link; do
        ls "$(dirname "$page")/$link" >/dev/null
    done
done

awk '/^```/ { inside = /console/; next }
     inside && /^\$ / { name = sprintf("example-%03d", ++count)
                        print substr($0, 3) >(name ".sh"); printf "" >(name ".shown"); next }
     inside { print >(name ".shown") }' "$source/README.md" "$source"/docs/*.md

for example in example-*.sh; do
    sh "$example" >printed 2>&1 </dev/null || true
    awk 'FILENAME == ARGV[1] { shown[++count] = $0; next }
         { sub(/ +$/, "") }
         shown[at + 1] == "..." { at++; skipping = 1 }
         at < count && $0 == shown[at + 1] { at++; skipping = 0; next }
         !skipping { wrong = 1 }
         END { exit wrong || at < count }' "${example%.sh}.shown" printed ||
        { cat "$example" && diff "${example%.sh}.shown" printed; exit 1; }
done
