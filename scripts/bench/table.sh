# shellcheck shell=bash
# What the benchmark's scripts share. They run from the project's root, with BUILD set.
set -euo pipefail
shopt -s inherit_errexit
work=$BUILD/bench
lc75sim=$BUILD/lc75sim
out="--out $work/out"
shared=${LC75SIM_SHARED:-}
export LC75SIM_CACHE=$work/cache CCACHE_DISABLE=1
export lc75sim out shared

is_vfd() { grep -q '^# A VFD' "$work/$1.vec"; }

skipped() { echo "  $1: skipped, as LC75SIM_SHARED does not name the folder of captures and cores"; }

median() {
    sort -g | awk '{ value[NR] = $1 } END { if (!NR) exit 1; print value[int((NR + 1) / 2)] }'
}

# The median wall time, in seconds, of a shell command. Further arguments go to hyperfine.
# With BENCH_CPU=1, for a machine that is busy, it is the mean CPU time of all its processes.
seconds() {
    hyperfine --style none --runs "${RUNS:-5}" --export-json "$work/time.json" "${@:2}" "$1" 2>"$work/time.log" ||
        { cat "$work/time.log" >&2; return 1; }
    jq ".results[0] | if \"${BENCH_CPU:-}\" == \"\" then .median else .user + .system end" "$work/time.json"
}

heading() {
    printf '\n%-58s %10s %10s %9s  %s\n' "$1" ours beside ratio target
}

# print_row LABEL OURS BESIDE RATIO [at-least|at-most TARGET]
print_row() {
    awk -v label="$1" -v ours="$2" -v beside="$3" -v ratio="$4" -v kind="${5:-}" -v target="${6:-}" '
        function show(x) { return x >= 1e6 ? sprintf("%.1fM", x / 1e6) : sprintf(x >= 1000 ? "%.0f" : "%.3g", x) }
        BEGIN {
            met = kind == "at-least" ? ratio >= target : ratio <= target
            verdict = kind == "" ? "" : (kind == "at-least" ? ">= " : "<= ") target (met ? " met" : " MISSED")
            printf "  %-56s %10s %10s %9s  %s\n", label, show(ours), show(beside), show(ratio), verdict
        }'
}

# row LABEL OURS BESIDE [at-least|at-most TARGET]
row() { print_row "$1" "$2" "$3" "$(jq -n "$2 / $3")" "${@:4}"; }

# rounds COUNT LABEL OURS BESIDE [at-least|at-most TARGET], of two commands that each print a number.
# A machine's speed drifts, so they run back to back and each round gives a ratio of its own.
rounds() {
    local round ours beside
    for ((round = 0; round < $1; round++)); do
        ours=$(eval "$3")
        beside=$(eval "$4")
        echo "$ours $beside $(jq -n "$ours / $beside")"
    done >"$work/rounds"
    print_row "$2" "$(median_of 1)" "$(median_of 2)" "$(median_of 3)" "${@:5}"
}

# race LABEL OURS BESIDE [at-least|at-most TARGET], of two shell commands' times.
race() { rounds "${ROUNDS:-7}" "$1" "RUNS=1 seconds ${2@Q}" "RUNS=1 seconds ${3@Q}" "${@:4}"; }

median_of() { cut -d ' ' -f "$1" "$work/rounds" | median; }
