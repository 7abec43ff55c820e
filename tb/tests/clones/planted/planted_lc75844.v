// An LC75844 as a user might write it, with bugs that add state. `bug` chooses one, and 0 none. A
// counter runs only for the bug that needs it, so that the state repeats as it would without it.
`default_nettype none

module planted_lc75844 (
    input  wire        clk,
    input  wire        rst,
    input  wire        osc_en,
    input  wire        ce,
    input  wire        cl,
    input  wire        di,
    input  wire        inh_n,
    input  wire [ 7:0] bug,
    output reg  [21:0] seg_msb,
    output reg  [21:0] seg_lsb,
    output reg  [ 3:0] com_msb,
    output reg  [ 3:0] com_lsb
);
    wire address_times_out = bug == 6;  // after 64T with no clock
    wire answers_41h = bug == 9;
    wire slips_a_byte = bug == 13;  // when the data starts like the address
    wire drops_late_frame = bug == 14;  // the second, if over 1500T after the first
    wire inh_clears_sc = bug == 16;
    wire write_loses_a_tick = bug == 22;
    wire write_blinks = bug == 23;  // for one clock
    wire blanks_when_idle = bug == 24;  // after 65535T with no write
    wire blanks_at_frame_192 = bug == 25;
    wire has_watchdog = bug == 31;  // of 32768 clocks with CE high
    wire loses_frame_in_inh_and_sc = bug == 34;
    wire drops_one_word = bug == 40;  // 16 bits of data, at one offset
    wire dies_after_six_steps = bug == 41;  // six transfers in a row, each of one kind
    // These break nothing that a controller or a person could observe.
    wire reset_keeps_write = bug == 18;
    wire sc_frame_keeps_data = bug == 33;
    wire counts_clocks = bug == 100;
    wire counts_ticks = bug == 101;

    reg [2:0] ce_q, cl_q;
    reg [1:0] di_q, inh_q;
    always @(posedge clk) begin
        ce_q  <= {ce_q[1:0], ce};
        cl_q  <= {cl_q[1:0], cl};
        di_q  <= {di_q[0], di};
        inh_q <= {inh_q[0], inh_n};
    end
    wire ce_high = ce_q[1], ce_rises = ce_q[2:1] == 2'b01, ce_falls = ce_q[2:1] == 2'b10;
    wire cl_rises = cl_q[2:1] == 2'b01, inhibited = !inh_q[1];

    reg [7:0] address;
    reg [55:0] shift;
    reg [87:0] data;
    reg [2:0] ports;
    reg writing, dr, sc, bu;
    reg [6:0] pause;
    reg [15:0] idle, watchdog;
    reg [39:0] uptime;
    wire latch = ce_falls && writing;

    always @(posedge clk) begin
        if (cl_rises || ce_rises || ce_falls || !address_times_out) pause <= 0;
        else if (osc_en && !pause[6]) pause <= pause + 1;
        if (latch || !(drops_late_frame || blanks_when_idle)) idle <= 0;
        else if (osc_en && !(&idle)) idle <= idle + 1;
        if (cl_rises || !ce_high || !has_watchdog) watchdog <= 0;
        else if (!watchdog[15]) watchdog <= watchdog + 1;
        if (counts_clocks || counts_ticks && osc_en) uptime <= uptime + 1;

        if (cl_rises && !ce_high) address <= {di_q[1], address[7:1]};
        else if (pause[6] && !ce_high) address <= 0;
        if (ce_rises) writing <= address == 8'h44 || answers_41h && address == 8'h41;
        else if (ce_falls || watchdog[15]) writing <= 0;
        if (cl_rises && ce_high && writing) shift <= {di_q[1], shift[55:1]};

        if (latch && !shift[55]) begin
            {ports, dr, sc, bu} <= {shift[49], shift[50], shift[51], shift[52], shift[53], shift[54]};
            if (slips_a_byte && shift[7:0] == 8'h44) data[43:0] <= {8'b0, shift[43:8]};
            else if (!(sc_frame_keeps_data && shift[53])) data[43:0] <= shift[43:0];
        end else if (latch && loses_frame_in_inh_and_sc && inhibited && sc) begin
            data[87:44] <= 0;
        end else if (latch && !(drops_late_frame && idle > 1500)) begin
            if (!(drops_one_word && shift[28:13] == 16'hBEEF)) data[87:44] <= shift[43:0];
        end
        if (inh_clears_sc && inhibited && inh_n && !ce_high) sc <= 0;
        if (rst) begin
            {address, pause, idle, watchdog, uptime} <= 0;
            if (!reset_keeps_write) writing <= 0;
        end
    end

    reg [2:0] steps;
    wire foreign_ends = ce_falls && !writing;
    wire [5:0] next_step = {
        latch && !shift[55], foreign_ends, latch && shift[52], foreign_ends, latch && shift[53], foreign_ends
    };
    always @(posedge clk) begin
        if (rst || !dies_after_six_steps) steps <= 0;
        else if (ce_falls && steps < 6) steps <= next_step[steps] ? steps + 1 : 0;
    end

    reg [8:0] phase;
    reg [7:0] frames;
    always @(posedge clk) begin
        if (rst || bu) phase <= 0;
        else if (osc_en && !(write_loses_a_tick && latch)) phase <= phase + 1;
        if (rst) frames <= 0;
        else if (osc_en && &phase && blanks_at_frame_192) frames <= frames + 1;
    end

    // The top of `uptime` is never reached, but it keeps the counter from being optimised away.
    wire dark = inhibited || bu || write_blinks && latch || blanks_when_idle && &idle ||
        &frames[7:6] || steps == 6 || &uptime;
    wire half = phase[6];
    wire [3:0] selected = 4'b1 << phase[8:7];
    wire [3:0] port_pins = inhibited ? 4'b0 : ~(4'hF << ports);
    wire [21:0] is_port = {18'b0, port_pins};
    wire [21:0] port_level = {18'b0, data[12], data[8], data[4], data[0]};
    wire [21:0] driven = dark ? 22'b0 : ~is_port;
    reg [21:0] lit;
    integer pin;
    always @* for (pin = 0; pin < 22; pin = pin + 1) lit[pin] = |(data[pin*4+:4] & selected) && !sc;

    always @(posedge clk) begin
        seg_msb <= driven & (half ? lit : ~lit) | is_port & port_level;
        seg_lsb <= driven & ({22{half}} ^ (dr ? ~lit : 22'b0)) | is_port & port_level;
        com_msb <= dark ? 4'b0 : half ? ~selected : selected;
        com_lsb <= dark || half ? 4'b0 : 4'hF;
    end
endmodule
