#!/usr/bin/env bats
# The build cache is never stale, and survives company and interruption.
# shellcheck disable=SC2016 # the dollars and backticks are Verilog's
load ../cli/common
load ../cli/user_core

@test "a core is built once, and again for an edit that keeps its size and time" {
    top_with 'wire flip = 0;' >top.v
    check 0 --rtl top.v --rtl tiny.v "$(fresh)"
    says "building top"
    touch top.v
    check 0 --rtl top.v --rtl tiny.v "$(fresh)"
    does_not_say building
    top_with 'wire flip = 1;' >edited
    touch -r top.v edited
    mv edited top.v
    check 1 --rtl top.v --rtl tiny.v "$(fresh)"
}

@test "an included file counts, and so does a new one that hides it" {
    mkdir first 'mön rtl'
    top_with '`include "flip.vh"' >'mön rtl/top.v'
    local core=(--rtl 'mön rtl/top.v' --rtl tiny.v -I first)
    echo 'wire flip = 1;' >'mön rtl/flip.vh'
    check 1 "${core[@]}"
    echo 'wire flip = 0;' >'mön rtl/flip.vh'
    check 0 "${core[@]}"
    echo 'wire flip = 1;' >first/flip.vh
    check 1 "${core[@]}"
    rm first/flip.vh 'mön rtl/flip.vh'
    check 2 "${core[@]}"
}

@test "a module that was found by its name counts" {
    top_with 'wire flip = 0;' >top.v
    check 0 --rtl top.v
    sed -i 's/{di,/{!di,/' tiny.v
    check 1 --rtl top.v
}

@test "a core that names a file which is not there is built each time" {
    top_with $'`line 1 "generator.py" 0\nwire flip = 0;' >top.v
    check 0 --rtl top.v --rtl tiny.v
    check 0 --rtl top.v --rtl tiny.v
    says building
}

@test "memory files and the map count" {
    top_with 'reg rom[0:0]; initial $readmemb("flip.bin", rom); wire flip = rom[0];' >top.v
    echo 0 >flip.bin
    check 0 --rtl top.v --rtl tiny.v
    echo 1 >flip.bin
    check 1 --rtl top.v --rtl tiny.v
    echo 'di = !di' >>tiny.map
    check 0 --rtl top.v --rtl tiny.v
}

# wrap_verilator CODE: from now on the shell code runs before each call of Verilator.
wrap_verilator() {
    printf '#!/bin/bash\n%s\nexec %q "$@"\n' "$1" "$(command -v "${VERILATOR:-verilator}")" >wrapped
    chmod +x wrapped
    export VERILATOR=$PWD/wrapped
}

@test "another Verilator means another build" {
    check 0 --rtl tiny.v
    wrap_verilator '[[ $* != *--version* ]] || echo newer; [[ $* != *--cc* ]] || exit 1'
    check 2 --rtl tiny.v
    says building
}

@test "a file that changes during its build is not cached under its old contents" {
    top_with 'wire flip = 0;' >top.v
    wrap_verilator "[[ \$* != *--cc* ]] || sed -i 's/flip = 0/flip = 1/' '$PWD/top.v'"
    check 2 --rtl top.v --rtl tiny.v
    says "changed during the build"
}

@test "runs at once share an empty cache, after one that was killed in mid-build" {
    export LC75SIM_CACHE=$PWD/cache
    setsid "$LC75SIM" run tiny.vec --map tiny.map --rtl tiny.v >/dev/null 2>&1 3>&- &
    local killed=$! name pids=()
    until compgen -G 'cache/*core*.lock' >/dev/null && compgen -G 'cache/*scratch*' >/dev/null; do
        kill -0 "$killed"
        sleep 0.05
    done
    kill -KILL -- "-$killed"

    for name in a b c; do
        "$LC75SIM" run tiny.vec --map tiny.map --rtl tiny.v --out "$name" >"$name.log" 2>&1 3>&- &
        pids+=($!)
    done
    for name in "${pids[@]}"; do
        wait "$name"
    done
    [ "$(cat ./?.log | grep -c building)" = 1 ]

    # A damaged entry is made again, old ones go, and files that are not ours stay.
    truncate -s 5000 cache/*core*/core.so
    echo '[' | tee cache/*note* >/dev/null
    touch cache/mine cache/lc75sim.core.mine
    touch -d '30 days ago' cache/*mine cache/*scratch*
    check 0 --rtl tiny.v
    says building
    [ -e cache/mine ]
    [ -e cache/lc75sim.core.mine ]
    run -1 compgen -G 'cache/*scratch*'
}

@test "Verilator's runtime is compiled only for other tools than it came ready-built for" {
    LC75SIM_CACHE=cache CXX='' check 0 --rtl tiny.v
    run -1 compgen -G 'cache/*runtime*'
    run -1 compgen -G 'cache/*header*'
    LC75SIM_CACHE=cache CXX="${CXX:-c++} -DOTHER" check 0 --rtl tiny.v
    compgen -G 'cache/*runtime*'
}

@test "a cache that cannot be written is reported" {
    LC75SIM_CACHE=tiny.v/cache check 2 --rtl tiny.v
    says LC75SIM_CACHE
}
