#!/usr/bin/env bats
# Cores of many shapes, from the shared folder and unchanged, through the whole suite.
load ../cli/common

# row STATUS FOLDER OPTION...
row() {
    needs_shared
    cd "$LC75SIM_SHARED/cores/styles/$2" || return
    run "-$1" "$LC75SIM" run --out "$BATS_TEST_TMPDIR/out" "${@:3}"
    [[ $output != *SKIP* ]]
}

keyed() {
    row "$1" "$2" --chip lc75884 --rtl ../../planted/c884.v "${@:3}"
}

# edited MAP SCRIPT: prints the path of a changed copy.
edited() {
    sed "$2" "$LC75SIM_SHARED/cores/styles/$1" >"$BATS_TEST_TMPDIR/edited.map"
    echo "$BATS_TEST_TMPDIR/edited.map"
}

@test "the package's shared KS pins, with keys checked" {
    keyed 0 idioms --rtl p884.v --top pins884 --map pins-shared.map
    [[ $output != *"key down"* ]]
}

@test "keys as a vector, with keys checked" {
    keyed 0 idioms --rtl p884.v --top joy884 --map joy.map
    keyed 1 idioms --rtl p884.v --top joy884 --map "$(edited idioms/joy.map 's/KD30..KD1/KD1..KD30/')" \
        "$ROOT/tb/tests/dut/keys.vec"
    says KD7
}

@test "a DO that is driven high fails" {
    keyed 1 open-drain -DBUG=48 --rtl tops.v --top t_pushpull --map oe.map "$ROOT/tb/tests/dut/keys.vec"
    says "DO is driven high"
}

@test "an open drain passes through a net or a register" {
    keyed 0 open-drain -DBUG=48 --rtl tops.v --top t_net --map do.map
    keyed 0 open-drain -DBUG=48 --rtl tops.v --top t_reg --map do.map
}

@test "an open drain passes in every other idiom" {
    local top core=(-DBUG=48 -DSTRENGTH -DICE40 --rtl tops.v "$ROOT/tb/tests/dut/keys.vec")
    for top in inout sub bufif comb strength opndrn sbio; do
        keyed 0 open-drain "${core[@]}" --top "t_$top" --map do.map
    done
    keyed 0 open-drain "${core[@]}" --top t_userio --map userio.map
}

@test "z and a low enable are the middle rail" {
    row 0 board --rtl lc75821_board.v --top lc75821_tri --map tri.map
    row 0 board --rtl lc75821_board.v --top lc75821_logic --map oe.map
}

@test "a top with its own oscillator and the vendor's pads, with our models or the user's" {
    needs_shared
    local core=(-DICE40 --rtl lc75821_board.v --top lc75821_ice40
        --map "$(edited board/ice40.map 's/ clk com$//; s/^COM = open/COM = com/')")
    row 0 board "${core[@]}"
    row 0 board "${core[@]}" --rtl ice40_models.v
}

@test "a display RAM is scanned, and blank is judged" {
    needs_shared
    local scan='s/^vid_addr.*/scan vid_data 0..21\nvid_addr = address/; s/D4..D1/display\nblank = blank/'
    row 0 mister --rtl lc75844_mister.sv --map "$(edited mister/direct.map "$scan")"
    row 1 mister --rtl lc75844_mister.sv --map "$(edited mister/direct.map "${scan/= blank/= !blank}")" \
        "$ROOT/vectors/lc75844/frame-layout.vec"
}

@test "an output of lit cells" {
    needs_shared
    row 0 mister --rtl lc75844_mister.sv --rtl wrap.sv --top wrap_lit \
        --map "$(edited mister/wrap.map 's/^absent/display = lit\n&/')"
}

@test "an interface port and an unpacked struct" {
    row 0 systemverilog --rtl lc75844_sv.sv --top lc75844_ifport --map sv.map
    row 0 systemverilog --rtl lc75844_sv.sv --top lc75844_sv -DUNPACKED --map sv.map
}

# guesses SOURCE MAP: each wire of the map is in the starter map.
guesses() {
    needs_shared
    cd "$LC75SIM_SHARED/cores/styles" || return
    "$LC75SIM" map --rtl "$1" | sed 's/ *#.*//; s/  */ /g' >"$BATS_TEST_TMPDIR/guessed"
    run -1 grep -vxFf "$BATS_TEST_TMPDIR/guessed" <(grep -E '^chip|=' "$2")
}

@test "a starter map follows VHDL's rising ranges and Amaranth's names" {
    guesses vhdl/lc75844_arrport.vhd vhdl/arrport.map
    guesses amaranth/lc75844_am.v amaranth/am.map
}

@test "z passes through Verilog-2005, in a folder with a space in its name" {
    mkdir "a b"
    cp "$ROOT/tb/tests/dut/floating_2005.v" "a b"
    echo 'do = dout' >do.map
    run -0 "$LC75SIM" run "$ROOT/tb/tests/dut/keys.vec" -f "$ROOT/rtl/lc75884.f" \
        --rtl "a b/floating_2005.v" --map do.map
}
