// A core behind the words of record.c. It needs tb/dut/shim/bundled.sv, and that file's macros.
`default_nettype none

module core_ports (
    input  wire         clk,
    // verilator lint_off UNUSEDSIGNAL
    input  wire [ 15:0] inputs,  // not every bit is a pin
    // verilator lint_on UNUSEDSIGNAL
    output wire [159:0] pins,
    output wire [511:0] display
);
    wire [`SEGMENTS-1:0] seg_msb, seg_lsb;
    wire [`DISPLAY_BITS-1:0] latched;
    wire [10:0] grid;
    wire [7:0] coms;
    wire [5:0] ks;
    wire dout;

    // verilator lint_off PINCONNECTEMPTY
    bundled core (
        .clk(clk), .rst(inputs[15]), .osc(inputs[14]), .ce(inputs[0]), .cl(inputs[1]),
        .di(inputs[2]), .control_pin(inputs[3]), .ki(inputs[8:4]), .seg_msb(seg_msb),
        .seg_lsb(seg_lsb), .others({grid, dout, ks, coms}), .display(latched), .control(), .shift()
    );
    // verilator lint_on PINCONNECTEMPTY

    assign pins = {12'(grid), 4'(dout), 8'(ks), coms, 64'(seg_msb), 64'(seg_lsb)};
    assign display = 512'(latched);
endmodule

`default_nettype wire
