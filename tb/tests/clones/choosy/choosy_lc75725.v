// An LC75725E with the choices of choices.vh. Its pins follow the model's after two clocks.
`default_nettype none
`include "choices.vh"

module choosy_lc75725 (
    /* verilator lint_off UNUSEDSIGNAL */ // some of their bits are for other chips
    input  wire [47:0] depart,
    input  wire [11:0] omit,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire [4:0]  fault,
    input  wire        clk,
    input  wire        rst,
    input  wire        osc_en,
    input  wire        ce,
    input  wire        cl,
    input  wire        di,
    input  wire        blk_n,
    output reg  [42:0] seg,
    output reg  [10:0] grid
);
    wire [47:0] word;
    wire [3:0]  unused_edges;
    wire        latch, wipe;
    wire        unused_dont_care = word[43];
    reg         ce_seen, cl_seen, di_seen, blk_seen, tick, shown;

    choosy_bus #(.WIDTH(48), .DD_BITS(4), .ADDRESS('h6E)) bus (
        .depart(depart), .clk(clk), .rst(rst), .ce(ce_seen), .cl(cl_seen), .di(di_seen),
        .word(word), .latch(latch), .wipe(wipe), .reading(unused_edges[0]),
        .ce_rose(unused_edges[1]), .ce_fell(unused_edges[2]), .cl_fell(unused_edges[3])
    );

    /* verilator lint_off BLKSEQ */ // each step sees the one before, within the clock
    always @(posedge clk) begin : step
        reg [472:0] latched, drawn;
        reg [46:0]  frame;
        reg [13:0]  control;
        reg [10:0]  position;
        reg [9:0]   dm;
        reg [7:0]   wait_for;
        reg [3:0]   dd, gn, digit;
        reg         on, fresh, starts;

        on = shown && digit < 4'd11 && !(`VFD_DM_1023 && dm == 10'd1023)
             && (`NO_DIMMER || position[10:1] < dm && position < 11'd1984);
        grid <= on ? 11'd1 << digit : 11'd0;
        seg <= on ? drawn[43*digit+:43] & ~{34'd0, `D9_STUCK_DARK && digit == 4'd0, 8'd0} : 43'd0;
        {ce_seen, cl_seen, di_seen, blk_seen, tick} <= {ce, cl, di, blk_n, osc_en};
        shown <= blk_seen;

        starts = tick && position == 11'd2047 && digit + 4'd1 >= gn;
        if (latch) {frame, wait_for} = {word[47:44], word[42:0], `VFD_TC ? 8'd200 : 8'd1};
        if (wipe) {latched, fresh} = 474'd1;
        if (wait_for == 8'd1) begin
            dd = {frame[43], frame[44], frame[45], frame[46]};
            if (`VFD_DD && dd > 4'd11) dd = dd - 4'd8;
            if (dd == 4'd0) control = frame[13:0];
            else if (dd <= 4'd11) latched[43*dd-43+:43] = frame[42:0];
            fresh = 1'b1;
        end
        if (wait_for != 8'd0) wait_for = wait_for - 8'd1;
        if (rst) begin
            {wait_for, fresh} = 9'd1;
            {control, digit, position} = `ALL_ZERO ? {~14'd0, 4'd2, 11'd777} : 29'd0;
        end

        if (!`VFD_GN_LOWERED || starts || !shown || rst) begin
            {gn, dm} = control;
            if (!`VFD_GN_RANGE) gn = gn < 4'd4 ? 4'd4 : gn > 4'd11 ? 4'd11 : gn;
        end
        // With the tick first, the GN from before this clock says which digit follows.
        if (!`ALL_TICK && !`VFD_GN_LOWERED) starts = tick && position == 11'd2047 && digit + 4'd1 >= gn;
        if (tick && !rst) begin
            if (position == 11'd2047) digit = starts ? 4'd0 : digit + 4'd1;
            position = position + 11'd1;
        end
        if (`VFD_RUNS_ON && !blk_seen) {digit, position} = 15'd0;
        if (fresh && (!`ALL_AT_ONCE || starts || !shown)) {drawn, fresh} = {latched, 1'b0};
    end
    /* verilator lint_on BLKSEQ */
endmodule
