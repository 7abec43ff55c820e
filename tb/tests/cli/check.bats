#!/usr/bin/env bats
# The command itself. What it catches is in tb/tests/campaigns/check_*.bats.
load common

planted() {
    "$LC75SIM" "$1" --chip lc75844 --rtl "$ROOT/tb/tests/clones/planted/planted_lc75844.v" \
        --set "bug=$2" --out out "${@:3}"
}

@test "a pass says what it reached and what it left out, everywhere" {
    run -0 planted check 0 --effort 20% --only holds,loops --quiet
    says "holds checked for all time" "loops checked for any number of rounds" \
        "random: left out by --only" "left out by --effort 20"
    [[ $output != *"did not repeat"* && $output != *unproved* ]]
    grep -q 'name="reached" value="[0-9]* holds checked for all time"' out/junit.xml
    grep -q '<li>[0-9]* holds checked for all time' out/report.html
}

@test "a core with a free-running counter passes, up to bounds that the verdict states" {
    run -0 planted check 100 --effort 1 --only holds,loops --quiet
    says " ms only, as the core's state did not repeat" "for 20 rounds only" "skipped unproved"
}

@test "shards and jobs change no case" {
    local options=(check --chip lc75854 --effort 1 --only "pulses,values,combinations,random")
    "$LC75SIM" "${options[@]}" --jobs 1 | grep ^PASS | sort >whole
    for shard in 1 2 3; do "$LC75SIM" "${options[@]}" --shard "$shard/3"; done | grep ^PASS |
        sort | diff whole -
    grep -q combinations-three-way whole
    grep -q seed-1-case-5 whole
}

@test "a failed sweep is shrunk to a vector that the repeat line plays" {
    run -1 planted check 9 --only addresses --fail-fast
    [ "$(grep -cv '^#' out/lc75844-addresses-running.vec)" -eq 3 ]
    run -1 sh -c "$(sed -n 's/^  repeat: *//p' <<<"$output")"
    says "| frame 41 "
}

@test "run has the cheap sweeps too, and says that check has the rest" {
    run -1 planted run 9 --quiet --no-trace
    says "FAIL  lc75844 addresses-running" "\`lc75sim check\` runs them"
}

@test "failures are grouped by rule, under the shortest vector that is not about assumed facts" {
    local start=$'chip lc75844\nwrite'
    printf '%s\n' "$start" "wait 1T" "wait 1T" "wait 70000T" >a-long.vec
    printf '%s\n' "$start" "wait 70000T" >assumed-short.vec
    printf '%s\n' "$start" "wait 1T" "wait 1T" "wait 1T" "expect D1=1" |
        sed 's/expect/& display/' >b-other-rule.vec
    printf '%s\n' "$start" "wait 1T" "wait 70000T" >c-short.vec
    run -1 planted run 24 ./*.vec --no-trace
    diff <(grep ^FAIL <<<"$output") - <<END
FAIL  lc75844 c-short
FAIL  lc75844 a-long (the same rule)
FAIL  lc75844 assumed-short (the same rule)
FAIL  lc75844 b-other-rule
END
    [ "$(grep -oP '(<h3>lc75844 |<summary><b>)\K[^<]*' out/report.html | xargs)" = \
        "c-short a-long assumed-short b-other-rule" ]
}

@test "a terminal shows the progress, and a log does not" {
    local command="$LC75SIM check --chip lc75884 --only holds --effort 20 --quiet --jobs 1"
    script -qec "$command" /dev/null >terminal
    grep -q 'Checking: [0-9]* of [0-9]*, 0 failed \[' terminal
    run -0 sh -c "$command --effort 1 --shard 1/8"
    [[ $output != *Checking:* ]]
}

@test "a bad part or effort is refused" {
    run -2 "$LC75SIM" check --only holds,hold
    says "expected suite, pulses"
    run -2 "$LC75SIM" check --effort 101
    says "from 1 to 100"
}
