// The key scan: two passes of six pulses, the rest at standby levels, then the decision.
`default_nettype none

module lc75_key_scan #(
    parameter PULSE_TICKS = 64,  // up to 64
    parameter SCAN_TICKS  = 800  // more than 12 pulses, and less than 13
) (
    input  wire        clk,
    // Stage 2
    input  wire        reset,
    input  wire        tick,
    input  wire [ 4:0] ki,
    input  wire [ 5:0] lines,     // the KS pins that are high in standby
    input  wire        sleep,
    input  wire        mode_set,  // control data has just been latched
    input  wire        taken,     // a valid read ends
    // Stage 3
    output wire [ 5:0] ks,
    output reg         request,
    output reg  [29:0] keys,      // KD1 in bit 0; `keys` and `sa` mean nothing without a request
    output reg         sa
);
    localparam [31:0] PULSE_END = PULSE_TICKS - 1, SCAN_END = SCAN_TICKS - 12 * PULSE_TICKS - 1;
    localparam [9:0] LAST_POSITION = {4'd12, SCAN_END[5:0]};
    localparam [9:0] TO_NEXT_PULSE = 10'd64 - PULSE_END[9:0];
    localparam [3:0] PULSES_A_PASS = 4'd6;

    reg scanning, passes_differ;
    reg [9:0] position;  // {pulse, T into it}; 0 between scans
    reg [5:0] lines3;

    wire [3:0] pulse = position[9:6];
    wire pulse_ends = position[5:0] == PULSE_END[5:0];
    reg [5:0] pulsed;

    always @*
        case (pulse)
            4'd0, 4'd6:  pulsed = 6'b000001;
            4'd1, 4'd7:  pulsed = 6'b000010;
            4'd2, 4'd8:  pulsed = 6'b000100;
            4'd3, 4'd9:  pulsed = 6'b001000;
            4'd4, 4'd10: pulsed = 6'b010000;
            4'd5, 4'd11: pulsed = 6'b100000;
            default:     pulsed = 6'b111111;
        endcase

    assign ks = scanning ? lines3 & pulsed : lines3;

    wire key_down = |ki;
    wire standby = !scanning && (!request || taken);
    wire running = scanning || standby && key_down;
    wire agreed = !passes_differ && |keys;
    wire [4:0] sample = |(lines & pulsed) ? ki : 5'b00000;

    always @(posedge clk)
        if (reset) begin
            scanning <= 1'b0;
            request  <= 1'b0;
            position <= 10'd0;
        end else if (tick && position == LAST_POSITION) begin
            scanning <= key_down && !agreed;
            request  <= key_down && agreed;
            position <= 10'd0;
        end else begin
            scanning <= running;
            if (taken) request <= 1'b0;
            if (tick && running) position <= position + (pulse_ends ? TO_NEXT_PULSE : 10'd1);
        end

    // Each sample pushes out the one taken from the same line a pass earlier.
    always @(posedge clk)
        if (tick && pulse_ends) begin
            keys          <= {sample, keys[29:5]};
            passes_differ <= pulse >= PULSES_A_PASS && (passes_differ || sample != keys[4:0]);
        end

    always @(posedge clk) begin
        lines3 <= lines;
        if (standby || request && mode_set) sa <= sleep;
    end
endmodule

`default_nettype wire
