// An LC75853 whose first request is on time, and whose repeated ones are `late` T late.
`default_nettype none

module late_lc75853 (
    input  wire        clk,
    input  wire        rst,
    input  wire        osc_en,
    input  wire [ 7:0] late,
    input  wire        ce,
    input  wire        cl,
    input  wire        di,
    output wire        dout,
    input  wire [ 4:0] ki,
    output wire [ 5:0] ks,
    output wire [41:0] seg_msb,
    output wire [41:0] seg_lsb,
    output wire [ 2:0] com_msb,
    output wire [ 2:0] com_lsb,
    output wire [125:0] display
);
    localparam [9:0] NEVER = 10'h3FF;
    wire on_time;
    reg cl_before;
    reg [9:0] since_read;

    always @(posedge clk) cl_before <= cl;

    // DO is low at a data clock only in a read.
    always @(posedge clk)
        if (rst) since_read <= NEVER;
        else if (ce && cl && !cl_before && !on_time) since_read <= 10'd0;
        else if (osc_en && since_read != NEVER) since_read <= since_read + 10'd1;

    assign dout = on_time || (!ce && since_read < 10'd610 + {2'b00, late});

    lc75853 chip (
        .clk(clk), .rst(rst), .osc_en(osc_en), .ce(ce), .cl(cl), .di(di), .dout(on_time), .ki(ki),
        .ks(ks), .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb),
        .display(display)
    );
endmodule

`default_nettype wire
