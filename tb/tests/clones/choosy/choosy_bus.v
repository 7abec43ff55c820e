// The choosy cores' bus receiver. An ADDRESS below 0 means that the bus has none. It takes pins
// that were sampled a clock ago, and says in the same clock what they do.
`default_nettype none
`include "choices.vh"

module choosy_bus #(
    parameter integer WIDTH = 56,
    parameter integer DD_BITS = 1,
    parameter integer ADDRESS = -1
) (
    /* verilator lint_off UNUSEDSIGNAL */ // most of its bits are for other blocks
    input  wire [47:0]      depart,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire             clk,
    input  wire             rst,
    input  wire             ce,
    input  wire             cl,
    input  wire             di,
    output reg  [WIDTH-1:0] word,
    output wire             latch,
    output wire             wipe,
    output wire             reading,  // the address is one above ADDRESS
    output wire             ce_rose,
    output wire             ce_fell,
    output wire             cl_fell
);
    localparam [7:0] OURS = ADDRESS[7:0], FULL = WIDTH[7:0];
    localparam [3:0] DD_CLOCKS = DD_BITS > 0 ? DD_BITS[3:0] : 4'd1;

    reg [WIDTH-1:0] shift;
    reg [7:0]       address, bits;
    reg [3:0]       address_bits, ever;
    reg             was_ce, was_cl;

    wire chosen = !(`CCB_LAST_EIGHT && address_bits > 4'd8);
    wire mine   = ADDRESS < 0 || chosen && address == OURS;
    wire empty  = bits == 8'd0;
    wire shifts = ADDRESS < 0 && !`F821_CE_LOW || was_ce && mine;

    assign ce_rose = ce && !was_ce;
    assign ce_fell = was_ce && !ce;
    assign cl_fell = was_cl && !cl;
    assign reading = chosen && address == OURS + 8'd1;
    assign wipe    = ce_fell && mine && empty && `ALL_EMPTY;
    assign latch   = ce_fell && mine && !wipe && !(`ALL_DD_UNDEFINED && ever < DD_CLOCKS);

    always @* begin
        word = shift;
        if (`ALL_SHORT && ce_fell && !empty && bits < FULL) word = shift | {WIDTH{1'b1}} >> bits;
    end

    always @(posedge clk) begin
        {was_ce, was_cl} <= {ce, cl};
        if (cl && !was_cl) begin
            if (shifts && !(`ALL_LONG && was_ce && bits >= FULL)) shift <= {di, shift[WIDTH-1:1]};
            if (shifts && ever < DD_CLOCKS) ever <= ever + 4'd1;
            if (was_ce && bits != 8'd255) bits <= bits + 8'd1;
            if (!was_ce) address <= {di, address[7:1]};
            if (!was_ce && address_bits != 4'd15) address_bits <= address_bits + 4'd1;
        end
        if (ce_fell) {bits, address_bits} <= 12'd0;
        if (ce_fell && `CCB_KEPT) address <= 8'd0;
        if (rst) begin
            {bits, address_bits, ever} <= 16'd0;
            {address, shift} <= `ALL_ZERO ? {OURS, {WIDTH{1'b1}}} : {8'd0, {WIDTH{1'b0}}};
        end
    end
endmodule
