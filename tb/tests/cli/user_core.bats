#!/usr/bin/env bats
# Building a user's core: languages, options, errors, and what the core itself may do.
# shellcheck disable=SC2016 # the dollars and backticks are Verilog's
load common
load user_core

@test "the standard ports need no map and no --top, in either mode" {
    run -0 "$LC75SIM" run "$CORES/keys.vec" -f "$ROOT/rtl/lc75884.f"
    says "conformance mode" "1 passed"
    does_not_say "no port"
    run -0 "$LC75SIM" run "$CORES/keys.vec" -f "$ROOT/rtl/lc75884.f" --exact
    says "exact mode" "1 passed"
}

@test "includes, defines and parameters reach the core, from options or a list" {
    mkdir -p project/inc
    echo '`define FROM_FILE 1' >project/inc/defs.vh
    top_with '`include "defs.vh"
        parameter N = 0, NAME = "", SIZED = 5, ESCAPED = 5, OCTAL = 8;
        wire flip = !(`FROM_FILE && `GIVEN == 7 && N == 31 && NAME == "a b" &&
                      SIZED == 5 && ESCAPED == 5 && OCTAL == 8);' >project/top.sv
    check 0 --rtl project/top.sv --rtl tiny.v -I project/inc -D GIVEN=7 -G N=0x1f -G 'NAME=a b' \
        -G OCTAL=010
    mv tiny.v project/inc
    printf '%s\n' '+incdir+inc // tiny is found here too' '+define+GIVEN=7' \
        '-GN=31 -GNAME="a b"' "-GSIZED=\"4'd5\" -GESCAPED=4\\'d5 -GOCTAL=010" top.sv >project/core.f
    check 0 -f project/core.f
    check 1 -f project/core.f -G N=30
    check 2 -f project/core.f -G NONE=1
    says NONE
}

@test "delays, lint warnings and SystemVerilog's keywords in Verilog-2005 do not stop a build" {
    { echo '`timescale 1ns/1ps' && top_with 'wire [3:0] do = 9'"'"'d0; reg bit = 0;
        wire flip; assign #2 flip = do | bit; always @(posedge cl) bit <= #1 implicit & 0;
        assign implicit = 1;'; } >top.v
    check 0 --rtl top.v --rtl tiny.v
    does_not_say Warning
}

@test "a failed build shows the tool's error at the user's file and line" {
    mkdir 'my rtl'
    top_with 'wire flip = ;' >'my rtl/top.v'
    check 2 --rtl 'my rtl/top.v'
    says '%Error: my rtl/top.v:2:' 'syntax error' 'Verilator could not build'
}

@test "a module that two files define is refused, but one file may be read twice" {
    top_with 'wire flip = 0;' >top.v
    cp tiny.v old.v
    check 2 --rtl top.v --rtl old.v --rtl tiny.v
    says "tiny.v:" "also defined at" "old.v:"
    { echo '`include "tiny.v"' && top_with 'wire flip = 0;'; } >top.v
    check 0 --rtl top.v --rtl tiny.v
}

@test "sources that cannot be used are named" {
    check 2 --rtl absent.v
    says "'absent.v': No such file"
    check 2 --rtl .
    says "it is a folder"
    check 2 --rtl tiny.v --top other
    says other
    check 2 --rtl tiny.v -D 'A B'
    says "NAME=VALUE"
    VERILATOR=./none check 2 --rtl tiny.v
    says "cannot find './none'"
    echo '// nothing' >empty.v
    check 2 --rtl empty.v
}

@test "of two tops, neither is guessed" {
    echo 'module bench; endmodule' >bench.v
    check 2 --rtl tiny.v --rtl bench.v
    says --top tiny bench
    check 2 --rtl tiny.v --rtl bench.v --top bench
    says "bench has no ports"
    check 0 --rtl tiny.v --rtl bench.v --top tiny
}

@test "paths are only text, whatever they hold" {
    local folder='a b;$(touch x)`touch x`$HOME#%:é'"'"
    mkdir -p "$folder/inc" "$folder/cache"
    echo 'wire flip = 0; int f; initial begin f = $fopen("stop", "r"); if (f) $finish; end' >"$folder/inc/body.vh"
    mv tiny.v "$folder/-t \"$.v"
    top_with '`include "body.vh"' >"$folder/top.v"
    local core=(--rtl "$folder/top.v" --rtl "$folder/-t \"$.v" -I "$PWD/$folder/inc")
    LC75SIM_CACHE=$folder/cache check 0 "${core[@]}"
    touch stop
    LC75SIM_CACHE=$folder/cache check 1 "${core[@]}"
    says "\$finish at $PWD/$folder/inc/body.vh:1"
    [ -z "$(find . -name x)" ]
}

@test "a core that ends the simulation fails its case, and says how" {
    cat >top.sv <<'END'
module top (input ce, cl, di, input [2:0] how, output [105:0] display);
    tiny latches (.*);
    wire loop = how == 5 && ce ? !loop : 0;
    reg [7:0] rom[0:1];
    initial if (how == 6) $readmemh("absent.hex", rom);
    always @(negedge ce)
        case (how)
            1: $finish;
            2: $stop;
            3: $fatal(1, "gave up after %0d", 56);
            4: $error("odd");
            7: $display(loop, rom[0]);
        endcase
endmodule
END
    local how=0 cause
    check 0 --rtl top.sv --rtl tiny.v --set how=0
    for cause in '$finish at top.sv:8' '$stop at top.sv:9' 'top.sv:10: gave up after 56' \
        'top.sv:11: odd' 'did not converge' 'file not found: absent.hex'; do
        check 1 --rtl top.sv --rtl tiny.v --set how=$((++how))
        says "$cause"
        does_not_say building
    done
}

@test "what a core prints goes to stderr; registers start at random unless initialised" {
    top_with 'wire flip = 0; reg [63:0] unset; reg [7:0] kept = 42;
        always @(posedge cl) {unset, kept} <= {unset, kept};
        initial $fdisplay(1, "printed \033[1m é");
        always @(negedge ce) $display("printed %0d %h", kept, unset);' >top.v
    values() {
        "$LC75SIM" run tiny.vec --map tiny.map --rtl top.v --rtl tiny.v --seed "$1" 2>&1 >stdout |
            grep -m1 'printed 42 '
    }
    values 1 >first
    values 1 >again
    values 2 >other
    cmp first again
    run -1 cmp first other
    run -1 grep printed stdout
}

@test "coverage does not take a random starting value for a toggle" {
    top_with 'parameter N = 0; wire flip = 0; wire [63:0] still = N;' >top.v
    check 0 --rtl top.v --rtl tiny.v --coverage --out out
    grep -a v_toggle/top "$(find out -name coverage.dat)" >toggles
    [ "$(grep -ac "still.* 0$" toggles)" -ge 64 ]
    run -1 grep -a "still.* [1-9][0-9]*$" toggles
    grep -aq $'\002cl.* [1-9][0-9]*$' toggles
}

@test "what only idle clocks can show is seen, with or without a clock line" {
    top_with 'reg [16:0] idle = 0; always @(posedge clk) idle <= idle + !idle[16];
        wire flip = idle[16];' | sed 's/input ce/input clk, ce/' >top.v
    sed -i 's/ clk\b//' tiny.map
    sed -i 's/^chip .*/&\nwait 5ms/' tiny.vec
    check 1 --rtl top.v --rtl tiny.v
    says "D2 is 1, expected 0"
    sed -i 's/^chip .*/&\nclock 8MHz/' tiny.vec
    check 1 --rtl top.v --rtl tiny.v
}
