// The LC75823, LC75824, LC75854, LC75853 or LC75883, by CHIP, clocked by CL, CE and the oscillator
// alone. Unlike our cores it counts a frame's bits and drops one of the wrong length, keeps the
// bits before a short LC75823 frame, never stops its LCD counter, starts each COM low, and samples
// keys in mid-pulse. The LC75883's pulses last 50T. `fault` plants one of the bugs below.
`default_nettype none
module family #(parameter CHIP = 823) (fault, osc, ce, cl, di, pin_n, ki, seg, com, ks, dout);
    `include "chips.vh"

    input wire [4:0] fault;
    /* verilator lint_off SYNCASYNCNET */ // CE is a clock, an enable and a reset
    input wire osc, ce, cl, di, pin_n;
    /* verilator lint_on SYNCASYNCNET */
    input wire [4:0] ki;
    output reg [2*PINS-1:0] seg;
    output reg [2*COMS-1:0] com;
    output wire [5:0] ks;
    output wire dout;

    // Most are what comes of adapting a sibling's core.
    wire other_com_order = fault == 1;
    wire other_bias_bit = fault == 2;
    wire other_frame_rate = fault == 3;
    wire other_address = fault == 4;
    wire no_short_frames = fault == 5;
    wire last_bit_is_dd = fault == 6;
    wire four_ports_at_most = fault == 7;
    wire cu_darkens = fault == 8;
    wire ports_sleep = fault == 9;
    wire port_code_is_count = fault == 10;
    wire port_stride_of_four = fault == 11;
    wire other_scan_time = fault == 12;
    wire reset_ends_early = fault == 13;
    wire equal_frames = fault == 14;
    wire k1_frees_both = fault == 15;
    wire no_sleep_acknowledge = fault == 16;
    wire pin_spares_request = fault == 17;
    wire pin_spares_coms = fault == 18;
    wire one_pass = fault == 19;

    localparam BITS = PINS * COMS;
    localparam [9:0] PULSE = CHIP == 854 ? 64 : CHIP == 853 ? 48 : 50;

    // The bus
    reg [7:0] address = 0;
    reg [FRAME_BITS-1:0] frame;
    reg [7:0] count = 0;
    wire writing = address == ADDRESS || other_address && address == 8'h44;
    wire reading = KEYS && address == 8'h43;
    always @(posedge cl)
        if (ce) begin
            frame <= {frame[FRAME_BITS-2:0], di};
            if (count != 255) count <= count + 1;
        end else begin
            address <= {di, address[7:1]};
            count <= 0;
        end

    wire [3:0] dd = frame[3:0] & (last_bit_is_dd ? 4'd1 : DD_MASK);
    wire short_frame = CHIP == 823 && count >= 4 && count < FRAME_BITS && !no_short_frames;
    wire whole = (count == FRAME_BITS || short_frame) && dd < FRAMES[3:0];

    function [BITS-1:0] merged(input [BITS-1:0] old);
        integer n, first, last, at;
        begin
            merged = old;
            first = equal_frames ? dd * bits_before(1) : bits_before(dd);
            last = bits_before(dd + 1);
            for (n = first; n < last && n < BITS; n = n + 1) begin
                at = FRAME_BITS - 1 - (n - first);
                if (at < count) merged[n] = frame[at];
            end
        end
    endfunction

    reg [BITS-1:0] data;
    reg [11:0] control = 0;
    reg [3:0] seen = 0;
    reg asked = 0, answered = 0;  // a request is pending while they differ
    always @(negedge ce)
        if (writing && whole) begin
            data <= merged(data);
            if (dd == 0) control <= control_of(frame[10:1]);
            seen[dd[1:0]] <= 1;
        end else if (reading) answered <= asked;

    wire asleep = |control[11:10] || control[1];
    wire half_bias = control[3] ^ other_bias_bit;
    wire segments_off = control[2] || cu_darkens && control[0];
    wire [3:0] ports = four_ports_at_most && control[7:4] > 4 ? 4
                     : port_code_is_count && control[7:4] != 0 ? control[7:4] - 1 : control[7:4];
    wire [1:0] key_pins = !KEYS ? 0 : ~{control[9] || k1_frees_both && control[8], |control[9:8]};
    wire powering_up = KEYS && !(&(seen | 4'hf << (reset_ends_early ? FRAMES - 1 : FRAMES)));
    wire held = powering_up || !pin_n;

    // The key scan
    reg scanning = 0;
    reg [9:0] elapsed;
    reg [59:0] passes;
    wire request = asked != answered;
    wire [5:0] standby = standby_of(control[11:8]);
    wire [9:0] pulse = elapsed / PULSE;
    wire pulsing = scanning && pulse < 12;
    assign ks = held ? 6'b100000 : pulsing ? standby & 6'd1 << pulse % 6 : standby;
    always @(posedge osc)
        if (held) begin
            scanning <= 0;
            if (!pin_spares_request) asked <= answered;
        end else if (!scanning) begin
            scanning <= KEYS && !request && ki != 0;
            elapsed <= 0;
        end else if (elapsed != (other_scan_time ? 800 + 615 - SCAN : SCAN) - 1) begin
            elapsed <= elapsed + 1;
            if (pulsing && elapsed % PULSE == PULSE / 2) passes <= {ki, passes[59:5]};
        end else begin
            elapsed <= 0;
            if (ki == 0) scanning <= 0;
            else if (passes[59:30] != 0 && (one_pass || passes[59:30] == passes[29:0])) begin
                scanning <= 0;
                asked <= !answered;
            end
        end

    // The key read
    reg [4:0] falls = 0;
    wire [31:0] report = {asleep && !no_sleep_acknowledge, passes[59:30], 1'b1};
    always @(negedge cl or negedge ce)
        if (!ce) falls <= 0;
        else falls <= falls + 1;
    assign dout = held || (ce ? !reading || report[falls] : !request);

    // The LCD
    reg [8:0] phase = 0;
    wire [8:0] last_phase = (COMS == 4) != other_frame_rate ? 511 : 383;
    always @(posedge osc) phase <= phase == last_phase ? 0 : phase + 1;

    wire [31:0] slot = {30'd0, phase[8:7]};
    wire [31:0] row = (CHIP == 823) != other_com_order ? COMS - 1 - slot : slot;
    wire [1:0] high = {2{phase[6]}};  // the selected COM's rail
    wire [31:0] port_stride = port_stride_of_four ? 4 : COMS;
    integer n;
    always @* begin
        for (n = 0; n < COMS; n = n + 1)
            com[2*n+:2] = asleep || held && !pin_spares_coms ? 0 : n == slot ? high : high ^ 2'b10;
        for (n = 0; n < PINS; n = n + 1)
            if (held) seg[2*n+:2] = 0;
            else if (n < 12 && n < ports)
                seg[2*n+:2] = {2{data[n%12*port_stride] && !(ports_sleep && asleep)}};
            else if (n >= PINS - 2 && key_pins[(n+PINS)%2]) seg[2*n+:2] = {2{ks[(n+PINS)%2]}};
            else if (asleep) seg[2*n+:2] = 0;
            else if (data[n*COMS+row] && !segments_off) seg[2*n+:2] = ~high;
            else seg[2*n+:2] = half_bias ? high : high ^ 2'b01;
    end
endmodule
