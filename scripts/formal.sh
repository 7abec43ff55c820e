#!/usr/bin/env bash
# Proves the assertions of one module in RTL/formal by induction, or reaches its covers.
# Prints a line for each property. The work files and any counterexample are OUT.*.
# A CHIP_proof that has no file is lcd_chip_proof, with the chip's macros from DEFINES.
set -euo pipefail
[ $# -eq 4 ] || { echo "usage: $0 prove|cover|lint RTL PROOF OUT" >&2; exit 2; }
action=$1 rtl=$2 proof=$3 out=$4

DEPTH=8 # longer than the cores' pipeline
SEARCH_FRAMES=2200

top=$proof defines=
if [ ! -f "$rtl/formal/$proof.v" ]; then
    chip=${proof%_proof} top=lcd_chip_proof
    defines=$("${DEFINES:-build/dut/defines}" "$chip")
    if grep -q lc75_lcd_chip "$rtl/$chip.f"; then defines+=' -DNESTED'; fi
fi

elaborate() { # SEARCH COMMANDS
    "${YOSYS:-yosys}" -q -p "read_verilog -defer $rtl/*.v
        read_verilog -sv -formal -DSEARCH=$1 $defines $rtl/formal/*.v
        hierarchy -check -top $top; proc -norom; flatten; $2"
}

smtbmc() {
    yosys-smtbmc -s z3 --unroll --noprogress -t $DEPTH --dump-vcd "$out.vcd" "$@" "$out.smt2" \
        >"$out.log" && return
    sed -n "s/.*Assert failed in [^ ]*: \([^ ]*\).*/FAILED $proof \1/p" "$out.log" | grep . >&2 ||
        cat "$out.log" >&2
    echo "see $out.vcd" >&2
    exit 1
}

lint() { # Yosys drives the `hierconn` wires, which look into a core.
    # shellcheck disable=SC2086 # a list of options
    "${VERILATOR:-verilator}" --lint-only -Wall -Wno-UNDRIVEN -DSEARCH=0 $defines -y "$rtl" \
        -y "$rtl/formal" "$rtl/formal/$top.v"
}

prove() {
    elaborate 0 "chformal -cover -remove; opt -keepdc -nosdff -nodffe; wreduce -keepdc; peepopt
        opt_clean; check -assert; setundef -anyseq; write_smt2 -wires $out.smt2"
    smtbmc    # the first clocks
    smtbmc -i # and each clock from those before it
    sed -n "s/^; yosys-smt2-assert [0-9]* \([^ ]*\).*/proved $proof \1/p" "$out.smt2" | sort | grep .
}

cover() {
    local index name frame
    elaborate 1 "chformal -assert -remove; techmap -map $rtl/formal/covers.techmap
        expose a:goal w:*_TECHMAP_REPLACE_* %d; opt -keepdc -nosdff -nodffe; wreduce -keepdc; peepopt
        techmap; setundef -zero; opt_clean; aigmap; write_aiger -zinit -map $out.map $out.aig"
    grep '^output' "$out.map" | sort -k 4 | while read -r _ index _ name; do
        yosys-abc -c "read $out.aig; cone -s -O $index; scleanup; strash; bmc3 -F $SEARCH_FRAMES" \
            >"$out.log"
        frame=$(sed -n 's/.*was asserted in frame \([0-9]*\).*/\1/p' "$out.log")
        [ -n "$frame" ] || { echo "FAILED $proof ${name%.goal}: not reached" >&2; exit 1; }
        echo "reached $proof ${name%.goal} at clock $frame"
    done
}

case $action in
prove) prove ;;
cover) cover ;;
lint) lint ;;
*) echo "$0: no action '$action'" >&2; exit 2 ;;
esac
