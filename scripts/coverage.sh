#!/bin/bash
# Usage: coverage.sh BUILD CHIP...   (from `make coverage`; VECTORS=DIR replaces the suite)
# Prints the figures last, and fails if lines or functional points are short of 100%.
set -euo pipefail
build=$1
shift
out=$build/coverage
objects=$build/gcov/c_model/src
export LC75SIM_CACHE=${LC75SIM_CACHE:-$build/test-cache}

# model_figures NAME HOLES: the figures of what has run so far. What has not is listed in HOLES.
# A file that only describes a chip has no code, and so no counts.
model_figures() {
    "${GCOV:-gcov}" --stdout --branch-probabilities --branch-counts "$objects"/*.gcno \
        2> >(grep -v 'assuming not executed' >&2) |
        awk -F: -v name="$1" -v holes="$2" '
            $3 == "Source" { file = $4 }
            $2 + 0 > 0 { at = file ":" $2 + 0 }
            $2 + 0 > 0 && $1 !~ /-$/ { lines[at ": line"] += $1 !~ /#/ }
            /^branch/ { split($0, word, " "); branches[at ": branch " word[2]] += word[4] }
            function figure(kind, counts, key, reached, total) {
                for (key in counts) {
                    total++
                    if (counts[key]) reached++
                    else print key " never ran" >>holes
                }
                printf "coverage: %-20s %5d of %5d  %5.1f%%\n", name " " kind, reached, total,
                    int(1000 * reached / total) / 10
            }
            END { figure("line", lines); figure("branch", branches) }'
}

rm -rf "$out" "$objects"/*.gcda
mkdir -p "$out"
for chip; do
    echo "  COVER  $chip"
    "$build/lc75sim-gcov" run --chip "$chip" -f "rtl/$chip.f" --top "$chip" --exact --latency 4 \
        --coverage --quiet --no-trace --out "$out/$chip" "${VECTORS:-vectors}/$chip" \
        >"$out/$chip.log" || { cat "$out/$chip.log" && exit 1; }
    sed '/^<!--/d; 1,4d' "$out/$chip/coverage/functional.md" >>"$out/functional.md"
    sed "/^#/d; s/^/$chip: /" "$out/$chip/coverage/holes.txt" >>"$out/holes.txt"
    grep '^coverage: .*%' "$out/$chip.log" >>"$out/figures.txt"
done
by_vectors=$(model_figures models /dev/null)
"$build/gcov/model-test" --quiet
model_figures models "$out/holes.txt" >>"$out/figures.txt"

echo "Each fact and its vectors: $out/functional.md. What was not reached: $out/holes.txt."
echo "Without the models' own tests:"
echo "${by_vectors//coverage:/         }"
cat "$out/figures.txt"
awk '($3 == "line" || $3 == "functional") && ($4 < $6 || !$6) { short = short ", " $2 " " $3 }
    END { if (short) print "under the floor of 100%:" substr(short, 2); exit short != "" }' \
    "$out/figures.txt"
