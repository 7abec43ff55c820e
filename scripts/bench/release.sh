#!/usr/bin/env bash
# Beside the first release, which scripts/make/speed.mk builds, and on that release's own vectors.
# shellcheck source=scripts/bench/table.sh
. scripts/bench/table.sh
release=$work/release

heading "Beside release 1.0"
[ -f "$release/ready" ] || { echo "  skipped, as this is no clone with the history" && exit; }

vector=$release/tb/bench/lc75884.vec
rounds 21 "simulated s/s, the LC75884 rewritten on every frame" "$work/speed skipping $vector" \
    "$release/build/bench/speed skipping $vector" at-least 1.5

[ -d "$shared/cores" ] || { skipped "users' cores" && exit; }

# versus LABEL CHIP OPTIONS [HYPERFINE OPTION...]: the suite, which should take half the time.
versus() {
    local suite="run --chip $2 $3 $release/vectors/$2 $out"
    rounds "${ROUNDS:-3}" "$1" "RUNS=1 seconds '$lc75sim $suite' ${*:4}" \
        "RUNS=1 seconds '$release/build/lc75sim $suite' ${*:4}" at-most 0.5
}

mister=$shared/cores/styles/mister
versus "s for the suite, own divider at 50 MHz" lc75844 \
    "--rtl $mister/lc75844_mister.sv --map $mister/direct.map" --warmup 1
versus "s for the suite, a per-segment loop" lc75884 "--rtl $shared/cores/planted/c884.v" --warmup 1
versus "s for a first verdict, with an empty cache" lc75844 "--rtl $shared/cores/planted/c844.v" \
    "--prepare 'rm -rf $LC75SIM_CACHE'"
