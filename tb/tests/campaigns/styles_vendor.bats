#!/usr/bin/env bats
# Cores in VHDL, and with vendors' blocks, as users write them. GHDL simulates every clock of a
# divider, so those cores get a few vectors.
load ../cli/common

setup() {
    needs_shared
    cd "$BATS_TEST_TMPDIR" || return
    cp "$LC75SIM_SHARED"/cores/styles/{vhdl,board,mister}/* .
    VECTORS=$ROOT/vectors/lc75844
}

@test "a latch in VHDL passes" {
    run -0 "$LC75SIM" run --chip lc75821 --rtl latch821.vhd
}

@test "VHDL with a RAM that is written at a variable index passes, and fails with a bug" {
    local core=(--rtl lc75844.vhd --map vhdl.map "$VECTORS"/{bias,power-on,cl-rest}.vec)
    run -0 "$LC75SIM" run "${core[@]}"
    sed -i 's/wp <= 11;/wp <= 10;/' lc75844.vhd
    run -1 "$LC75SIM" run "${core[@]}"
}

@test "VHDL that names altera_mf passes" {
    run -0 "$LC75SIM" run --rtl lc75844_dpram.vhd --rtl dpram_altera.vhd --map vhdl.map \
        "$VECTORS"/{bias,power-on}.vec
}

@test "VHDL with an array of integers for a port passes" {
    run -0 "$LC75SIM" run --rtl lc75844_arrport.vhd --map arrport.map "$VECTORS/power-on.vec"
}
