// The bugs of blind.v. Each was written without sight of what `lc75sim check` generates, and is for
// one chip. CHIP/NUMBER-*.vec names the fact that it breaks, and shows it. A bug has state only
// while it is planted, so that the core's state repeats as that of a core with no other bug would.
reg [23:0] n, next_n;
reg [16:0] memo, next_memo;
always @(posedge clk) {n, memo} <= rst ? 0 : {next_n, next_memo};

// The hooks, all 0 in a correct core
reg miss_edge, forget_address, take_write, take_read, abort;        // the bus
reg lose_frame, lose_data, wipe_second, end_reset, reset_again;     // the latches
reg [11:0] keep, zero;                                              // bits of `control`, or DM
reg skip_slot, dark, flash, ports_off;                              // the display
reg [PINS-1:0] force_lit, flip_ports;
reg [9:0] dimmer_error;
reg no_start, restart, give_up, hasty, disagree;                    // the key scan
reg keep_sa, keep_request, drop_request, show_request, flip_do, push_pull;
reg [5:0] flip_ks;

reg due;

// `due` from the last of `limit` steps until `clear`.
task after(input [23:0] limit, input step, input clear);
    begin
        due = n == limit;
        next_n = clear ? 0 : n + {23'd0, step && !due};
    end
endtask

// `due` at every `period`th step.
task every(input [23:0] period, input step);
    begin
        due = step && n == period - 1;
        next_n = due ? 0 : n + {23'd0, step};
    end
endtask

function [4:0] ones(input [29:0] keys);
    integer key;
    begin
        ones = 0;
        for (key = 0; key < 30; key = key + 1) ones = ones + {4'd0, keys[key]};
    end
endfunction

wire [15:0] checksum = frame[15:0] ^ frame[31:16] ^ frame[47:32] ^ {8'd0, frame[FRAME_BITS-1-:8]};

always @* begin
    {next_n, next_memo, due} = {n, memo, 1'b0};
    {miss_edge, forget_address, take_write, take_read, abort} = 0;
    {lose_frame, lose_data, wipe_second, end_reset, reset_again, keep, zero} = 0;
    {skip_slot, dark, flash, ports_off, dimmer_error} = 0;
    force_lit = NONE;
    flip_ports = NONE;
    {no_start, restart, give_up, hasty, disagree} = 0;
    {keep_sa, keep_request, drop_request, show_request, flip_do, push_pull, flip_ks} = 0;
    case (bug)
        // ---- A long hold, counted in T
        // LC75824: A write is abandoned after 100 ms with no clock
        101: begin after(5000, osc_en, !writing || cl_rise); abort = due; end
        // LC75823: Half an address is forgotten after 700T
        102: begin
            after(700, osc_en, busy || count == 0 || count > 7 || cl_rise);
            forget_address = due;
        end
        // LC75854: An address expires if CE has not risen after 0.4 s
        103: begin after(20000, osc_en, busy || count < 8); forget_address = due; end
        // LC75844: INH low for 2 s powers down the second bank of latches
        104: begin after(100000, osc_en, !pin_low); wipe_second = due && osc_en; end
        // LC75824: The ports go off after 2^18 T of power saving
        105: begin after(1 << 18, osc_en, !asleep); ports_off = due; end
        // LC75853: After 40,000T of sleep with no key, a key starts no scan
        106: begin after(40000, osc_en, !asleep || scanning || request); no_start = due; end
        // LC75883: A read is abandoned after 3000T with no clock
        107: begin after(3000, osc_en, !reading || cl_rise); abort = due; end
        // LC75883: RES low for 12,000T starts power-on reset again
        108: begin after(12000, osc_en, !pin_low); reset_again = due; end
        // LC75854: A key that is held for 5 s is taken as stuck, and not reported again
        109: begin after(250000, osc_en, !key_down && !scanning); no_start = due; end
        // LC75821: The display goes off after 30 s with no write
        110: begin after(1500000, osc_en, frame_end); dark = due; end
        // LC75725: BLK low for 2^20 T clears the dimmer
        111: begin after(1 << 20, osc_en, !pin_low); zero = {12{due}}; end
        // LC75725: The tube goes off after 0.5 s with no transfer
        112: begin after(1850000, osc_en, busy); dark = due; end
        // LC75853: A request that has waited 0.5 s is scanned afresh if a key is down
        113: begin after(19000, osc_en, !request); drop_request = due && key_down; end
        // LC75884: Power-on reset ends by itself after 1 s
        114: begin after(50000, osc_en, !powering_up); end_reset = due; end
        // LC75884: After 0.2 s of another device's transfer the bus is taken as idle, and a request
        // shows
        115: begin after(10000, osc_en, !foreign); show_request = due; end
        // LC75821: A second frame is dropped if it comes 0.5 s after the first
        116: begin after(25000, osc_en, frame_end); lose_frame = due && dd == 1; end
        // LC75823: The COMs stop after 2^16 T with SC = 1
        117: begin after(1 << 16, osc_en, !segments_off); dark = due; end

        // ---- A long hold, counted in clocks
        // LC75854: A write is abandoned when CE has been high for 2,500,000 clocks
        201: begin after(2500000, 1, !writing); abort = due; end
        // LC75821: A frame is abandoned if CLK stays high in it for 50,000 clocks
        202: begin after(50000, 1, !writing || !cl_high); abort = due; end
        // LC75884: A request expires after 2^22 clocks
        203: begin after(1 << 22, 1, !request); drop_request = due; end
        // LC75725: An address expires 25,000 clocks after its last bit
        204: begin after(25000, 1, busy || count < 8); forget_address = due; end
        // LC75823: After 6,000,000 idle clocks the receiver dozes, and misses the edge that wakes
        // it
        205: begin after(6000000, 1, busy || cl_rise); miss_edge = due; end
        // LC75883: RES low for 1,000,000 clocks clears the control data
        206: begin after(1000000, 1, !pin_low); zero = {12{due}}; end

        // ---- The Nth event
        // LC75823: Every 1000th frame is lost
        301: begin every(1000, frame_end); lose_frame = due; end
        // LC75824: The 300th transfer in a row to other devices is taken as the chip's
        302: begin after(299, ce_fall, writing); take_write = due; end
        // LC75853: Every 64th read leaves the request pending
        303: begin every(64, ce_fall && reading && answering); keep_request = due; end
        // LC75854: After 20 reports of a held key the next comes early, as on a keyboard
        304: begin
            after(20, deciding, !key_down && !scanning);
            hasty = due && scanning && elapsed == 400;
        end
        // LC75883: After 12 rescans it gives up until the keys are released
        305: begin
            after(12, deciding, request || !key_down && !scanning);
            give_up = deciding && n == 11 && !agreed;
            no_start = due;
        end
        // LC75884: The 1024th bit of another device's transfer clears the request
        306: begin after(1024, cl_rise, !foreign); drop_request = due; end
        // LC75844: The 16th pulse on INH with no write between enters a test mode that lights every
        // segment
        307: begin after(16, pin_rise, frame_end); force_lit = {PINS{due}}; end
        // LC75725: A blink counter's carry skips G1 in every 50th frame
        308: begin every(50, slot_end && last_slot && digits >= 4); skip_slot = due; end
        // LC75853: Every 600th LCD frame starts at COM2
        309: begin every(600, slot_end && last_slot); skip_slot = due; end
        // LC75854: Every 32nd waking is missed
        310: begin
            every(32, control_end && asleep && new_control[11:10] == 0);
            keep = {{2{due}}, 10'd0};
        end
        // LC75883: After ten false starts in a row, a key needs a second scan
        311: begin after(10, deciding && !key_down, deciding && key_down); disagree = due; end
        // LC75844: After 40 first frames with no second, the second bank is cleared as unused
        312: begin after(40, control_end, frame_end && dd == 1); wipe_second = due && osc_en; end
        // LC75821: 400 clocks with CE low overflow the bit counter, and the next frame is lost
        313: begin after(400, cl_rise && !busy, ce_fall); lose_frame = due; end
        // LC75884: The 128th frame while a request is pending clears it
        314: begin after(128, frame_end, !request); drop_request = due; end

        // ---- Another address
        // LC75823: It also takes the LC75834's address
        401: take_write = address == 8'h46;
        // LC75853: While a request is pending it answers a tuner's read
        402: take_read = address == 8'h2a && request;
        // LC75854: A tuner's address in the second pass restarts the scan
        403: restart = ce_rise && address == 8'h29 && pulse[11:6] != 0;
        // LC75725: It also takes the LC75710's address
        404: take_write = address == 8'h67;
        // LC75883: A debugging address, D9H, wakes it
        405: zero = {{2{ce_rise && address == 8'hd9}}, 10'd0};
        // LC75844: With CL resting high it also matches its address one clock late
        406: take_write = cl_high && address == 8'h89;
        // LC75884: Straight after a read, only the low half of the address is compared
        407: begin
            if (ce_fall) next_memo[0] = reading;
            take_write = memo[0] && address[3:0] == 2;
        end
        // LC75824: In power saving it also takes the LC75847's address
        408: take_write = asleep && address == 8'h85;

        // ---- A rare combination
        // LC75824: With CU = 1 at 1/2 bias in power saving, P9 to P12 are inverted
        501: if (control[0] && half_bias && asleep) flip_ports = ALL << 8;
        // LC75823: With INH low, the frame that ends power saving does not change DR
        502: keep[3] = pin_low && asleep && !new_control[1];
        // LC75854: SA misses a mode written during a request if K0 and K1 change with it
        503: keep_sa = new_control[9:8] != control[9:8];
        // LC75853: The third frame, written in sleep after the second pass, is lost
        504: lose_frame = dd == 2 && asleep && scanning && pulse == 0;
        // LC75883: RES that falls in another device's transfer leaves the request pending
        505: begin if (pin_fall) next_memo[0] = foreign; keep_request = pin_low && memo[0]; end
        // LC75884: A write that wakes it while a request is pending does not change the ports
        506: keep[7:4] = {4{request && asleep && new_control[11:10] == 0}};
        // LC75725: While BLK is low, a control frame that lowers GN does not change DM
        507: keep[0] = pin_low && {frame[34], frame[35], frame[36], frame[37]} < digits;
        // LC75821: INH rising within the second frame loses it
        508: begin after(1, pin_rise, !writing); lose_frame = due && dd == 1; end
        // LC75844: In power saving, INH rising within an address clears it
        509: forget_address = pin_rise && asleep && !busy;
        // LC75854: At 1/2 bias with K0 K1 = 01, SC does not darken S40
        510: begin
            if (half_bias && control[9:8] == 2'b01) force_lit = rows[{28'd0, slot}] & FIRST << PINS
                - 2;
        end
        // LC75725: A digit just beyond GN is not stored
        511: lose_data = digits >= 4 && dd == digits + 4'd1;

        // ---- A particular value
        // LC75823: The byte 1BH, as a frame's 18th, is taken for an escape and the frame is dropped
        601: lose_frame = count == 160 && frame[23:16] == 8'hd8;
        // LC75824: Data that starts with the address twice is taken for a resynchronisation
        602: lose_frame = frame[FRAME_BITS-1-:16] == 16'h8282;
        // LC75725: A carry is lost in the dimmer's comparison at DM = 639 alone
        603: if (dimmer == 639) dimmer_error = 128;
        // LC75821: Exactly 32 ones and then a zero are taken for a line reset
        604: begin
            after(33, cl_rise, !writing || cl_rise && !di_q[1]);
            abort = cl_rise && !di_q[1] && n == 32;
        end
        // LC75853: The six keys of KI4, and no other, are taken for a short circuit
        605: disagree = second_pass == {6{5'b01000}};
        // LC75854: A four-bit count of the keys takes 16 for none
        606: if (deciding) disagree = ones(second_pass) == 16;
        // LC75883: A ghost filter rejects four keys at a rectangle's corners on KS3 and KS4
        607: begin
            if (deciding) disagree = ones(second_pass) == 4 && second_pass[14:10] ==
                second_pass[19:15] && ones(second_pass & 30'h7c00) == 2;
        end
        // LC75823: A short frame of exactly five bytes is dropped
        608: lose_frame = count == 40;
        // LC75884: A six-bit counter takes a read of 64 to 95 clocks for an unfinished one
        609: keep_request = reading && !held && count[7:5] == 2;
        // LC75884: KD1, KD5 and KD30 together are a leftover reset chord
        610: reset_again = request && second_pass == 30'h20000011;

        // ---- A stray pulse, or DO driven high
        // LC75853: DO is low for a clock when a scan ends with no key
        701: flip_do = deciding && !key_down && !busy;
        // LC75854: In a read, DO is low for a clock between KD15 and KD16 when both are 1
        702: flip_do = reading && cl_fall && report[1:0] == 2'b11 && count == 16;
        // LC75883: DO is low for a clock as RES rises in sleep
        703: flip_do = pin_rise && asleep;
        // LC75884: KS4 is high for a clock between the pulses of KS2 and KS3
        704: flip_ks[3] = osc_en && scanning && pulse[1] && in_pulse == LAST_OF_PULSE;
        // LC75824: P10 is inverted for a clock when DR changes
        705: flip_ports[9] = control_end && new_control[3] != half_bias;
        // LC75854: In sleep, KS6 is low for a clock as the last frame is latched
        706: flip_ks[5] = frame_end && dd == 3 && asleep && !held && !scanning;
        // LC75853: DO is low for a clock as a third scan starts
        707: begin
            after(1, deciding, !scanning);
            flip_do = due && deciding && key_down && !agreed && !busy;
        end
        // LC75725: While BLK is low, the grid is on for a clock as a frame is latched
        708: flash = frame_end;
        // LC75823: In power saving, the COMs are driven for a clock as a frame is latched
        709: flash = frame_end && !held && new_control[1];
        // LC75883: DO is driven high in a read, for a faster edge
        710: push_pull = reading && count != 0;
        // LC75854: A pending request is released for a clock at the end of each LCD frame
        711: flip_do = request && !busy && slot_end && last_slot;

        // ---- A race between the bus and the oscillator
        // LC75824: A frame is lost if CE falls in the clock of a tick
        801: lose_frame = osc_en;
        // LC75823: A frame is lost if it comes in the LCD frame's last T, as the buffers swap
        802: lose_frame = last_slot && phase == 127;
        // LC75853: The request stays if the read's CE falls in the clock of a tick
        803: keep_request = osc_en && !held;
        // LC75854: A scan that ends within an address is repeated
        804: disagree = !busy && count != 0 && count < 8;
        // LC75725: A digit is lost if it comes in the first 4T of its own slot, as the RAM is read
        805: lose_data = dd == slot + 4'd1 && phase < 4;
        // LC75853: A write whose CE rises within 1T of a read is lost
        806: begin
            if (osc_en) next_memo[0] = 0;
            if (reading) next_memo[0] = 1;
            abort = writing && memo[0];
        end
        // LC75884: A scan is repeated if CE rose in its last T
        807: begin
            if (osc_en) next_memo[0] = 0;
            if (ce_rise) next_memo[0] = 1;
            disagree = memo[0];
        end

        // ---- What came before, or how fast
        // LC75844: A first frame is skipped as unchanged if its 16-bit checksum is that of the last
        901: if (control_end) {next_memo, lose_frame} = {1'b1, checksum, memo == {1'b1, checksum}};
        // LC75854: The second frame is lost if it comes straight after the fourth
        902: begin
            if (frame_end) next_memo[3:0] = dd;
            lose_data = memo[3:0] == 3 && dd == 1 && !powering_up;
        end
        // LC75824: Frames queue in a FIFO of eight that passes one on every 2T, and overflows
        903: begin
            if (osc_en && n != 0) next_memo[0] = !memo[0];
            lose_frame = n == 8;
            next_n = n + {23'd0, frame_end && !lose_frame} - {23'd0, osc_en && memo[0] && n != 0};
        end
        // LC75844: A glitch filter that adapts to a slow CL takes a shortest high pulse for noise
        904: begin
            if (cl_rise) next_memo[0] = n >= 1000;
            after(1000, 1, cl_rise || cl_fall);
            abort = writing && cl_fall && memo[0] && n < 5;
        end
        // LC75821: Going back from static drive to 1/2 duty clears D54 to D106
        905: begin
            next_memo[1:0] = {memo[0], half_bias};
            wipe_second = memo[1:0] == 2'b01 && !busy;
        end
        // LC75883: The third separate press of the same key in a row needs a second scan
        906: begin
            if (deciding && agreed) next_memo = {1'b0, second_pass[15:0] ^ {2'd0,
                second_pass[29:16]}};
            after(2, ce_fall && reading && !key_down, deciding && agreed && (n == 2 || next_memo !=
                memo));
            disagree = due && next_memo == memo;
        end
        default: ;
    endcase
end
