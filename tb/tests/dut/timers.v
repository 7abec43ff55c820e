// The bundled LC75844 with state of its own, chosen by --set fault=N. A bug darkens COM1.
// With -D EDGES it has the faults that need the falling edge or an asynchronous reset.
`default_nettype none

module timers (
    input  wire        clk,
    input  wire        rst,
    input  wire        osc_en,
    input  wire        ce,
    input  wire        cl,
    input  wire        di,
    input  wire        inh_n,
    input  wire [ 3:0] fault,
    output wire [21:0] seg_msb,
    output wire [21:0] seg_lsb,
    output wire [ 3:0] com_msb,
    output wire [ 3:0] com_lsb
);
    localparam IDLE_TICKS = 1, IDLE_CLOCKS = 2, FREE_CLOCKS = 3, ON_HEAP = 4, SHORT_CLOCKS = 5;
    localparam LOW_HALF = 6, NO_RESET = 7;

    wire [3:0] msb, lsb;
    lc75844 chip (
        .clk(clk), .rst(rst), .osc_en(osc_en), .ce(ce), .cl(cl), .di(di), .inh_n(inh_n),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(msb), .com_lsb(lsb), .display()
    );

    reg [47:0] count = 0;
    wire expired = fault == IDLE_TICKS && count == 70000 || fault == IDLE_CLOCKS && count == 1000000
        || fault == SHORT_CLOCKS && count == 50000 || &count;
    always @(posedge clk)
        if (fault == FREE_CLOCKS) count <= count + 1;
        else if (ce) count <= 0;
        else if (!expired && (fault == IDLE_TICKS ? osc_en : fault == IDLE_CLOCKS || fault == SHORT_CLOCKS))
            count <= count + 1;

`ifdef EDGES
    // CE is low from power-up, and so must clear this. CL's first level is no clock.
    reg stuck = 1, clocked = 0, fell = 0;
    wire keeps = ce || fault == NO_RESET;
    always @(posedge cl or negedge keeps) if (!keeps) stuck <= 0; else stuck <= stuck;
    always @(negedge cl or posedge fell) if (fell) clocked <= clocked; else clocked <= 1;
    always @(posedge cl) fell <= 1;
    reg jammed = 0;
    always @(posedge clk) jammed <= jammed | stuck | clocked;
    wire dark = expired || jammed;
    wire blip = fault == LOW_HALF && osc_en && !clk;
`else
    wire dark = expired, blip = 0;
`endif

`ifdef HEAP
    int queue[$];
    always @(posedge clk) if (fault == ON_HEAP && osc_en) queue.push_back(0);
    wire full = queue.size() > 30000;
`else
    wire full = 0;
`endif

    assign com_msb = msb & ~{3'b0, dark || full} | {3'b0, blip};
    assign com_lsb = lsb & ~{3'b0, dark || full};
endmodule

`default_nettype wire
