// An LC75884 whose DO and COM pins reach their pads through every way of passing on a z, one after
// another. If any loses it, the pin is stuck.
`define LET_GO(value, enable) (enable) ? (value) : 1'bz

package pads;
    function automatic logic pad(input logic value, enable);
        return enable ? value : 'z;
    endfunction
endpackage

module old_style (clk, d, q);
    input clk;
    input [4:0] d;
    output [4:0] q;
    reg [4:0] q = 5'hz;
    always @(posedge clk) q <= #1 d;
endmodule

module rows (input logic clk, input wire [4:0] d, output logic q[5]);
    always_ff @(posedge clk) for (int i = 0; i < 5; i++) q[i] <= d[i];
endmodule

module route (input wire clk, input wire [4:0] value, enable, output wire [4:0] pin);
    parameter FLOAT = 1'bz;
    wire [4:0] made, stored, spare;
    logic row[5], third, fourth;
    logic [4:0] chosen;
    logic [9:0] delayed;

    assign spare = value, made[0] = `LET_GO(spare[0], enable[0]), made[1] = pads::pad(value[1], enable[1]);
    bufif1 gate (made[2], value[2], enable[2]);
    always_comb
        if (enable[3]) third = value[3];
        else third = FLOAT;
    always @(value or enable)
        casez ({enable[4], value[4]})
            2'b0?: fourth = 'bz;
            default: fourth = value[4];
        endcase
    assign made[4:3] = {fourth, third};

    wire [4:0] copied = made;
    old_style register (clk, copied, stored);
    always @(stored) chosen = stored;
    always_ff @(posedge clk) delayed <= {delayed[4:0], chosen};
    rows array (.clk, .d(delayed[9:5]), .q(row));
    for (genvar i = 0; i < 5; i++) assign pin[i] = {1{row[i]}};
endmodule

// `fault` 1 drives DO high in a transfer, and 2 drives COM1 low where it should float.
module floating (
    input  wire        clk, rst, osc_en, ce, cl, di, res_n,
    input  wire [ 1:0] fault,
    input  wire [ 4:0] ki,
    output wire [54:0] seg_msb, seg_lsb,
    output wire [ 5:0] ks,
    output reg         DO,
    output wire        COM [1:4]
);
    wire [3:0] com_msb, com_lsb;
    wire [4:0] pin;
    wire dout;
    lc75884 core (.display(), .*);
    route all (clk, {com_msb & com_lsb, dout},
               {com_msb ~^ com_lsb | {3'b0, fault[1]}, !dout || (fault[0] && ce)}, pin);
    always @(negedge clk) DO <= pin[0];
    assign COM[1] = pin[1], COM[2] = pin[2], COM[3] = pin[3], COM[4] = pin[4];
endmodule
