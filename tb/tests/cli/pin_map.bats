#!/usr/bin/env bats
# Pin maps on real cores, and `lc75sim map`. The syntax's errors are in the unit tests.
load common
load user_core

odd_ports() {
    run "-$1" "$LC75SIM" run "$CORES/keys.vec" -f "$ROOT/rtl/lc75884.f" \
        --rtl "$CORES/odd_ports.sv" "${@:2}"
}

@test "the map of version 1.0 wires every kind of port" {
    odd_ports 0 --map "$CORES/odd_ports.map"
    does_not_say "no port"
}

floating() {
    printf '%s\n' 'DO = dout' 'COM = com' >floating.map
    run "-$1" "$LC75SIM" run "$CORES/keys.vec" -f "$ROOT/rtl/lc75884.f" \
        --rtl "$CORES/floating.sv" --map floating.map --set "fault=$2"
}

@test "z reaches the bench by every route: DO is released, and COM is on the middle rail" {
    floating 0 0
    floating 1 1
    says "DO is driven high"
    floating 1 2
    says COM1
}

shapes() {
    run "-$1" "$LC75SIM" run "$CORES/keys.vec" -f "$ROOT/rtl/lc75884.f" \
        --rtl "$CORES/shapes.sv" --map "$CORES/shapes.map" --set "bus.fault=$2"
}

@test "the map of version 1.1 wires an interface, keys, shared pins, enables and a RAM" {
    shapes 0 0
    says "waived third-bias" "waived segments-off"
    does_not_say "no port"
    does_not_say skipped
    shapes 1 1
    says D217
    shapes 1 2
    says lit
}

@test "what cannot be simulated is refused with its line" {
    printf '%s\n' 'interface ccb; logic ce; endinterface' 'module top (ccb bus[2]); endmodule' >top.sv
    run -2 "$LC75SIM" map --chip lc75821 --rtl top.sv
    says top.sv:2 "put a module around"
    printf '%s\n' 'module top (output reg a, b);' 'always #5 a = ~a;' 'always #7 b = ~b;' endmodule >top.sv
    run -2 "$LC75SIM" map --chip lc75821 --rtl top.sv
    says top.sv:3 "divide it from the first"
}

@test "DO as data and enable, and --set in place of a constant" {
    sed 's/^data_pad .*/data = dout\ndata_enable = dout_en/' "$CORES/odd_ports.map" >enable.map
    odd_ports 0 --map enable.map --set mode=2
    odd_ports 1 --map enable.map --set mode=1
    does_not_say building
}

@test "without its map, the error lists the core's ports" {
    odd_ports 2
    says "no port for clk, rst, osc_en" "nothing drives its input Clock" "bus[3:1]" "keys[0:4]" \
        "rail[1:55][1:0]" "commons[3:0][1:0]" "strap.s[3:0]" "lc75sim map"
}

@test "a port of the wrong width is refused" {
    sed -i 's/\[105:0\] display/[106:0] display/' tiny.v
    check 2 --rtl tiny.v
    says "'display' has 107 bits" "outputs: display[106:0]"
}

@test "the verdict says what could not be checked" {
    check 0 --rtl tiny.v
    says "no port for S1-S53" "no port for COM1-COM2" "what INH low does"
}

@test "a starter map for plain names works as it is" {
    cat >renamed.v <<'END'
module renamed (input sys_clk, rst_n, i_tick, lcd_cs, sck, mosi, inh,
                output [21:0] o_seg_hi, o_seg_lo, output [3:0] com_msb, com_lsb, output busy);
    lc75844 core (sys_clk, !rst_n, i_tick, lcd_cs, sck, mosi, inh, o_seg_hi, o_seg_lo, com_msb,
                  com_lsb, );
endmodule
END
    local core=(--chip lc75844 -f "$ROOT/rtl/lc75844.f" --rtl renamed.v)
    run -0 "$LC75SIM" map "${core[@]}" --out renamed.map
    run -0 "$LC75SIM" random --count 5 "${core[@]}" --map renamed.map
}

@test "a starter map is refused until what it could not guess is settled, and is then kept" {
    run -0 "$LC75SIM" map --chip lc75821 --rtl tiny.v --out new.map
    says "TO DO"
    run -2 "$LC75SIM" run tiny.vec --rtl tiny.v --map new.map
    sed -i 's/^# absent/absent/; $a absent osc' new.map
    run -0 "$LC75SIM" run tiny.vec --rtl tiny.v --map new.map
    cp new.map edited
    run -2 "$LC75SIM" map --chip lc75821 --rtl tiny.v --out new.map
    cmp new.map edited
    run -2 "$LC75SIM" map --rtl tiny.v
    says --chip
    cp tiny.v my_lc75821.v
    run -0 "$LC75SIM" map --rtl my_lc75821.v
    says "chip lc75821"
}
