// Sanyo LC75824: 51 x 4 LCD segments, and up to twelve general-purpose ports.
// docs/cores.md describes the ports.
`default_nettype none

module lc75824 (
    input  wire         clk,
    input  wire         rst,      // power-on; synchronous
    input  wire         osc_en,   // high for one clock each T
    // The chip's pins
    input  wire         ce,
    input  wire         cl,
    input  wire         di,
    input  wire         inh_n,
    output wire [ 50:0] seg_msb,  // a pin's rail is {msb, lsb}
    output wire [ 50:0] seg_lsb,
    output wire [  3:0] com_msb,
    output wire [  3:0] com_lsb,
    // D1 to D204
    output wire [203:0] display
);
    // A frame: 52 D bits (48 in the last), zeros, CU P0 P1 P2 P3 DR SC BU, two bits of DD.
    // CU sets only the drive's strength.
    wire [63:0] shift;
    wire [1:0] unused_zeros = shift[53:52];
    wire [7:0] control;
    wire [6:0] unused_keys;
    wire unused_cu, p0, p1, p2, p3, dr, sc, bu;

    assign {bu, sc, dr, p3, p2, p1, p0, unused_cu} = control;

    lc75_lcd_chip #(
        .ADDRESS(8'h41), .FRAME_BITS(64), .CONTROL_BITS(8), .SEGMENTS(51), .COMMONS(4),
        .FRAMES(4), .FRAME_SEGMENTS(13), .PORTS(12)
    ) chip (
        .shift(shift), .data(shift[51:0]), .control_data(shift[61:54]), .dd({shift[62], shift[63]}),
        .control(control), .sleep(bu), .key_mode(4'd0), .sc(sc), .half_bias(dr),
        .port_count({p0, p1, p2, p3}),
        .clk(clk), .rst(rst), .osc_en(osc_en), .ce(ce), .cl(cl), .di(di), .control_pin(inh_n),
        .ki(5'd0), .ks(unused_keys[5:0]), .dout(unused_keys[6]), .display(display),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb)
    );
endmodule

`default_nettype wire
