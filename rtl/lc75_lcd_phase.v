// Divides the oscillator into the steps of an LCD frame.
`default_nettype none

module lc75_lcd_phase #(
    parameter STEP_TICKS = 64,  // 2 or more
    parameter STEP_BITS  = 3,
    parameter STEPS      = 1 << STEP_BITS
) (
    input  wire                 clk,
    // Stage 2
    input  wire                 hold,  // stay at the start of the frame
    input  wire                 tick,
    // Stage 3
    output reg  [STEP_BITS-1:0] step
);
    localparam BITS = $clog2(STEP_TICKS);
    localparam [31:0] LAST = STEP_TICKS - 1, LAST_STEP = STEPS - 1;

    reg [BITS-1:0] ticks;

    wire wraps_early = STEPS < 1 << STEP_BITS && step == LAST_STEP[STEP_BITS-1:0];

    always @(posedge clk)
        if (hold) begin
            ticks <= {BITS{1'b0}};
            step  <= {STEP_BITS{1'b0}};
        end else if (tick) begin
            if (ticks == LAST[BITS-1:0]) begin
                ticks <= {BITS{1'b0}};
                step  <= wraps_early ? {STEP_BITS{1'b0}} : step + 1'b1;
            end else begin
                ticks <= ticks + 1'b1;
            end
        end
endmodule

`default_nettype wire
