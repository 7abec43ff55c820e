// Sanyo LC75853: 42 x 3 LCD segments, up to four general-purpose ports, and 30 keys.
// NO DATASHEET OF THIS CHIP WAS FOUND. The core rests on firmware, one capture of the real chip
// and its siblings' datasheets. The 48T key scan pulses and the lack of a RES pin are assumed.
// docs/cores.md describes the ports.
`default_nettype none

module lc75853 (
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
    output wire [ 41:0] seg_msb,  // a pin's rail is {msb, lsb}
    output wire [ 41:0] seg_lsb,
    output wire [  2:0] com_msb,
    output wire [  2:0] com_lsb,
    // D1 to D126
    output wire [125:0] display
);
    // A frame: 42 D bits, four zeros, S0 S1 K0 K1 P0 P1 SC DR, two bits of DD.
    wire [55:0] shift;
    wire [3:0] unused_zeros = shift[45:42];
    wire [7:0] control;
    wire s0, s1, k0, k1, p0, p1, sc, dr;

    assign {dr, sc, p1, p0, k1, k0, s1, s0} = control;

    lc75_lcd_chip #(
        .ADDRESS(8'h42), .FRAME_BITS(56), .CONTROL_BITS(8), .SEGMENTS(42), .COMMONS(3),
        .FRAMES(3), .PULSE_TICKS(48), .SCAN_TICKS(615)
    ) chip (
        .shift(shift), .data(shift[41:0]), .control_data(shift[53:46]), .dd({shift[54], shift[55]}),
        .control(control), .sleep(s0 || s1), .key_mode({s0, s1, k0, k1}), .sc(sc), .half_bias(dr),
        .port_count(p0 ? (p1 ? 3'd4 : 3'd3) : (p1 ? 3'd2 : 3'd0)),
        .clk(clk), .rst(rst), .osc_en(osc_en), .ce(ce), .cl(cl), .di(di), .control_pin(1'b1),
        .ki(ki), .ks(ks), .dout(dout), .display(display),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb)
    );
endmodule

`default_nettype wire
