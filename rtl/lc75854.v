// Sanyo LC75854: 41 x 4 LCD segments, up to four general-purpose ports, and 30 keys.
// docs/cores.md describes the ports.
`default_nettype none

module lc75854 (
    input  wire         clk,
    input  wire         rst,      // power-on; synchronous
    input  wire         osc_en,   // high for one clock each T
    // The chip's pins
    input  wire         ce,
    input  wire         cl,
    input  wire         di,
    output wire         dout,     // 0 pulls low, 1 releases
    input  wire [  4:0] ki,
    output wire [  5:0] ks,       // KS1 and KS2 are 0 while their pin is a segment
    output wire [ 40:0] seg_msb,  // a pin's rail is {msb, lsb}
    output wire [ 40:0] seg_lsb,
    output wire [  3:0] com_msb,
    output wire [  3:0] com_lsb,
    // D1 to D164
    output wire [163:0] display
);
    // A frame: 44 D bits (40 after the first), zeros, S0 S1 K0 K1 P0 P1 SC DR, two bits of DD.
    wire [55:0] shift;
    wire [1:0] unused_zeros = shift[45:44];
    wire [7:0] control;
    wire s0, s1, k0, k1, p0, p1, sc, dr;

    assign {dr, sc, p1, p0, k1, k0, s1, s0} = control;

    lc75_lcd_chip #(
        .ADDRESS(8'h42), .FRAME_BITS(56), .CONTROL_BITS(8), .SEGMENTS(41), .COMMONS(4),
        .FRAMES(4), .FRAME_SEGMENTS(11), .LATER_SEGMENTS(10), .PULSE_TICKS(64), .SCAN_TICKS(800)
    ) chip (
        .shift(shift), .data(shift[43:0]), .control_data(shift[53:46]), .dd({shift[54], shift[55]}),
        .control(control), .sleep(s0 || s1), .key_mode({s0, s1, k0, k1}), .sc(sc), .half_bias(dr),
        .port_count(p0 ? (p1 ? 3'd4 : 3'd3) : (p1 ? 3'd2 : 3'd0)),
        .clk(clk), .rst(rst), .osc_en(osc_en), .ce(ce), .cl(cl), .di(di), .control_pin(1'b1),
        .ki(ki), .ks(ks), .dout(dout), .display(display),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb)
    );
endmodule

`default_nettype wire
