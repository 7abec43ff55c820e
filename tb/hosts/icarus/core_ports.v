// A core behind the words of record.c. Define the chip's name.
`default_nettype none

module core_ports (
    input  wire         clk,
    // verilator lint_off UNUSEDSIGNAL
    input  wire [ 15:0] inputs,  // not every bit is a pin
    // verilator lint_on UNUSEDSIGNAL
    output wire [159:0] pins,
    output wire [511:0] display
);
    wire rst = inputs[15], osc_en = inputs[14], ce = inputs[0], cl = inputs[1], di = inputs[2];

`ifdef lc75844
    wire [21:0] seg_msb, seg_lsb;
    wire [3:0] com_msb, com_lsb;
    wire [87:0] latched;

    lc75844 core (.inh_n(inputs[3]), .display(latched), .*);
    assign pins = 160'({com_msb, com_lsb, 64'(seg_msb), 64'(seg_lsb)});
`elsif lc75884
    wire [54:0] seg_msb, seg_lsb;
    wire [3:0] com_msb, com_lsb;
    wire [5:0] ks;
    wire dout;
    wire [219:0] latched;

    lc75884 core (.res_n(inputs[3]), .ki(inputs[8:4]), .display(latched), .*);
    assign pins = 160'({dout, 8'(ks), com_msb, com_lsb, 64'(seg_msb), 64'(seg_lsb)});
`elsif lc75821
    wire [52:0] seg_msb, seg_lsb;
    wire [1:0] com_msb, com_lsb;
    wire [105:0] latched;

    lc75821 core (.inh_n(inputs[3]), .display(latched), .*);
    assign pins = 160'({com_msb, 4'(com_lsb), 64'(seg_msb), 64'(seg_lsb)});
`elsif lc75725
    wire [42:0] seg;
    wire [10:0] grid;
    wire [472:0] latched;

    lc75725 core (.blk_n(inputs[3]), .display(latched), .*);
    assign pins = 160'({grid, 20'd0, 64'(seg), 64'(seg)});
`endif
    assign display = 512'(latched);
endmodule

`default_nettype wire
