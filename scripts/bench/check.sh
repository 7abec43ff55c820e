#!/usr/bin/env bash
# `lc75sim check` on users' cores, with two jobs. Usage: check.sh CHIP...
# shellcheck source=scripts/bench/table.sh
. scripts/bench/table.sh

# with_counter FILE: gives its module a counter of clocks, so that it never rests or repeats.
with_counter() {
    # shellcheck disable=SC2016 # Verilog's
    sed -i 's/^endmodule/reg [47:0] age = 0;\nalways @(posedge clk) if (\&age) $finish; else age <= age + 1;\n&/' "$1"
}

# timed LABEL LIMIT OPTIONS
timed() { row "$1" "$(RUNS=1 seconds "$lc75sim check --jobs 2 $out $3")" "$2" at-most 1; }

heading "lc75sim check, in s, with its build; the limit"
rm -rf "$work/counting" && cp -r rtl "$work/counting"
for chip in "$@"; do
    timed "$chip, word-wide" "$(is_vfd "$chip" && echo 300 || echo 60)" "--chip $chip -f rtl/$chip.f --top $chip"
    with_counter "$work/counting/$chip.v"
    timed "$chip, with a free-running counter" 300 "--chip $chip -f $work/counting/$chip.f --top $chip"
done

[ -d "$shared/cores" ] || { skipped "a per-segment loop" && exit; }
cp "$shared/cores/planted/c884.v" "$work/counting"
timed "a per-segment loop" 300 "--chip lc75884 --rtl $work/counting/c884.v"
with_counter "$work/counting/c884.v"
timed "a per-segment loop, with a free-running counter" 300 "--chip lc75884 --rtl $work/counting/c884.v"
