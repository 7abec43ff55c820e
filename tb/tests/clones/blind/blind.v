// Any of the nine chips, by CHIP, as a user might write it: one clock, word-wide, with a bit
// counter. It is correct while `bug` is 0. Any other value plants one bug of bugs.vh, through the
// hooks that are declared there.
`default_nettype none
module blind #(parameter CHIP = 844) (
    bug, clk, rst, osc_en, ce, cl, di, pin_n, ki,
    seg_msb, seg_lsb, com_msb, com_lsb, grid, ks, dout, drives
);
    `include "chips.vh"

    input wire [9:0] bug;
    input wire clk, rst, osc_en, ce, cl, di, pin_n;
    input wire [4:0] ki;
    output reg [PINS-1:0] seg_msb, seg_lsb;
    output reg [COMS-1:0] com_msb, com_lsb;
    output reg [10:0] grid;
    output reg [5:0] ks;
    output reg dout, drives;

    localparam VFD = CHIP == 725;
    localparam ROWS = VFD ? 11 : CHIP == 821 ? 3 : COMS;  // the LC75821's third is for static drive
    localparam [5:0] LAST_OF_PULSE = COMS == 4 ? 63 : 47;
    localparam [PINS-1:0] ALL = {PINS{1'b1}}, NONE = {PINS{1'b0}}, FIRST = 1;

    // The pins
    reg [2:0] ce_q, cl_q, pin_q;
    reg [1:0] di_q;
    reg [4:0] ki_q, keys_in;
    always @(posedge clk) begin
        {ce_q, cl_q, pin_q} <= {ce_q[1:0], ce, cl_q[1:0], cl, pin_q[1:0], pin_n};
        {di_q, keys_in, ki_q} <= {di_q[0], di, ki_q, ki};
    end
    wire busy = ce_q[2], ce_rise = ce_q[2:1] == 2'b01, ce_fall = ce_q[2:1] == 2'b10;
    wire cl_high = cl_q[2], cl_rise = cl_q[2:1] == 2'b01, cl_fall = cl_q[2:1] == 2'b10;
    wire pin_low = !pin_q[2], pin_rise = pin_q[2:1] == 2'b01, pin_fall = pin_q[2:1] == 2'b10;

    // The bus
    reg [7:0] address, count;  // count is of the CL rises since CE last changed
    reg [FRAME_BITS-1:0] frame;
    reg writing, reading;
    wire foreign = busy && !writing && !reading;
    wire [3:0] dd = frame[3:0] & DD_MASK;
    wire frame_end = ce_fall && writing && dd < FRAMES[3:0]
                  && (count == FRAME_BITS || CHIP == 823 && count >= 4);
    wire control_end = frame_end && dd == 0;

    // The latches
    reg [PINS-1:0] rows[0:ROWS-1];
    reg [11:0] control;
    reg [9:0] dimmer;
    reg [3:0] digits, seen;
    wire [11:0] new_control = control_of(frame[10:1]);
    wire asleep = |control[11:10] || control[1];
    wire half_bias = control[3], segments_off = control[2];
    wire [3:0] ports = control[7:4];
    wire powering_up = KEYS && !(&(seen | 4'hf << FRAMES));
    wire held = powering_up || pin_low;

    // The display's scan, in slots of 128T, or of 2048T on the VFD
    reg [10:0] phase;
    reg [3:0] slot;
    wire slot_end = osc_en && phase == (VFD ? 2047 : 127);
    wire last_slot = slot + 4'd1 >= (VFD ? digits : COMS[3:0]) || slot == 10;

    // The key scan
    reg scanning, request, sa, answering;
    reg [9:0] elapsed;
    reg [5:0] in_pulse;
    reg [11:0] pulse;
    reg [29:0] first_pass, second_pass;
    reg [31:0] report;
    wire key_down = keys_in != 0;
    wire deciding = osc_en && scanning && elapsed == SCAN - 1;
    wire agreed = first_pass == second_pass && second_pass != 0;

    `include "bugs.vh"

    always @(posedge clk) begin
        if (cl_rise && !miss_edge) begin
            if (!ce_q[1]) address <= {di_q[1], address[7:1]};
            else if (writing) frame <= {frame[FRAME_BITS-2:0], di_q[1]};
            if (count != 255) count <= count + 1;
        end
        if (ce_rise) begin
            writing <= address == ADDRESS || CHIP == 821 || take_write;
            reading <= KEYS && address == 8'h43 || take_read;
        end
        if (rst || ce_fall || abort) {writing, reading} <= 0;
        if (rst || ce_fall || forget_address) address <= 0;
        if (rst || ce_fall || ce_rise) count <= 0;
    end

    // A row with the D bits of one frame replaced.
    function [PINS-1:0] merged(input integer row, input [3:0] which, input [FRAME_BITS-1:0] bits);
        integer pin, d, first, last;
        begin
            merged = rows[row];
            first = bits_before(which);
            last = bits_before(which + 1);
            for (pin = 0; pin < PINS; pin = pin + 1) begin
                if (VFD) d = PINS * row + pin;
                else if (CHIP == 823) d = 3 * pin + 2 - row;
                else if (CHIP == 821) d = row == 2 ? pin : 2 * pin + row + (pin < 26 ? 0 : 1);
                else d = COMS * pin + row;
                if (d >= first && d < last) merged[pin] = bits[FRAME_BITS-1-(d-first)];
            end
        end
    endfunction

    wire latch = frame_end && !lose_frame;
    genvar g;
    generate for (g = 0; g < ROWS; g = g + 1) begin : latches
        always @(posedge clk)
            if (latch && !lose_data || wipe_second)
                rows[g] <= merged(g, wipe_second ? 1 : dd, wipe_second ? 0 : frame);
    end endgenerate

    integer r;
    always @(posedge clk) begin
        if (zero != 0) control <= control & ~zero;
        if (latch && dd == 0 && !VFD) control <= new_control & ~keep | control & keep;
        if (latch && dd == 0 && VFD) begin
            for (r = 0; r < 10; r = r + 1) if (keep == 0) dimmer[r] <= frame[47-r];
            for (r = 0; r < 4; r = r + 1) digits[r] <= frame[37-r];
        end
        if (zero != 0) dimmer <= 0;
        if (latch && KEYS) seen[dd[1:0]] <= 1;
        if (end_reset) seen <= 4'hf;
        if (rst || reset_again) seen <= 0;
        if (rst) {control, dimmer, digits} <= 0;
    end

    always @(posedge clk) begin
        if (osc_en) phase <= phase + 1;
        if (slot_end) {slot, phase} <= {last_slot ? {3'd0, skip_slot} : slot + 4'd1, 11'd0};
        if (rst || !VFD && (held || asleep)) {slot, phase} <= 0;
    end

    wire start = osc_en && !scanning && !request && key_down && !no_start;
    always @(posedge clk) if (KEYS) begin
        if (osc_en && scanning) begin
            elapsed <= elapsed + 1;
            in_pulse <= in_pulse + 1;
            if (in_pulse == LAST_OF_PULSE) {pulse, in_pulse} <= {pulse << 1, 6'd0};
            if (in_pulse == 40 && pulse != 0)
                {second_pass, first_pass} <= {keys_in, second_pass, first_pass[29:5]};
        end
        if (start || deciding || restart) {elapsed, in_pulse, pulse} <= 1;
        if (start) {scanning, sa} <= {1'b1, asleep};
        if (deciding && !key_down || give_up) scanning <= 0;
        else if (deciding && agreed && !disagree || hasty) {scanning, request} <= 2'b01;
        if (latch && dd == 0 && request && !keep_sa) sa <= |new_control[11:10];

        if (ce_rise) {answering, report} <= {request, sa, second_pass, 1'b1};
        else if (cl_fall && reading) report <= report >> 1;
        if (ce_fall && reading && answering && !keep_request || drop_request) request <= 0;
        if (rst || held) {scanning, answering} <= 0;
        if (rst || held && !keep_request) request <= 0;
    end

    // The outputs
    wire [5:0] standby = standby_of(control[11:8]);
    wire [5:0] lines = !KEYS ? 0 : held ? 6'b100000
                     : scanning && pulse != 0 ? standby & (pulse[11:6] | pulse[5:0]) : standby;
    wire released = held || (busy && !show_request ? !reading || report[0] : !request);
    always @(posedge clk) begin
        ks <= lines ^ flip_ks;
        dout <= released ^ flip_do;
        drives <= released == flip_do || push_pull;
    end

    wire static_drive = CHIP == 821 && !half_bias;
    wire off = (held || asleep || dark) && !flash;
    wire second = phase[6];
    wire [PINS-1:0] row = rows[static_drive ? 2 : {28'd0, slot}];
    wire [PINS-1:0] lit = (segments_off ? NONE : row) | force_lit
                        | (CHIP == 821 && half_bias ? FIRST << PINS - 1 : NONE);
    wire [PINS-1:0] port_pins = held || ports_off ? NONE : ~(ALL << ports);
    wire [PINS-1:0] key_pins = KEYS ? {~control[9], ~|control[9:8], NONE[PINS-3:0]} : NONE;
    wire [PINS-1:0] drawn = off ? NONE : ~(port_pins | key_pins);
    wire [PINS-1:0] levels = port_pins & (rows[0] ^ flip_ports)
                           | key_pins & {lines[1:0], NONE[PINS-3:0]};
    wire [COMS-1:0] selected = static_drive ? ALL[COMS-1:0] : FIRST[COMS-1:0] << slot;
    wire glowing = !off && phase[10:1] < (dimmer > 992 ? 992 : dimmer) - dimmer_error;
    wire [PINS-1:0] upper = second ? lit : ~lit;
    always @(posedge clk) begin
        seg_msb <= !VFD ? levels | drawn & upper : glowing ? row : NONE;
        seg_lsb <= levels | drawn & (half_bias || static_drive ? upper : {PINS{second}});
        com_msb <= off ? 0 : second ? ~selected : selected;
        com_lsb <= off ? 0 : {COMS{!second}};
        grid <= glowing ? 11'd1 << slot : 0;
    end
endmodule
