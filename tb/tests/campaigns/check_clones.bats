#!/usr/bin/env bats
# Correct cores of every design pass `check`. EFFORT=100 gives each of them the whole of it.
load ../cli/common

CLONES=$ROOT/tb/tests/clones

# passes EFFORT OPTION...
passes() {
    run -0 "$LC75SIM" check --effort "${EFFORT:-$1}" --out out --quiet --no-trace --no-recheck "${@:2}"
    says " passed, 0 failed"
}

# clone_passes EFFORT FOLDER/DESIGN_CHIP.EXT [OPTION...]
clone_passes() {
    local source=$CLONES/$2 top map=()
    top=$(basename "${source%.*}")
    if [ -f "${source%.*}.map" ]; then map=(--map "${source%.*}.map"); fi
    passes "$1" --chip "${top#*_}" --top "$top" --rtl "$source" -I "${source%/*}" "${map[@]}" "${@:3}"
}

@test "the bundled cores pass in exact mode" {
    passes 15
}

@test "the cores with planted bugs pass without them, for all time" {
    local chip
    for chip in lc75844 lc75884; do
        clone_passes 100 "planted/planted_$chip.v" --set bug=0
        [[ $output != *"did not repeat"* && $output != *unproved* ]]
    done
}

@test "what no controller or person could observe passes" {
    local bug
    for bug in 18 33; do clone_passes 25 planted/planted_lc75844.v --set "bug=$bug"; done
    for bug in 2 14 27; do clone_passes 10 planted/planted_lc75884.v --set "bug=$bug"; done
}

@test "DO as late as tdc allows passes" {
    clone_passes 20 planted/planted_lc75884.v --set bug=102
}

@test "a free-running counter passes, of clocks or of T" {
    clone_passes 10 planted/planted_lc75844.v --set bug=101
    says "holds checked for 4.1943 s only"
    [[ $output != *unproved* ]]
    clone_passes 3 planted/planted_lc75884.v --set bug=100
    says "did not repeat" "skipped unproved"
}

@test "clones clocked by the bus, in VHDL or with latches alone pass" {
    clone_passes 25 direct/direct_lc75844.v
    clone_passes 25 direct/direct_lc75884.v
    clone_passes 25 latches/latches_lc75844.v
    # GHDL takes minutes over the holds and loops, even at this effort.
    clone_passes 1 vhdl/vhdl_lc75821.vhd --only suite,pulses,addresses,values,combinations,random
    says "may take hours"
}

@test "clones with their own divider pass, and are told how long it will take" {
    clone_passes 3 divider/divider_lc75884.v -I "$CLONES/direct"
    says "its own divider" "expect about"
    clone_passes 3 divider/divider_lc75725.sv
}

@test "the later chips pass in another design" {
    local pair
    for pair in 823:inh 824:inh 854:none 853:none 883:res; do
        passes 25 --chip "lc75${pair%:*}" --rtl "$CLONES/family/family.v" -G "CHIP=${pair%:*}" \
            --map "$CLONES/family/${pair#*:}.map" --set fault=0
    done
}
