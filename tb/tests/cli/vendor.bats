#!/usr/bin/env bats
# The bundled models of vendors' blocks.
load common
load user_core

@test "each vendor's block that is missing is modelled, and named in the verdict" {
    printf '%s\n' 'absent rst osc_en inh_n seg com' 'clock 12MHz' >tiny.map
    sed -i 's/^chip .*/&\nclock 12MHz\nwait 1ms/' tiny.vec
    check 0 --rtl "$CORES/vendor_bench.sv" --rtl tiny.v
    says "the vendor's own" SB_IO SB_HFOSC SB_PLL40_CORE altsyncram altera_pll
}

@test "a user's own model comes first" {
    top_with 'wire flip; SB_GB buffer (0, flip);' >top.v
    echo 'module SB_GB (input a, output b); assign b = !a; endmodule' >SB_GB.v
    check 1 --rtl top.v --rtl tiny.v
    does_not_say "the vendor's own"
}

@test "a block that cannot be modelled comes with what to change" {
    top_with 'wire flip; SB_MAC16 product ();' >top.v
    check 2 --rtl top.v --rtl tiny.v
    says SB_MAC16 "give a model"
    top_with 'wire flip; altsyncram #(.init_file("font.mif")) font ();' >top.v
    check 2 --rtl top.v --rtl tiny.v
    says "reads no init_file"
}
