#!/usr/bin/env bats
# Cores in VHDL, and with vendors' blocks, as users write them. GHDL simulates every clock of a
# divider, so those cores get a few vectors.
load ../cli/common

setup() {
    needs_shared
    cd "$BATS_TEST_TMPDIR" || return
    cp "$LC75SIM_SHARED"/cores/styles/{vhdl/*,board/{lc75821_board.v,ice40.map},mister/{*.sv,direct.map}} .
    VECTORS=$ROOT/vectors/lc75844
}

@test "a latch in VHDL passes" {
    run -0 "$LC75SIM" run --chip lc75821 --rtl latch821.vhd
}

@test "VHDL with a RAM that is written at a variable index passes, and fails with a bug" {
    local core=(--rtl lc75844.vhd --map vhdl.map "$VECTORS/cl-rest.vec")
    run -0 "$LC75SIM" run "${core[@]}"
    sed -i 's/wp <= 11;/wp <= 10;/' lc75844.vhd
    run -1 "$LC75SIM" run "${core[@]}"
}

@test "VHDL that names altera_mf passes" {
    run -0 "$LC75SIM" run --rtl lc75844_dpram.vhd --rtl dpram_altera.vhd --map vhdl.map \
        "$VECTORS/cl-rest.vec"
}

@test "VHDL with an array of integers for a port passes" {
    run -0 "$LC75SIM" run --rtl lc75844_arrport.vhd --map arrport.map "$VECTORS/first-frame-only.vec"
}

@test "an iCE40 top with its own oscillator and pads passes, with no models given" {
    local core=(--rtl lc75821_board.v -DICE40 --top lc75821_ice40)
    run -0 "$LC75SIM" run "${core[@]}" --map ice40.map
    says "the vendor's own" SB_HFOSC SB_IO
    sed '/^COM = open/d; s/^absent .*/absent rst\nCOM = com_msb\nCOM = com_lsb/' ice40.map >whole.map
    run -0 "$LC75SIM" run "${core[@]}" --map whole.map
    [[ $output != *"no port for COM"* ]]
}

@test "a MiSTer core with its display in an altsyncram passes" {
    grep -v '^vid_' direct.map >scan.map
    printf '%s\n' 'scan vid_data 0..21' 'vid_addr = address' 'vid_data = display' >>scan.map
    run -0 "$LC75SIM" run --rtl lc75844_mister.sv -DALTERA --map scan.map
    says "the vendor's own altsyncram"
}
