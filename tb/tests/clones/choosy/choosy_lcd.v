// Any of the LCD chips, by CHIP, with the choices of choices.vh. Its pins follow the model's after
// two clocks. Every chip has the control pin and the key pins here; a pin map ties off the rest.
`default_nettype none
`include "choices.vh"

module choosy_lcd #(parameter CHIP = 884) (
    depart, omit, fault, clk, rst, osc_en, ce, cl, di, pin_n, ki,
    seg_msb, seg_lsb, com_msb, com_lsb, ks, dout, display, cells
);
    `include "chips.vh"

    /* verilator lint_off UNUSEDSIGNAL */ // some of their bits are for other chips
    input  wire [47:0]     depart;
    input  wire [11:0]     omit;
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire [4:0]      fault, ki;
    input  wire            clk, rst, osc_en, ce, cl, di, pin_n;
    output reg  [PINS-1:0] seg_msb, seg_lsb;
    output reg  [COMS-1:0] com_msb, com_lsb;
    output reg  [5:0]      ks;
    output reg             dout;
    output reg  [BITS-1:0] display, cells;

    localparam [PINS-1:0] NONE = {PINS{1'b0}}, ALL = {PINS{1'b1}};
    localparam [2:0] ROWS = COMS[2:0], LAST_STEP = COMS == 3 ? 3'd5 : 3'd7;
    localparam [3:0] EVERY_FRAME = ~(4'hF << FRAMES);
    localparam [3:0] MOST_PORTS = CHIP == 824 ? 4'd12 : 4'd4;

    // The first clock samples the inputs.
    reg [4:0] ki_seen;
    reg       ce_seen, cl_seen, di_seen, pin_seen, tick, pin_before;

    always @(posedge clk) begin
        {ce_seen, cl_seen, di_seen, pin_seen, tick} <= {ce, cl, di, pin_n, osc_en};
        ki_seen <= `NO_KEYS ? 5'd0 : ki;
        pin_before <= pin_seen;
    end

    // The second latches a frame, and moves the counters.
    wire [WIDTH-1:0] word;
    wire             latch, wipe, reading, ce_rose, ce_fell, cl_fell;

    choosy_bus #(.WIDTH(WIDTH), .DD_BITS(DD_BITS), .ADDRESS(ADDRESS)) bus (
        .depart(depart), .clk(clk), .rst(rst), .ce(ce_seen), .cl(cl_seen), .di(di_seen),
        .word(word), .latch(latch), .wipe(wipe), .reading(reading),
        .ce_rose(ce_rose), .ce_fell(ce_fell), .cl_fell(cl_fell)
    );

    reg [8:0] control, next_control;  // in wire order, from bit 0
    reg [3:0] frames_seen, next_seen;
    reg [2:0] dd, due;                // `due` follows the last frame that came in order
    reg       taken;

    function integer first_bit(input [2:0] frame);
        first_bit = frame == 3'd0 ? 0 : frame == FRAMES[2:0] ? BITS
                  : FIRST + LATER * ({29'd0, frame} - 1);
    endfunction

    always @* begin : decode
        reg [WIDTH-1:0] spare;
        {dd, taken, next_control, next_seen, spare} = {4'd0, control, frames_seen, word};
        if (latch) begin
            dd = DD_BITS == 2 ? {1'b0, word[WIDTH-2], word[WIDTH-1]}
                              : {2'b00, DD_BITS == 1 && word[WIDTH-1]};
            if (`ALL_DD_UNUSED && dd >= FRAMES[2:0]) dd = 3'd0;
            spare[WIDTH-1-:2] = DD_BITS == 1 ? {1'b0, word[WIDTH-2]} : 2'b00;
            if (dd == 3'd0) spare[CONTROL_AT+:CONTROL] = {CONTROL{1'b0}};
            spare = spare >> (first_bit(dd + 3'd1) - first_bit(dd));
            taken = dd < FRAMES[2:0] && !(`CCB_ZEROS && spare != {WIDTH{1'b0}})
                    && !((`F844_SECOND_ALONE || `F821_SECOND_ALONE) && dd != 3'd0 && dd != due);
            if (taken && dd == 3'd0) next_control[CONTROL-1:0] = word[CONTROL_AT+:CONTROL];
            if (taken) next_seen[dd[1:0]] = 1'b1;
            if (taken && `RESET_ORDER && frames_seen != EVERY_FRAME)
                next_seen = dd == 3'd0 || dd == due ? ~(4'hE << dd) : 4'd0;
        end
    end

    // K1, K0, S1 and S0, where BU stands for S0.
    wire [3:0] asked = KEYS ? next_control[3:0]
                     : {3'b000, CHIP != 821 && next_control[CONTROL-1]};
    wire [3:0] mode  = asked & ~{{2{`NO_KEY_SEGMENTS}}, {2{`NO_SLEEP}}};
    wire       halt  = rst || !pin_seen
                       || KEYS && next_seen != EVERY_FRAME && !`NO_POWER_ON_RESET;
    wire [5:0] scan_ks;
    wire [1:0] key_pins;
    wire       sleep, scan_dout;

    choosy_keys #(.PULSE(COMS == 3 ? 48 : 64), .SCAN(COMS == 3 ? 615 : 800)) keys (
        .depart(depart), .fault(fault), .clk(clk), .rst(rst), .tick(tick), .halt(halt),
        .written(mode), .rewritten(taken && dd == 3'd0), .ce(ce_seen), .reading(reading),
        .ce_rose(ce_rose), .ce_fell(ce_fell), .cl_fell(cl_fell), .ki(KEYS ? ki_seen : 5'd0),
        .sleep(sleep), .key_pins(key_pins), .ks(scan_ks), .dout(scan_dout)
    );

    reg [6:0] age;
    reg [2:0] step;  // of 64T
    reg       halted, stopped, odd_frame, fresh;

    wire       stops  = halt || mode[1:0] != 2'b00 && (sleep || !`KEY_WRITE);
    wire [6:0] length = (`F821_PERIOD ? 7'd96 : 7'd64) + (`ONE_POLARITY_LONGER && step == 3'd0 ? 7'd8 : 7'd0);

    always @(posedge clk) begin : count
        integer n, from, to;
        {control, frames_seen, halted, stopped} <= {next_control, next_seen, halt, stops};
        if (taken || wipe) fresh <= 1'b1;
        else if (loads) fresh <= 1'b0;
        if (latch) due <= taken && (dd == 3'd0 || dd == due) ? dd + 3'd1 : 3'd0;
        if (wipe) display <= {BITS{1'b0}};
        if (taken) begin
            from = first_bit(dd);
            to = first_bit(dd + 3'd1);
            for (n = from; n < to; n = n + 1) display[n] <= word[n-from];
        end

        if (stops && !`LCD_PHASE || `F821_DP_PHASE && next_control != control) {step, age} <= 10'd0;
        else if (tick && !(`ALL_TICK && stopped && !stops)) begin
            age <= age + 7'd1;
            if (age + 7'd1 >= length) {step, age} <= {step == LAST_STEP ? 3'd0 : step + 3'd1, 7'd0};
            if (age + 7'd1 >= length && step == LAST_STEP)
                odd_frame <= `DATA_WAITS_TWO_FRAMES && !odd_frame;
        end
        if (rst) begin
            {frames_seen, due, odd_frame, fresh} <= 9'd1;
            {control, step, age} <= `ALL_ZERO ? {~(9'h1FF << CONTROL), 3'd3, 7'd20} : 19'd0;
        end
    end

    // The third draws the pins.
    wire       loads = fresh && (stopped || !(`ALL_AT_ONCE || `DATA_WAITS_TWO_FRAMES)
                                 || {odd_frame, step, age} == 11'd0);
    wire       two   = `NO_STATIC || control[0] && !`NO_HALF_DUTY;  // the LC75821's duty
    wire       dr    = CHIP == 821 || (CHIP == 823 ? !control[0] : control[CONTROL-(KEYS ? 1 : CHIP == 821 ? 1 : 3)]);
    wire       half  = `NO_THIRD_BIAS || dr && !`NO_HALF_BIAS;
    wire       sc    = CHIP != 821 && control[CHIP == 821 ? 0 : CONTROL - 2] && !`NO_SEGMENTS_OFF;
    wire [3:0] code  = CHIP == 844 ? {1'b0, control[0], control[1], control[2]}
                     : CHIP == 884 ? {1'b0, control[4], control[5], control[6]}
                     : CHIP == 824 ? {control[1], control[2], control[3], control[4]}
                     : KEYS && control[5:4] != 2'b00 ? {2'b00, control[4], control[5]} + 4'd1 : 4'd0;
    wire [3:0] count_of_ports = `NO_PORTS ? 4'd0 : code <= MOST_PORTS ? code
                              : `PORT_RESERVED ? 4'd0 : MOST_PORTS;

    // The strays that `fault` adds come from these histories.
    reg [33:0] dout_was;
    reg [1:0]  ks3_was, p1_was;
    reg [2:0]  mode_moved, control_moved;
    reg [1:0]  halted_was;
    reg        rose, wrote, bit_ended;
    reg [7:0]  read_ended;

    /* verilator lint_off BLKSEQ */ // each step sees the one before, within the clock
    always @(posedge clk) begin : draw
        reg [BITS-1:0]   shown;
        reg [4*PINS-1:0] planes;  // by COM; the LC75821's third is for static drive
        reg [PINS-1:0]   levels, ports, shared, dark, upper, lower;
        reg [COMS-1:0]   chosen;
        reg [5:0]        lines;
        reg [2:0]        row;
        reg              second, rests;
        integer          pin, com;

        if (loads) begin
            shown = display;
            if (`D9_STUCK_DARK) shown[8] = 1'b0;
            for (pin = 0; pin < PINS; pin = pin + 1) begin
                for (com = 0; com < COMS; com = com + 1)
                    planes[com*PINS+pin] = CHIP == 823 ? shown[pin*COMS+COMS-1-com]
                                         : CHIP != 821 || pin < 26 ? shown[pin*COMS+com]
                                         : pin == 52 || shown[(pin*COMS+com+1)%BITS];
                if (CHIP == 821) planes[2*PINS+pin] = shown[pin];
            end
        end
        if (fresh) for (pin = 0; pin < PINS; pin = pin + 1) levels[pin] = display[pin*COMS];

        {row, second} = {1'b0, step};
        if (`NO_WAVEFORM) {second, row} = step < ROWS ? {1'b0, step} : {1'b1, step - ROWS};
        if (CHIP == 821) begin
            {row, second} = `F821_HALF_WAVE || `NO_WAVEFORM ? {2'b00, step[1], step[2]} : {2'b00, step[2:1]};
            if (!two) {row, second} = {3'd2, step[2] ^ `F821_STATIC_WAVE};
        end
        chosen = CHIP == 821 && !two ? {COMS{1'b1}} : {{COMS-1{1'b0}}, 1'b1} << row;
        rests = `NO_WAVEFORM && (halted || sleep || sc);

        lines = scan_ks;
        if (`KS3_BOUNCES && ks3_was[1] != ks3_was[0]) lines[2] = ks3_was[1];
        if (`KS6_BLIPS_AFTER_RESET && halted_was == 2'b10 || `KS6_BLIPS_AT_MODE && mode_moved[2] && !halted)
            lines[5] = 1'b0;
        ks <= lines;

        ports = ~(ALL << count_of_ports);
        shared = KEYS ? {key_pins, NONE[PINS-3:0]} : NONE;
        dark = sc ? ALL : ~planes[row*PINS+:PINS];
        upper = rests ? ALL : halted || sleep ? NONE : dark ^ {PINS{second}};
        lower = rests || halted || sleep || half ? upper : {PINS{second}};
        dark = (halted || sc && `PORT_SC ? NONE : levels & ports) | {lines[1:0], NONE[PINS-3:0]} & shared;
        p1_was <= {p1_was[0], dark[0]};
        if (`PORT_BOUNCES && p1_was[1] != p1_was[0]) dark[0] = p1_was[1];
        if (`PORT_BLIPS_AT_CONTROL && control_moved[2]) dark = dark & ~ports;
        seg_msb <= upper & ~ports & ~shared | dark;
        seg_lsb <= lower & ~ports & ~shared | dark;
        com_msb <= rests ? {COMS{1'b1}} : halted || sleep ? {COMS{1'b0}} : chosen ^ {COMS{second}};
        com_lsb <= rests ? {COMS{1'b1}} : halted || sleep ? {COMS{1'b0}} : {COMS{!second}};
        if (CHIP == 821 && !two && `F821_STATIC_WAVE) {com_msb[1], com_lsb[1]} <= 2'b00;
        cells <= halted && !`LIT_IGNORES_RESET || sleep && !`LIT_IGNORES_SLEEP || sc && !`LIT_IGNORES_SC
                 ? {BITS{1'b0}} : shown;

        dout <= (`DO_AS_LATE_AS_TDC ? dout_was[33] : scan_dout)
                && !(`DO_BLIPS_AT_CE_RISE && rose && !halted || `DO_BLIPS_AT_CE_FALL && wrote && !halted
                     || `DO_BLIPS_BETWEEN_BITS && bit_ended && !halted
                     || `DO_BLIPS_AFTER_READ && read_ended[7] && !halted
                     || `DO_BLIPS_AT_RES_FALL && pin_before && !pin_seen);
        if (`DO_AS_LATE_AS_TDC) dout_was <= rst ? ~34'd0 : {dout_was[32:0], scan_dout};
        if (fault != 5'd0) begin
            {rose, wrote, bit_ended} <= {ce_rose && !reading, latch, cl_fell && ce_seen && reading};
            read_ended <= {read_ended[6:0], ce_fell && reading};
            ks3_was <= {ks3_was[0], scan_ks[2]};
            halted_was <= {halted_was[0], halted};
            mode_moved <= {mode_moved[1:0], next_control[3:0] != control[3:0]};
            control_moved <= {control_moved[1:0], next_control != control};
        end
    end
    /* verilator lint_on BLKSEQ */
endmodule
