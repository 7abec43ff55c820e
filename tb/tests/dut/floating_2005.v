// An open drain in Verilog-2005, with later keywords as names, behind a tri-state bus and a memory.
module floating_2005 (clk, rst, osc_en, ce, cl, di, res_n, ki, seg_msb, seg_lsb, com_msb, com_lsb, ks, do);
    input clk, rst, osc_en, ce, cl, di, res_n;
    input [4:0] ki;
    output [54:0] seg_msb, seg_lsb;
    output [3:0] com_msb, com_lsb;
    output [5:0] ks;
    output do;
    (* keep *) reg do;
    reg [1:0] memory[0:3];
    wire [7:0] bus;
    lc75884 core (clk, rst, osc_en, ce, cl, di, q, res_n, ki, ks, seg_msb, seg_lsb, com_msb, com_lsb, );

    assign bus = ce ? {7'd0, q} : 8'hzz;
    assign bus = !ce ? {7'd1, q} : 8 'b z;
    function drain;
        input level;
        drain = level ? 1'bz : 1'b0;
    endfunction
    task store;
        input level;
        memory[2] <= {2{drain(level)}};
    endtask
    always @(posedge clk) begin : main
        reg bit;
        store(bus[0]);
        bit = memory[2][1];
        do <= bit;
    end
endmodule
