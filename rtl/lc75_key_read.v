// The DO pin: the read request while CE is low, and the key data during a read.
`default_nettype none

module lc75_key_read #(
    parameter [7:0] ADDRESS = 8'h43
) (
    input  wire        clk,
    // Stage 1
    input  wire        ce,
    input  wire        cl,
    // Stage 2
    input  wire [ 7:0] address,
    input  wire        reset,
    output wire        taken,    // a valid read ends
    // Stage 3
    input  wire        request,
    input  wire [29:0] keys,
    input  wire        sa,
    // Stage 4
    output reg         dout      // 0 pulls low, 1 releases
);
    reg ce2, cl2, reading2;
    reg ce3, cl3, reading3, reset3;
    reg valid;  // the request was pending when this read began
    reg [5:0] falls;  // of CL in this read; stops at 32

    assign taken = reading3 && !reading2 && valid;

    wire [31:0] data = {sa, keys, 1'b1};
    wire read_bit = valid ? !falls[5] && data[falls[4:0]] : falls == 6'd0;

    always @(posedge clk) begin
        ce2      <= ce;
        cl2      <= cl;
        reading2 <= ce && address == ADDRESS;

        ce3      <= ce2;
        cl3      <= cl2;
        reading3 <= reading2;
        reset3   <= reset;
        if (reset) valid <= 1'b0;
        else if (!reading3) valid <= request;
        if (!reading3) falls <= 6'd0;
        else if (cl3 && !cl2 && !falls[5]) falls <= falls + 1'b1;

        dout <= reading3 ? reset3 || read_bit : ce3 || !request;
    end
endmodule

`default_nettype wire
