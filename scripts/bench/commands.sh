#!/usr/bin/env bash
# Whole commands: replay, growth with the input's length, two jobs, and the everyday waits.
# Usage: commands.sh CHIP...
# shellcheck source=scripts/bench/table.sh
. scripts/bench/table.sh

# The peak of the largest process, in MB.
memory() {
    /usr/bin/time -f %M -o "$work/memory" sh -c "$1" >/dev/null
    jq '. / 1024' "$work/memory"
}

# growth WHAT USUAL LONG
growth() {
    local long_mb
    long_mb=$(memory "$3")
    race "s for $1 ten times as long; the usual" "$3" "$2" at-most 11
    row "MB for the same" "$long_mb" "$(memory "$2")" at-most 1.1
    row "MB for the same; the limit" "$long_mb" 64 at-most 1
}

heading "Commands"
capture=$shared/captures/lc75884_arduino.vcd
if [ -f "$capture" ]; then
    # 625 steps of 100 ps are one sample at 16 MHz.
    sigrok="sigrok-cli -I vcd:downsample=625 -i '$capture' -A spi=mosi-data"
    sigrok+=" -P spi:clk=CL:mosi=DI:cs=CE:cs_polarity=active-high:bitorder=lsb-first"
    race "s for sigrok-cli to decode the capture; our replay" "$sigrok" \
        "$lc75sim replay --chip lc75884 '$capture' $out" at-least 20
else
    skipped "replay beside sigrok-cli"
fi

awk -v updates=250 -f scripts/bench/capture.awk >"$work/usual.vcd"
awk -v updates=2500 -f scripts/bench/capture.awk >"$work/long.vcd"
replay="$lc75sim replay --chip lc75884 $out"
growth "a capture" "$replay $work/usual.vcd" "$replay $work/long.vcd"
random="$lc75sim random --quiet $out"
growth "a random run" "$random --count 100" "$random --count 1000"
race "s for 500 random cases a chip with one job; two" "$random --count 500 --jobs 1" \
    "$random --count 500 --jobs 2" at-least 1.8

heading "Waits, in s; the aim"
export MAKEFLAGS=''
row "make regress, built" "$(seconds "make BUILD=$BUILD regress")" 5 at-most 1
row "make regress, from a clean tree" \
    "$(RUNS=3 seconds "make BUILD=$work/clean regress" --prepare "rm -rf $work/clean")" 90 at-most 1

rm -rf "$work/core" && cp -r rtl "$work/core"
for chip in "$@"; do
    check="$lc75sim run --chip $chip -f $work/core/$chip.f --top $chip $out"
    edit="sed -i \"s/^endmodule/wire edit\$(date +%s%N);\\n&/\" $work/core/$chip.v"
    row "an edit in a user's $chip to its verdict" \
        "$(RUNS=3 seconds "$check" --warmup 2 --prepare "$edit")" 10 at-most 1
done
