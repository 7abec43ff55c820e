// One chip's checker. The build adds a copy for each chip to lc75_checker.sv, with the macros of
// tb/dut/defines, and CHECKER and NAME.
module `CHECKER #(
    parameter int CLOCK_HZ = 25_000_000, OSC_HZ = 0, MIN_LATENCY = 0, MAX_LATENCY = 8,
    parameter bit EXACT = 0, FATAL = 1
`ifdef KEYS
    , parameter bit DIODES = 1
`endif
) (
    input logic clk, rst, osc_en, ce, cl, di,
`ifdef CONTROL_PIN
    input logic `CONTROL_PIN,
`endif
`ifdef GRIDS
    input logic [`SEGMENTS-1:0] seg,
    input logic [`GRIDS-1:0] grid
`else
    input logic [`SEGMENTS-1:0] seg_msb, seg_lsb,
    input logic [`COMMONS-1:0] com_msb, com_lsb
`endif
`ifdef KEYS
    , input logic [4:0] ki, input logic [5:0] ks, input logic dout, input logic [29:0] keys
`endif
);
    timeunit 1ns;
    timeprecision 1ps;
    // verilator lint_off UNUSED
    bit failed;  // for the bench to read
    // verilator lint_on UNUSED
`ifndef KEYS
    localparam bit DIODES = 1;
`endif
    lc75_checker #(`NAME, CLOCK_HZ, OSC_HZ, EXACT, MIN_LATENCY, MAX_LATENCY, FATAL, DIODES) pins (
`ifdef CONTROL_PIN
        .control_n(`CONTROL_PIN),
`else
        .control_n('1),
`endif
`ifdef GRIDS
        .seg_msb(64'(seg)), .seg_lsb(64'(seg)), .com_msb('0), .com_lsb('0), .grid(32'(grid)),
`else
        .seg_msb(64'(seg_msb)), .seg_lsb(64'(seg_lsb)),
        .com_msb(8'(com_msb)), .com_lsb(8'(com_lsb)), .grid('0),
`endif
`ifdef KEYS
        .ks(8'(ks)), .dout(8'(dout)),
`else
        .ki('0), .keys('0), .ks('0), .dout('0),
`endif
        .*);
endmodule
