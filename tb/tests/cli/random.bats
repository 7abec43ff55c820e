#!/usr/bin/env bats
load common

# The verdict lines of a run that passes.
verdicts() {
    "$LC75SIM" random "$@" >log
    grep '^PASS' log
}

chip_count() {
    "$LC75SIM" --help | grep -A 1 '^Chips:' | tail -n 1 | wc -w
}

@test "the bundled cores pass random cases in both modes" {
    run -0 "$LC75SIM" random --seed 2 --count 80 --quiet
    says "$((80 * $(chip_count))) passed, 0 failed"
    run -0 "$LC75SIM" random --seed 3 --count 30 --quiet --conformance
    says "$((30 * $(chip_count))) passed, 0 failed"
}

@test "a case is the same alone, in a shard and with any number of jobs" {
    verdicts --seed 9 --count 6 --jobs 1 >whole
    [ "$(wc -l <whole)" -eq $((6 * $(chip_count))) ]
    verdicts --seed 9 --count 6 --jobs 3 | diff whole -
    for shard in 1 2 3 4 5; do verdicts --seed 9 --count 6 --shard "$shard/5"; done | sort >shards
    sort whole | diff shards -
    verdicts --seed 9 --chip lc75884 --first 5 --count 1 >alone
    grep 'lc75884 seed-9-case-5 ' whole | diff alone -
}

@test "another seed gives other cases" {
    verdicts --seed 1 --count 5 | cut -d ' ' -f 5- | sort >first
    verdicts --seed 2 --count 5 | cut -d ' ' -f 5- | sort >second
    [ -z "$(comm -12 first second)" ]
}

@test "a failure shrinks to a short vector that fails again, and passes on a good core" {
    local core=(--chip lc75884 --top faulty_lc75884 --set which=0) file
    for file in lc75884 bus keys lcd; do
        core+=(--rtl "$ROOT/tb/tests/clones/faulty/faulty_$file.v")
    done
    local no_debounce=59
    run -1 "$LC75SIM" random "${core[@]}" --set fault=$no_debounce --fail-fast --out out
    says "two scans that agree" "repeat:"
    local shrunk=(out/*.vec)
    [ "${#shrunk[@]}" -eq 1 ]
    [ "$(grep -cv '^#' "${shrunk[0]}")" -le 10 ]
    [ -s "${shrunk[0]%.vec}.vcd" ]

    run -1 "$LC75SIM" run "${core[@]}" --set fault=$no_debounce "${shrunk[0]}"
    says "two scans that agree"
    run -0 "$LC75SIM" run "${core[@]}" --set fault=0 "${shrunk[0]}"
}

@test "a count that makes no sense is refused" {
    run -2 "$LC75SIM" random --count 0
    says "--count"
    run -2 "$LC75SIM" random --count 18446744073709551615
    says "at most"
}
