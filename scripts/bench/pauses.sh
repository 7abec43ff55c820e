#!/usr/bin/env bash
# A checked replay with an hour's pause in it, beside a second's. Usage: pauses.sh CHIP...
# shellcheck source=scripts/bench/table.sh
. scripts/bench/table.sh

# capture CHIP SECONDS: the waveform of the benchmark's vector, a pause, and one more write.
capture() {
    { cat "$work/$1.vec" && printf 'wait %ds\nwrite all=1\n' "$2"; } | grep -v '^osc\|^clock' >"$work/pause-$2.vec"
    "$lc75sim" run "$work/pause-$2.vec" --out "$work/pause" >/dev/null
    echo "$work/pause/$1-pause-$2.vcd"
}

# pauses LABEL CHIP [OPTION...]
pauses() {
    local replay="$lc75sim replay --chip $2 $out ${*:3}"
    ! grep -q '^read' "$work/$2.vec" || replay+=" --pin do=lc75sim.core.DO"
    cp "$(capture "$2" 3600)" "$work/hour.vcd"
    cp "$(capture "$2" 1)" "$work/second.vcd"
    $replay "$work/second.vcd" >/dev/null 2>&1 # builds the core
    race "$1" "$replay $work/hour.vcd" "$replay $work/second.vcd" at-most 2
}

heading "A replay with an hour's pause, in s; a second's"
for chip in "$@"; do
    pauses "$chip" "$chip"
    pauses "$chip, as a user's core" "$chip" -f "rtl/$chip.f" --top "$chip"
done
