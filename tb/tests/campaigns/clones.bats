#!/usr/bin/env bats
# Conformance mode must pass correct cores of other designs. Each file in tb/tests/clones opens with
# how it differs from ours.
load ../cli/common

CLONES=$ROOT/tb/tests/clones

# conforms FOLDER/DESIGN_CHIP.EXT [OPTION...]: it passes 1,000 random cases, or COUNT, then the suite.
# There is no second run with every clock, which would hide a first one that failed it wrongly.
conforms() {
    local source=$CLONES/$1 top
    top=$(basename "${source%.*}")
    local options=(--chip "${top#*_}" --top "$top" --rtl "$source" -I "${source%/*}" "${@:2}"
        --out out --quiet --no-trace --no-recheck)
    if [ -f "${source%.*}.map" ]; then options+=(--map "${source%.*}.map"); fi

    run -0 "$LC75SIM" random "${options[@]}" --seed 1 --count "${COUNT:-1000}"
    says "$top in conformance mode" "${COUNT:-1000} passed, 0 failed"
    run -0 "$LC75SIM" run "${options[@]}"
    says "$top in conformance mode" " passed, 0 failed"
}

@test "an LC75844 clocked by CL, CE and a real oscillator alone conforms" {
    conforms direct/direct_lc75844.v
}

@test "an LC75884 clocked by CL and CE directly conforms" {
    conforms direct/direct_lc75884.v
}

@test "an LC75884 with other pins, its own divider and a clock slower than the bus conforms" {
    conforms divider/divider_lc75884.v -I "$CLONES/direct"
}

@test "an LC75725 in SystemVerilog with other pins and its own divider conforms" {
    conforms divider/divider_lc75725.sv
}

@test "an LC75821 in VHDL conforms" {
    # GHDL's simulator runs every clock.
    COUNT=100 conforms vhdl/vhdl_lc75821.vhd
}

@test "an LC75844 that shows only its latched bits conforms, and is told what was not checked" {
    conforms latches/latches_lc75844.v
    says "no port for S1-S22" "no port for COM1-COM4"
}

@test "an LC75844 that departs from every assumed fact conforms" {
    conforms contrary/contrary_lc75844.v
}

@test "an LC75884 that departs from every assumed fact conforms" {
    conforms contrary/contrary_lc75884.v
}

@test "an LC75821 that departs from every assumed fact conforms" {
    conforms contrary/contrary_lc75821.v
}

@test "an LC75725 that departs from every assumed fact but the layout conforms" {
    conforms contrary/contrary_lc75725.v
}

@test "the departing clones do depart: each fails exact mode" {
    local chip
    for chip in lc75844 lc75884 lc75821 lc75725; do
        run -1 "$LC75SIM" run --chip "$chip" --top "contrary_$chip" --exact \
            --rtl "$CLONES/contrary/contrary_$chip.v" -I "$CLONES/contrary" \
            --out out --quiet --no-trace --no-recheck --fail-fast
        says "FAIL  $chip"
    done
}
