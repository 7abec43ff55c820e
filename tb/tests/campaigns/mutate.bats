#!/usr/bin/env bats
# The measuring tools' own verdicts: what `make mutate` and `make synth` count, and their floors.
load ../cli/common

# score LISTED FATE...: one mutant for each fate, named m1, m2, ..., out of 100.
score() {
    local n=0 fate
    printf '%s\n' "$1" >listed.txt
    shift
    for fate in "$@"; do
        n=$((n + 1))
        printf 'lc75844\t%d\t%s\t-\t-\tm%d\n' $n "$fate" $n
    done >all.txt
    run awk -v expected="${EXPECTED:-$n}" -v population=100 -f "$ROOT/scripts/mutate_score.awk" \
        listed.txt all.txt
}

@test "killed, equivalent and listed mutants meet the floor" {
    score 'lc75844 m3 | a reason' killed equivalent differs
    [ "$status" -eq 0 ]
    [[ $output =~ total\ +3\ +1\ +1\ +1\ +0 ]]
}

@test "a survivor that is not proved or listed misses the floor" {
    score '' killed undecided
    [ "$status" -eq 1 ]
    says "SURVIVED lc75844 m2"
}

@test "a listed mutant needs a reason, and 2% is too many" {
    score 'lc75844 m1' differs
    [ "$status" -eq 1 ]
    says "no reason"
    score $'lc75844 m1 | one\nlc75844 m2 | two' differs differs
    [ "$status" -eq 1 ]
    says "2% or more"
}

@test "a mutant that was not judged is an error" {
    EXPECTED=2 score '' killed
    [ "$status" -eq 2 ]
}

# judge: the mutations on stdin, of the LC75821, against one vector. The results are in $HERE.
judge() {
    HERE=$PWD
    mkdir vectors
    printf '%s\n' 'chip lc75821' 'write D1=1' 'expect lit D1' >vectors/first.vec
    cd "$ROOT" || return
    scripts/mutate.sh list lc75821 1 "$HERE/core" >/dev/null
    DRIVER=$LC75SIM_BUILD/mutate/driver DEFINES=$LC75SIM_BUILD/dut/defines VECTORS=$HERE/vectors \
        run scripts/mutate.sh judge lc75821 "$HERE/core.il" "$HERE/batch"
}

@test "a mutant is killed, or survives and is told from an equivalent one" {
    judge <<'END'
1 mutate -mode const0 -module lc75821 -cell shift$sdffe -port Q -portbit 0
2 mutate -mode const0 -module lc75821 -cell display[106:53]$dffe -port Q -portbit 0
3 mutate -mode const1 -module lc75821 -cell drive.selected$mux -port A -portbit 0
END
    [ "$status" -eq 0 ]
    says $'1\tkilled\tfirst\tfirst' $'2\tdiffers\t-\t-' $'3\tequivalent\t-\t-'
}

@test "a netlist that does not build kills nothing" {
    judge <<<'1 mutate -mode inv -module lc75821 -cell no_such_cell -port Q -portbit 0'
    [ "$status" -ne 0 ]
    [[ $output != *killed* ]]
}

@test "a core that is too slow or too large misses the synthesis floors" {
    run -0 awk -f "$ROOT/scripts/synth_score.awk" <<<'lc75884 ice40 500 1 50.00'
    run -1 awk -f "$ROOT/scripts/synth_score.awk" <<<'lc75725 ice40 501 1 50.00'
    says "more than 500 LUT4"
    run -1 awk -f "$ROOT/scripts/synth_score.awk" <<<'lc75821 ice40 100 1 49.99'
    says "slower than 50 MHz"
}
