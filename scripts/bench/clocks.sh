#!/usr/bin/env bash
# The simulation's speed beside its peers', on one core and stimulus. Usage: clocks.sh CHIP...
# shellcheck source=scripts/bench/table.sh
. scripts/bench/table.sh

speed() { "$work/speed" "$1" "$work/$chip.vec"; }

bare() { "$work/bare-$chip" <"$tape"; }

icarus() {
    local clocks=0 count
    while read -r count _; do clocks=$((clocks + 16#$count)); done <"$tape"
    jq -n "$clocks / $(RUNS=1 seconds "vvp -n $BUILD/icarus/$chip.vvp +recording=$tape")"
}

cocotb() (
    root=$PWD
    export TAPE VIRTUAL_ENV LIBPYTHON_LOC
    TAPE=$(realpath "$tape") VIRTUAL_ENV=$(realpath "$work/venv")
    LIBPYTHON_LOC=$("$work/venv/bin/cocotb-config" --libpython)
    cd "$work/cocotb-$chip"
    rm -f rate
    MODULE=cocotb_peer TOPLEVEL=core_ports PYTHONPATH=$root/tb/measure/speed PYTHONDONTWRITEBYTECODE=1 ./Vtop >log 2>&1
    cat rate || { cat log >&2; exit 1; }
)

for chip in "$@"; do
    tape=$work/$chip.tape
    real_times=$(is_vfd "$chip" && echo 1 || echo 50)
    heading "$chip"
    rounds 21 "checked clocks/s; a bare Verilator loop" "speed checked" bare at-least 0.7
    rounds 21 "checked clocks/s; our own loop with no model or checks" "speed checked" "speed shim"
    rounds 3 "checked clocks/s; Icarus" "speed checked" icarus at-least 100
    rounds 3 "checked clocks/s; cocotb" "speed checked" cocotb at-least 200
    rounds 21 "simulated s/s, new data every frame; real time" "speed skipping" "echo 1" at-least "$real_times"
    rounds 9 "simulated s/s, that and a second's rest; real time" "speed resting" "echo 1" at-least "$real_times"
    rounds 21 "ns for the model to pass an hour; a second" "speed hour" "speed second" at-most 1.2
done
