// A choosy core as an emulator would have it: the keys are inputs, the matrix is inside, and it
// shows only DO and the lit cells.
`default_nettype none

module choosy_video #(parameter CHIP = 884) (
    depart, omit, fault, clk, rst, osc_en, ce, cl, di, pin_n, keys, dout, cells
);
    /* verilator lint_off UNUSEDPARAM */ // it needs only the widths
    `include "chips.vh"
    /* verilator lint_on UNUSEDPARAM */

    input  wire [47:0]     depart;
    input  wire [11:0]     omit;
    input  wire [4:0]      fault;
    input  wire            clk, rst, osc_en, ce, cl, di, pin_n;
    input  wire [29:0]     keys;
    output wire            dout;
    output wire [BITS-1:0] cells;

    wire [5:0] ks;
    reg  [4:0] ki;

    always @* begin : matrix
        integer line;
        ki = 5'd0;
        for (line = 0; line < 6; line = line + 1) if (ks[line]) ki = ki | keys[5*line+:5];
    end

    /* verilator lint_off PINCONNECTEMPTY */
    choosy_lcd #(.CHIP(CHIP)) chip (
        .depart(depart), .omit(omit), .fault(fault), .clk(clk), .rst(rst), .osc_en(osc_en),
        .ce(ce), .cl(cl), .di(di), .pin_n(pin_n), .ki(ki), .ks(ks), .dout(dout), .cells(cells),
        .seg_msb(), .seg_lsb(), .com_msb(), .com_lsb(), .display()
    );
    /* verilator lint_on PINCONNECTEMPTY */
endmodule
