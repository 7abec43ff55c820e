// A whole LCD chip on the CCB bus, with keys or without. A top gives its sizes, says where the
// fields lie in `shift`, and decodes `control`. lc75_sync.v describes the stages.
`default_nettype none

module lc75_lcd_chip #(
    parameter [7:0] ADDRESS        = 8'h42,  // for a write; the keys are read at the next one
    parameter       FRAME_BITS     = 56,
    parameter       CONTROL_BITS   = 8,      // in the frame whose DD is 0
    // As in lc75_lcd_latches.v and lc75_quarter_duty.v
    parameter       SEGMENTS       = 8,
    parameter       COMMONS        = 4,
    parameter       LAST_COM_FIRST = 0,
    parameter       FRAMES         = 1,      // up to 4
    parameter       FRAME_SEGMENTS = SEGMENTS / FRAMES,
    parameter       LATER_SEGMENTS = FRAME_SEGMENTS,
    parameter       PORTS          = 4,
    // As in lc75_key_scan.v, or 0 for no keys
    parameter       PULSE_TICKS    = 0,
    parameter       SCAN_TICKS     = 0
) (
    input  wire                              clk,
    input  wire                              rst,
    input  wire                              osc_en,
    // The chip's pins
    input  wire                              ce,
    input  wire                              cl,
    input  wire                              di,
    input  wire                              control_pin,   // INH, or RES with keys
    input  wire [                       4:0] ki,
    output reg  [                       5:0] ks,
    output wire                              dout,
    output wire [              SEGMENTS-1:0] seg_msb,
    output wire [              SEGMENTS-1:0] seg_lsb,
    output wire [               COMMONS-1:0] com_msb,
    output wire [               COMMONS-1:0] com_lsb,
    output wire [      COMMONS*SEGMENTS-1:0] display,
    // The frame, and its fields
    output wire [            FRAME_BITS-1:0] shift,
    input  wire [COMMONS*FRAME_SEGMENTS-1:0] data,
    input  wire [          CONTROL_BITS-1:0] control_data,
    input  wire [                       1:0] dd,
    // The latched control data, and what it means
    output reg  [          CONTROL_BITS-1:0] control,
    input  wire                              sleep,
    input  wire [       $clog2(PORTS+1)-1:0] port_count,
    input  wire                              sc,
    input  wire                              half_bias,
    input  wire [                       3:0] key_mode       // {S0, S1, K0, K1}
);
    wire rst1, ce1, cl1, di1, rst2, tick2, control_pin2;

    lc75_sync #(.WIDTH(4), .STAGE(1)) bus_sync (
        .clk(clk), .pins({rst, ce, cl, di}), .synced({rst1, ce1, cl1, di1})
    );
    lc75_sync #(.WIDTH(3), .STAGE(2)) drive_sync (
        .clk(clk), .pins({rst, osc_en, control_pin}), .synced({rst2, tick2, control_pin2})
    );

    wire [7:0] address;
    wire latch;
    wire latch_control = latch && dd == 2'd0;

    lc75_ccb #(.ADDRESS(ADDRESS), .FRAME_BITS(FRAME_BITS)) ccb (
        .clk(clk), .rst(rst1), .ce(ce1), .cl(cl1), .di(di1),
        .latch(latch), .address(address), .shift(shift)
    );

    always @(posedge clk)
        if (rst1) control <= {CONTROL_BITS{1'b0}};
        else if (latch_control) control <= control_data;

    wire blank;
    wire [1:0] key_pins;
    wire [5:0] ks3;
    reg [1:0] key_pins3;

    generate
        if (SCAN_TICKS != 0) begin : keypad
            localparam [FRAMES-1:0] FIRST_FRAME = 1;

            reg [FRAMES-1:0] frames_seen;  // power-on reset lasts until all have come
            reg mode_set;

            always @(posedge clk) begin
                mode_set <= latch_control;
                if (rst1) frames_seen <= {FRAMES{1'b0}};
                else if (latch) frames_seen <= frames_seen | FIRST_FRAME << dd;
            end

            wire s0, s1, k0, k1, request, sa, taken;
            wire [4:0] ki2;
            wire [29:0] keys;
            wire [5:0] standby = s0 == s1 ? 6'b111111 : s0 ? 6'b110000 : 6'b100000;

            assign {s0, s1, k0, k1} = key_mode;
            assign blank = !control_pin2 || !(&frames_seen);
            assign key_pins = blank || k0 ? 2'b00 : {1'b1, !k1};

            lc75_sync #(.WIDTH(5), .STAGE(2)) key_sync (.clk(clk), .pins(ki), .synced(ki2));

            lc75_key_scan #(.PULSE_TICKS(PULSE_TICKS), .SCAN_TICKS(SCAN_TICKS)) scan (
                .clk(clk), .reset(blank), .tick(tick2), .ki(ki2),
                .lines(standby & {4'b1111, key_pins}), .sleep(sleep), .mode_set(mode_set),
                .taken(taken), .ks(ks3), .request(request), .keys(keys), .sa(sa)
            );

            lc75_key_read #(.ADDRESS(ADDRESS + 8'd1)) read (
                .clk(clk), .ce(ce1), .cl(cl1), .address(address), .reset(blank), .taken(taken),
                .request(request), .keys(keys), .sa(sa), .dout(dout)
            );
        end else begin : no_keypad
            wire [16:0] unused = {ki, key_mode, address};

            assign blank = !control_pin2;
            assign {key_pins, ks3, dout} = {2'b00, 6'b000000, 1'b1};
        end
    endgenerate

    always @(posedge clk) begin
        key_pins3 <= key_pins;
        ks        <= ks3;
    end

    // With keys, power-on reset already holds the frame counter.
    lc75_quarter_duty #(
        .SEGMENTS(SEGMENTS), .COMMONS(COMMONS), .LAST_COM_FIRST(LAST_COM_FIRST), .DD_BITS(2),
        .FRAMES(FRAMES), .FRAME_SEGMENTS(FRAME_SEGMENTS), .LATER_SEGMENTS(LATER_SEGMENTS),
        .PORTS(PORTS)
    ) lcd (
        .clk(clk), .latch(latch), .dd(dd), .data(data), .tick(tick2), .blank(blank),
        .sleep(sleep || SCAN_TICKS == 0 && rst2), .port_count(port_count), .sc(sc), .dr(half_bias),
        .key_pins(key_pins3), .key_high(ks3[1:0]), .display(display),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb)
    );
endmodule

`default_nettype wire
