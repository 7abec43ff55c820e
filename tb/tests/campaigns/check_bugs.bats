#!/usr/bin/env bats
# Bugs that add state to a core, each caught by the part of `check` that is made for its kind.
load ../cli/common

planted() {
    local chip=$1 bug=$2
    "$LC75SIM" "${3}" --chip "$chip" --rtl "$ROOT/tb/tests/clones/planted/planted_$chip.v" \
        --set "bug=$bug" --out out --quiet "${@:4}"
}

# caught PART CHIP BUG...: the shrunk vector is short, fails again and passes without the bug.
caught() {
    local part=$1 chip=$2 bug shrunk seed
    for bug in "${@:3}"; do
        echo "bug $bug"
        rm -rf out
        run -1 planted "$chip" "$bug" check --only "$part" --fail-fast --jobs 1 --no-trace
        seed=$(grep -m 1 'repeat:' <<<"$output" | grep -oP -- '--seed \K[0-9]+') || seed=1
        # Its name goes into the clock's phase, on which a race depends.
        shrunk=$(basename out/*.vec)
        mv out/*.vec .
        cat "$shrunk"
        [ "$(grep -cv '^#' "$shrunk")" -le 20 ]
        run -1 planted "$chip" "$bug" run "$shrunk" --seed "$seed" --no-trace
        run -0 planted "$chip" 0 run "$shrunk" --seed "$seed" --no-trace
    done
}

@test "a bug that acts after a long hold, in T or in clocks, is caught" {
    caught holds lc75844 6 14 24 25 31
    caught holds lc75884 4 8 19 20 34
}

@test "a bug that acts on the Nth frame, scan or bit is caught" {
    caught loops lc75884 5 7 28 29
}

@test "a core that answers another address is caught" {
    caught addresses lc75844 9
    caught addresses lc75884 40
}

@test "a bug that needs a rare combination is caught" {
    caught combinations lc75844 16 22 34
    caught combinations lc75884 10 12 50 57
}

@test "a bug that needs one value of the data is caught, even of 16 bits" {
    caught values lc75844 13 40
}

@test "a bug that needs six steps in a row is found by steering, and not by twice as many plain cases" {
    caught random lc75844 41
    [[ $(head -n 1 ./*.vec) == *Steered* ]]
    run -0 planted lc75844 41 random --count 1000
}

@test "a false pulse is caught" {
    caught pulses lc75844 23
    caught pulses lc75884 43 44 59
}
