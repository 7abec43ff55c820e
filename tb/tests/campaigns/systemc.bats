#!/usr/bin/env bats
# The SystemC modules, and the `verilator --sc` cores beside them.
load ../cli/common

BENCH=$LC75SIM_BUILD/systemc/bench
export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1

# changes SCOPE NAME: the signal's changes in trace.vcd, as "whole-microseconds value".
changes() {
    awk -v scope="$1" -v name="$2" '
        $1 == "$scope" { here = $3 }
        $1 == "$var" && here == scope && $5 == name { code = $4 }
        /^#/ { time = int(substr($1, 2) / 1e6) }
        /^b/ && $2 == code { print (time ? time : 0), substr($1, 2) }
        /^[01]/ && substr($1, 2) == code { print (time ? time : 0), substr($1, 1, 1) }' trace.vcd
}

@test "SystemC: each chip's module and core pass its vectors" {
    for vector in "$ROOT"/vectors/*/*.vec; do
        "$BENCH" "$vector"
    done
}

@test "SystemC: the trace shows module and core in real time" {
    printf '%s\n' 'chip lc75884' write 'wait until 1010us' 'press KD7' 'wait 810T' >key.vec
    run -0 "$BENCH" key.vec trace.vcd
    says "PASS key.vec"
    [ "$(changes pins KI | sed -n 2p)" = "1010 10" ]
    # The 800th tick after the press, at 1020 + 799 * 20 us.
    [ "$(changes module dout)" = $'0 1\n17000 0' ]
    [ "$(changes core dout)" = $'0 1\n17000 0' ]
    [ "$(changes module ks | wc -l)" -gt 12 ]
    [ "$(changes module ks)" = "$(changes core ks)" ]
}

@test "SystemC: a bug in a core, and one in a module, each fail the bench" {
    # A copy of the tree with its times and objects, so that only what is edited is built again.
    mkdir -p build/dut
    cp -a "$ROOT"/{Makefile,scripts,c_model,rtl,tb} .
    cp -a "$LC75SIM_BUILD"/{obj,systemc} build
    cp -a "$LC75SIM_BUILD/dut/verilator.txt" build/dut
    sed -i "s/half_duty ? {1'b1,/half_duty ? {1'b0,/" rtl/lc75821.v
    sed -i 's/this->sensitive << pin##_n;/if (id != LC75725) &/' tb/hosts/systemc/lc75_systemc.h
    make BUILD=build build/systemc/bench

    run -1 build/systemc/bench "$ROOT/vectors/lc75821/half-duty-s53.vec"
    says "the core has S53 = " FAIL
    [[ $output != *"the module has"* ]]
    run -1 build/systemc/bench "$ROOT/vectors/lc75725/blk.vec"
    says "the module has G" FAIL
    [[ $output != *"the core has"* ]]
}

@test "SystemC: bad input exits 2, and no file is replaced" {
    printf '%s\n' 'chip lc75844' 'write D89=1' >bad.vec
    run -2 "$BENCH" bad.vec
    says "bad.vec:2: error:"
    echo mine >mine.vcd
    run -2 "$BENCH" "$ROOT/vectors/lc75844/inh.vec" mine.vcd
    says "mine.vcd: error: cannot create"
    [ "$(cat mine.vcd)" = mine ]
    run -2 "$BENCH"
    says usage
}

@test "SystemC: the example's module is woken by events, not by each tick" {
    run -0 "$LC75SIM_BUILD/systemc/example"
    says "130 us: D1 D3 D5"
    # A minute is 3,000,000 ticks, and an output moves at every 64th.
    [[ $output =~ took\ ([0-9]+)\ delta ]]
    ((BASH_REMATCH[1] >= 46875 && BASH_REMATCH[1] < 2 * 46875))
}
