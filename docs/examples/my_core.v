// A small clone of the LC75844M, with one bug. docs/tutorial.md finds it.
`default_nettype none

module my_core (
    input  wire        clk,
    input  wire        rst,
    input  wire        osc_en,   // high for one clock in each oscillator period, T
    input  wire        ce,
    input  wire        cl,
    input  wire        di,
    input  wire        inh_n,
    output wire [21:0] seg_msb,  // a pin's rail, 0 to 3, is {msb, lsb}
    output wire [21:0] seg_lsb,
    output wire [ 3:0] com_msb,
    output wire [ 3:0] com_lsb
);
    // The bus is asynchronous: two stages, and a third to find edges.
    reg [2:0] ce_sync, cl_sync;
    reg [1:0] di_sync;

    always @(posedge clk) begin
        ce_sync <= {ce_sync[1:0], ce};
        cl_sync <= {cl_sync[1:0], cl};
        di_sync <= {di_sync[0], di};
    end

    wire cl_rises = cl_sync[2:1] == 2'b01;
    wire ce_falls = ce_sync[2:1] == 2'b10;

    // The address comes while CE is low, and a frame while it is high. The first bit is frame[1].
    reg  [ 7:0] address;
    reg  [56:1] frame;
    wire        selected = address == 8'h44;

    always @(posedge clk)
        if (rst) address <= 8'd0;
        else if (cl_rises && !ce_sync[1]) address <= {di_sync[1], address[7:1]};
        else if (cl_rises && selected) frame <= {di_sync[1], frame[56:2]};

    // The frame is latched as CE falls. Its last bit tells which half of the display it holds.
    reg [88:1] d;
    reg [ 2:0] ports;  // how many of S1 to S4 are ports
    reg dr, sc, bu;  // 1/2 bias, segments off, power saving

    always @(posedge clk)
        if (ce_falls && selected && !rst) begin
            if (frame[56]) d[88:45] <= frame[44:1];
            else begin
                d[44:1] <= frame[44:1];
                ports <= frame[52:50];
                {bu, sc, dr} <= frame[55:53];
            end
        end

    // Each COM is selected for 128T, and all levels are inverted for the second half of that.
    reg  [8:0] phase;
    wire       driving = inh_n && !bu;
    wire [1:0] row = phase[8:7];
    wire [1:0] invert = {2{phase[6]}};

    always @(posedge clk)
        if (rst || !driving) phase <= 9'd0;
        else if (osc_en) phase <= phase + 9'd1;

    genvar n;
    generate
        for (n = 0; n < 4; n = n + 1) begin : common
            wire [1:0] rail = row == n ? 2'd3 : 2'd1;
            assign {com_msb[n], com_lsb[n]} = driving ? rail ^ invert : 2'd0;
        end
        for (n = 0; n < 22; n = n + 1) begin : segment
            wire [3:0] bits = d[4*n+1+:4];
            wire       is_port = n < 4 && n < ports;
            wire [1:0] rail = bits[row] && !sc ? 2'd0 : dr ? 2'd3 : 2'd2;
            assign {seg_msb[n], seg_lsb[n]} =
                is_port ? {2{bits[0] && inh_n}} : driving ? rail ^ invert : 2'd0;
        end
    endgenerate
endmodule

`default_nettype wire
