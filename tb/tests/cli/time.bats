#!/usr/bin/env bats
# Time on a Verilated core: jumps, holds, skipped clocks, both clock edges and power-up.
load common

# play STATUS FAULT STATEMENT [OPTION...]: lights the display of timers.v, and goes on with the statement.
play() {
    printf 'chip lc75844\nwrite all=1\n%b\n' "$3" >t.vec
    run "-$1" "$LC75SIM" run t.vec -f "$ROOT/rtl/lc75844.f" --rtl "$ROOT/tb/tests/dut/timers.v" \
        --top timers --set "fault=$2" --no-trace --no-recheck "${@:4}"
}

@test "an hour passes at once, in either mode, and what follows it keeps its time" {
    play 0 0 'wait 3600s\nwrite D1=0\nexpect lit all except D1'
    says "1 expect in 3600."
    play 0 0 'write P0-P2=001\nexpect P1=1 for 3600s'
    play 0 0 'wait 3600s\nwrite D1=0\nexpect lit all except D1' --exact
    run -0 "$LC75SIM" run t.vec
}

@test "a timer is not jumped over, and its bug comes at its true time" {
    play 1 1 'wait 3600s'
    says "at 1.40"
    play 1 1 hold
    says "at 1.40"
}

@test "idle clocks that a core counts are run, and a hold runs many more" {
    play 1 5 'wait 1000T'
    play 0 2 'wait 3000T'
    play 1 2 hold
    says "at 0.04"
}

@test "a core with a free-running counter passes" {
    play 0 3 'hold 5000T\nloop 20\nwrite\nend\nexpect lit all'
}

@test "state on the heap is never taken to repeat, or to rest in a hold" {
    play 1 4 'wait 3600s' -D HEAP
    says "at 0.599"
    play 1 2 'hold 3000T' -D HEAP
}

@test "a reset that is active from power-up acts, and no clock is made up" {
    play 0 0 'expect lit all' -D EDGES
    play 1 7 'expect lit all' -D EDGES
}

@test "a glitch in the low half of the clock is seen" {
    play 0 0 'write BU=1\nwait 100T' -D EDGES
    play 1 6 'write BU=1\nwait 100T' -D EDGES
    says COM1
}

@test "pins change at their true times against both clock edges" {
    needs_shared
    cd "$LC75SIM_SHARED/cores/styles/idioms"
    run -0 "$LC75SIM" run "$ROOT/vectors/lc75844/bus-timing.vec" --rtl p844.v --top ddr844 --map ddr.map \
        --out "$BATS_TEST_TMPDIR"
}

@test "a replay jumps an hour's pause, and a timer in it still runs out" {
    play 0 0 'wait 3600s\nwrite D1=0'
    "$LC75SIM" run t.vec --out made
    run -0 timeout 60 "$LC75SIM" replay --chip lc75844 made/lc75844-t.vcd
    says "in 3600."
    run -1 timeout 60 "$LC75SIM" replay --chip lc75844 made/lc75844-t.vcd -f "$ROOT/rtl/lc75844.f" \
        --rtl "$ROOT/tb/tests/dut/timers.v" --top timers --set fault=1
    says "at 1.40"
}

@test "jumping changes no line of a verdict but the count of comparisons" {
    local fault jumped
    for fault in 0 1; do
        play "$fault" "$fault" 'wait 20001.3T\nwrite D1=0\nexpect lit all except D1\nwait 80000T'
        jumped=$(grep -v 'comparisons\|repeat:\|building' <<<"$output")
        play "$fault" "$fault" 'wait 20001.3T\nwrite D1=0\nexpect lit all except D1\nwait 80000T' --no-jumps
        [ "$jumped" = "$(grep -v 'comparisons\|repeat:\|building' <<<"$output")" ]
    done
}
