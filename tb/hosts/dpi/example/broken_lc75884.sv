// The bundled LC75884 with S7 and S8 crossed, to show a failure.
module broken_lc75884 (
    input  logic         clk, rst, osc_en, ce, cl, di, res_n,
    input  logic [4:0]   ki,
    output logic [54:0]  seg_msb, seg_lsb,
    output logic [3:0]   com_msb, com_lsb,
    output logic [5:0]   ks,
    output logic         dout,
    output logic [219:0] display
);
    timeunit 1ns;
    timeprecision 1ps;

    logic [54:0] msb, lsb;
    lc75884 good (.*, .seg_msb(msb), .seg_lsb(lsb));
    assign seg_msb = {msb[54:8], msb[6], msb[7], msb[5:0]};
    assign seg_lsb = {lsb[54:8], lsb[6], lsb[7], lsb[5:0]};
endmodule
