// Sanyo LC75883: 57 x 3 LCD segments, up to four general-purpose ports, and 30 keys.
// NO DATASHEET OF THIS CHIP WAS FOUND. The core rests on firmware and its siblings' datasheets.
// The 48T key scan pulses are assumed.
// docs/cores.md describes the ports.
`default_nettype none

module lc75883 (
    input  wire         clk,
    input  wire         rst,      // power-on; synchronous
    input  wire         osc_en,   // high for one clock each T
    // The chip's pins
    input  wire         ce,
    input  wire         cl,
    input  wire         di,
    output wire         dout,     // 0 pulls low, 1 releases
    input  wire         res_n,
    input  wire [  4:0] ki,
    output wire [  5:0] ks,       // KS1 and KS2 are 0 while their pin is a segment
    output wire [ 56:0] seg_msb,  // a pin's rail is {msb, lsb}
    output wire [ 56:0] seg_lsb,
    output wire [  2:0] com_msb,
    output wire [  2:0] com_lsb,
    // D1 to D171
    output wire [170:0] display
);
    // A frame: 57 D bits, five zeros, S0 S1 K0 K1 P0 P1 SC DR, two bits of DD.
    wire [71:0] shift;
    wire [4:0] unused_zeros = shift[61:57];
    wire [7:0] control;
    wire s0, s1, k0, k1, p0, p1, sc, dr;

    assign {dr, sc, p1, p0, k1, k0, s1, s0} = control;

    lc75_lcd_chip #(
        .ADDRESS(8'h42), .FRAME_BITS(72), .CONTROL_BITS(8), .SEGMENTS(57), .COMMONS(3),
        .FRAMES(3), .PULSE_TICKS(48), .SCAN_TICKS(615)
    ) chip (
        .shift(shift), .data(shift[56:0]), .control_data(shift[69:62]), .dd({shift[70], shift[71]}),
        .control(control), .sleep(s0 || s1), .key_mode({s0, s1, k0, k1}), .sc(sc), .half_bias(dr),
        .port_count(p0 ? (p1 ? 3'd4 : 3'd3) : (p1 ? 3'd2 : 3'd0)),
        .clk(clk), .rst(rst), .osc_en(osc_en), .ce(ce), .cl(cl), .di(di), .control_pin(res_n),
        .ki(ki), .ks(ks), .dout(dout), .display(display),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb)
    );
endmodule

`default_nettype wire
