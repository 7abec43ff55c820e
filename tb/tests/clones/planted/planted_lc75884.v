// An LC75884 as a user might write it, with bugs that add state. `bug` chooses one, and 0 none. A
// counter runs only for the bug that needs it, so that the state repeats as it would without it.
`default_nettype none

module planted_lc75884 (
    input  wire        clk,
    input  wire        rst,
    input  wire        osc_en,
    input  wire        ce,
    input  wire        cl,
    input  wire        di,
    input  wire        res_n,
    input  wire [ 4:0] ki,
    input  wire [ 7:0] bug,
    output reg  [54:0] seg_msb,
    output reg  [54:0] seg_lsb,
    output reg  [ 3:0] com_msb,
    output reg  [ 3:0] com_lsb,
    output reg  [ 5:0] ks,
    output wire        dout
);
    wire drops_long_frame = bug == 4;  // of over 2048T
    wire drops_256th_frame = bug == 5;
    wire wakes_at_256th_foreign_bit = bug == 7;
    wire forgets_slow_power_on = bug == 8;  // frames more than 1500T apart
    wire request_freezes_dr = bug == 10;
    wire loses_frame_asleep_in_res = bug == 12;
    wire skips_com1_in_256th_frame = bug == 19;
    wire blanks_when_idle = bug == 20;  // after 65535T with no write
    wire gives_up_on_4th_scan = bug == 28;
    wire gives_up_on_8th_scan = bug == 29;
    wire request_expires = bug == 34;  // after 8191T
    wire address_8fh_clears_request = bug == 40;
    wire do_blips_as_ce_rises = bug == 43;
    wire do_blips_after_write = bug == 44;
    wire s55_ignores_dr_with_sc = bug == 50;
    wire loses_frame_in_scan = bug == 57;
    wire do_dips_after_transfer = bug == 59;  // for 30 clocks
    // These break nothing that a controller or a person could observe.
    wire cl_unsynchronised = bug == 2;
    wire sc_frame_keeps_data = bug == 14;
    wire samples_ki_early = bug == 27;
    wire counts_clocks = bug == 100;
    wire do_is_late = bug == 102;  // 36 clocks in all, 1.44 us at 25 MHz

    reg [2:0] ce_q, cl_q;
    reg [1:0] di_q, res_q;
    reg [4:0] ki_first, ki_now;
    always @(posedge clk) begin
        ce_q <= {ce_q[1:0], ce};
        cl_q <= {cl_q[1:0], cl};
        di_q <= {di_q[0], di};
        res_q <= {res_q[0], res_n};
        {ki_now, ki_first} <= {ki_first, ki};
    end
    wire ce_high = ce_q[1], ce_rises = ce_q[2:1] == 2'b01, ce_falls = ce_q[2:1] == 2'b10;
    wire cl_rises = cl_unsynchronised ? cl && !cl_q[0] : cl_q[2:1] == 2'b01;
    wire cl_falls = cl_q[2:1] == 2'b10, di_now = cl_unsynchronised ? di : di_q[1];

    reg [7:0] address, writes, foreign_bits;
    reg [71:0] shift;
    reg [219:0] data;
    reg [3:0] seen;
    reg [2:0] ports;
    reg writing, reading, s0, s1, k0, k1, sc, dr, request, scanning;
    reg [15:0] idle;
    reg [11:0] ce_ticks;
    wire powering_on = !(&seen), in_reset = powering_on || !res_q[1], asleep = s0 || s1;
    wire foreign = !writing && !reading;
    wire [1:0] dd = {shift[70], shift[71]};
    wire latch = ce_falls && writing && !ce_ticks[11] && !(&writes);
    wire loses_third = loses_frame_in_scan && scanning ||
        loses_frame_asleep_in_res && asleep && !powering_on && !res_q[1];

    always @(posedge clk) begin
        if (ce_rises || !drops_long_frame) ce_ticks <= 0;
        else if (osc_en && !ce_ticks[11]) ce_ticks <= ce_ticks + 1;
        if (latch || !(blanks_when_idle || forgets_slow_power_on)) idle <= 0;
        else if (osc_en && !(&idle)) idle <= idle + 1;
        if (ce_falls && writing && drops_256th_frame) writes <= writes + 1;
        if (ce_rises || !wakes_at_256th_foreign_bit) foreign_bits <= 0;
        else if (cl_rises && ce_high && foreign) foreign_bits <= foreign_bits + 1;

        if (cl_rises && !ce_high) address <= {di_now, address[7:1]};
        if (ce_rises) {writing, reading} <= {address == 8'h42, address == 8'h43};
        if (cl_rises && ce_high && foreign && &foreign_bits) writing <= 1;
        if (ce_falls) {writing, reading} <= 0;
        if (cl_rises && ce_high && writing) shift <= {di_now, shift[71:1]};

        if (latch) begin
            seen <= (forgets_slow_power_on && powering_on && idle >= 1500 ? 0 : seen) | 4'b1 << dd;
            case (dd)
                0: begin
                    {s0, s1, k0, k1} <= {shift[61], shift[62], shift[63], shift[64]};
                    {ports, sc} <= {shift[65], shift[66], shift[67], shift[68]};
                    if (!(request_freezes_dr && request)) dr <= shift[69];
                    if (!(sc_frame_keeps_data && !powering_on && shift[68]))
                        data[55:0] <= shift[55:0];
                end
                1: data[111:56] <= shift[55:0];
                2: if (!loses_third) data[167:112] <= shift[55:0];
                default: data[219:168] <= shift[51:0];
            endcase
        end
        if (rst) {seen, writing, reading, address, writes, idle, ce_ticks} <= 0;
    end

    reg [9:0] step;
    reg [29:0] first_pass, second_pass, keys;
    reg [5:0] falls;
    reg [3:0] retries;
    reg [12:0] waited;
    reg sa, read_bit;
    wire [5:0] mode_lines = !s0 && s1 ? 6'b100000 : s0 && !s1 ? 6'b110000 : 6'b111111;
    wire [5:0] standby = mode_lines & ~{4'b0, k0, k0 || k1};
    wire [2:0] line = step[9:6] >= 6 ? step[8:6] - 3'd6 : step[8:6];
    wire [4:0] column = standby[line] ? ki_now : 5'b0;
    wire gives_up = gives_up_on_4th_scan && retries == 3 || gives_up_on_8th_scan && retries == 7;

    always @(posedge clk) begin
        if (osc_en) waited <= request && request_expires ? waited + 1 : 0;
        if (osc_en && !request && !scanning && |ki_now) begin
            {scanning, step, sa, retries} <= {1'b1, 10'd0, asleep, 4'd0};
        end else if (osc_en && scanning) begin
            step <= step == 799 ? 0 : step + 1;
            if (step < 768 && step[5:0] == (samples_ki_early ? 0 : 48)) begin
                if (step < 384) first_pass[line*5+:5] <= column;
                else second_pass[line*5+:5] <= column;
            end
            if (step == 799 && ki_now == 0) scanning <= 0;
            else if (step == 799 && second_pass != 0 && (first_pass == second_pass || gives_up))
                {request, scanning, keys} <= {2'b10, second_pass};
            else if (step == 799 && (gives_up_on_4th_scan || gives_up_on_8th_scan))
                retries <= retries + 1;
        end
        if (latch && dd == 0 && request) sa <= shift[61] || shift[62];
        if (ce_rises) begin
            {falls, read_bit} <= 1;
        end else if (cl_falls && ce_high && reading) begin
            read_bit <= falls < 30 ? keys[falls[4:0]] : falls == 30 && sa;
            if (falls < 40) falls <= falls + 1;
        end
        if (ce_falls && reading || &waited) request <= 0;
        if (address_8fh_clears_request && ce_falls && address == 8'h8F) request <= 0;
        if (in_reset) {scanning, request, keys, step} <= 0;
        if (rst) waited <= 0;
    end

    reg do_level;
    reg [4:0] dip;
    reg [31:0] do_delay;
    wire blip = do_blips_as_ce_rises && ce_rises || do_blips_after_write && ce_falls && writing ||
        dip != 0 && !ce_high;
    always @(posedge clk) begin
        if (do_dips_after_transfer && ce_falls && !reading) dip <= 30;
        else if (dip != 0) dip <= rst ? 0 : dip - 1;
        do_level <= in_reset || !blip && (ce_high ? ce_rises || !reading || read_bit : !request);
        do_delay <= do_is_late && !rst ? {do_delay[30:0], do_level} : ~32'b0;
    end
    assign dout = (do_is_late ? do_delay[31] : do_level) ? 1'bz : 1'b0;

    reg [8:0] phase;
    reg [7:0] frames;
    reg [39:0] uptime;
    always @(posedge clk) begin
        if (rst) uptime <= 0;
        else if (counts_clocks) uptime <= uptime + 1;
        if (in_reset || asleep) phase <= 0;
        else if (osc_en) phase <= &phase && &frames ? 128 : phase + 1;
        if (rst) frames <= 0;
        else if (osc_en && &phase && skips_com1_in_256th_frame) frames <= frames + 1;
    end

    // The top of `uptime` is never reached, but it keeps the counter from being optimised away.
    wire dark = in_reset || asleep || blanks_when_idle && &idle || &uptime, half = phase[6];
    wire [3:0] selected = 4'b1 << phase[8:7];
    wire [5:0] ks_next = in_reset ? {1'b1, standby[4:2], 2'b00} :
        scanning && step < 768 ? standby & 6'b1 << line : standby;
    wire [54:0] is_level = {!k0, !(k0 || k1), 49'b0, in_reset ? 4'b0 : ~(4'hF << ports)};
    wire [54:0] level = {ks_next[1:0], 49'b0, data[12], data[8], data[4], data[0]};
    wire [54:0] driven = dark ? 55'b0 : ~is_level;
    wire [54:0] half_bias = {dr && !(s55_ignores_dr_with_sc && sc), {54{dr}}};
    reg [54:0] lit;
    integer pin;
    always @* for (pin = 0; pin < 55; pin = pin + 1) lit[pin] = |(data[pin*4+:4] & selected) && !sc;

    always @(posedge clk) begin
        seg_msb <= driven & (half ? lit : ~lit) | is_level & level;
        seg_lsb <= driven & ({55{half}} ^ half_bias & ~lit) | is_level & level;
        com_msb <= dark ? 4'b0 : half ? ~selected : selected;
        com_lsb <= dark || half ? 4'b0 : 4'hF;
        ks <= ks_next;
    end
endmodule
