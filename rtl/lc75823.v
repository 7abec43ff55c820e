// Sanyo LC75823, also sold as the SC75823 and PT6523: 52 x 3 LCD segments.
// docs/cores.md describes the ports.
`default_nettype none

module lc75823 (
    input  wire         clk,
    input  wire         rst,      // power-on; synchronous
    input  wire         osc_en,   // high for one clock each T
    // The chip's pins
    input  wire         ce,
    input  wire         cl,
    input  wire         di,
    input  wire         inh_n,
    output wire [ 51:0] seg_msb,  // a pin's rail is {msb, lsb}
    output wire [ 51:0] seg_lsb,
    output wire [  2:0] com_msb,
    output wire [  2:0] com_lsb,
    // D1 to D156
    output wire [155:0] display
);
    // A frame: 156 D bits, DR SC BU, a spare bit. A short one latches the last 160 bits sent.
    wire [159:0] shift;
    wire unused_spare = shift[159];
    wire [2:0] control;
    wire [6:0] unused_keys;
    wire dr, sc, bu;

    assign {bu, sc, dr} = control;

    lc75_lcd_chip #(
        .ADDRESS(8'h41), .FRAME_BITS(160), .CONTROL_BITS(3), .SEGMENTS(52), .COMMONS(3),
        .FRAMES(1), .LAST_COM_FIRST(1)
    ) chip (
        .shift(shift), .data(shift[155:0]), .control_data(shift[158:156]), .dd(2'd0),
        .control(control), .sleep(bu), .key_mode(4'd0), .sc(sc), .half_bias(!dr), .port_count(3'd0),
        .clk(clk), .rst(rst), .osc_en(osc_en), .ce(ce), .cl(cl), .di(di), .control_pin(inh_n),
        .ki(5'd0), .ks(unused_keys[5:0]), .dout(unused_keys[6]), .display(display),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb)
    );
endmodule

`default_nettype wire
