#!/usr/bin/env bats
# The DPI-C package, its checkers and its example.
load ../cli/common

all_chips() { "$LC75SIM_BUILD/dpi-all/Vall_chips" "$@"; }

fault() {
    sed -n "s/^.define $1 .*8'd\([0-9]*\)).*/+fault=\1/p" "$ROOT/tb/tests/clones/faulty/faults.vh"
}

@test "the example passes with our core, and fails with a broken one as its page shows" {
    run -0 make -C "$ROOT" BUILD="$LC75SIM_BUILD" dpi-example
    says "key data 00000040" "check.pins: passed, with"
    run ! make -C "$ROOT" BUILD="$LC75SIM_BUILD" dpi-example CORE=broken_lc75884
    says "$(grep -o 'lc75884: .*S7 is .*' "$ROOT/docs/dpi.md")" "$(grep 'rule: ' "$ROOT/docs/dpi.md")" "S7 is"
}

@test "each bundled core passes in both modes, and fails when its latency is understated" {
    run -0 all_chips
    for chip in 844 884 821 725 823 824 854 853 883; do
        says "ours_$chip.conformance.pins: passed" "ours_$chip.exact.pins: passed" \
            "ours_$chip.hasty.pins: failed"
    done
    says "key data 00040000" "frame layout and address bit order are a guess"
    [[ $output != *"not checked"* ]]
}

@test "a correct clone that departs from the assumed facts fails only in exact mode" {
    run -0 all_chips
    says "contrary.conformance.pins: passed" "contrary.exact.pins: failed" \
        "faulty.conformance.pins: passed"
}

@test "datasheet violations fail in conformance mode" {
    for name in FRAME_513T ALWAYS_HALF_BIAS DD_BITS_REVERSED KS1_HIGH_IN_RESET BLANK_MISSES_ROWS; do
        run -0 all_chips "$(fault "$name")"
        says "faulty.conformance.pins: failed" "contrary.conformance.pins: passed"
    done
}

@test "a bench that is not as its parameters say gets the blame" {
    run -0 all_chips +skew
    says "osc_en pulses in" "ours_844.conformance.pins: failed" "ours_844.exact.pins: passed"
    run -0 all_chips +no_keys
    says "the bench gives KI = 0x00"
}

@test "a run that compared nothing, or never the display, fails" {
    run ! all_chips +malformed
    says "not checked: the display, for 100.0%" "could never be judged"
    run ! all_chips +quiet
    says "no defined output of the core was compared"
}

@test "the package's model gives its pins and latches" {
    run -0 all_chips
    # D1 and D12, with P1 a port, in COM4's first half.
    says "model: msb 7fb lsb 1 of 7ff, COM 8 f, display 801 of fffffffffff"
}

@test "the libraries export only their own names" {
    for library in liblc75dpi.a liblc75dpi.so; do
        run -0 nm --extern-only --defined-only "$LC75SIM_BUILD/$library"
        says lc75_dpi_checker_clock
        run -1 grep -P ' [A-Z] (?!lc75_dpi_)' <<<"$output"
    done
}
