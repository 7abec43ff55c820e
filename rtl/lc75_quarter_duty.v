// The display side of an LCD chip on the CCB bus: latches, 128T for each COM, and the ports.
// It runs at 1/4 duty unless COMMONS is 3. lc75_lcd_latches.v explains the frames' parameters.
`default_nettype none

module lc75_quarter_duty #(
    parameter SEGMENTS       = 8,
    parameter FRAME_SEGMENTS = 4,
    parameter DD_BITS        = 1,
    parameter FRAMES         = 1 << DD_BITS,
    parameter LATER_SEGMENTS = FRAME_SEGMENTS,
    parameter COMMONS        = 4,
    parameter LAST_COM_FIRST = 0,
    parameter PORTS          = 4   // the first pins; each shows its first D bit
) (
    input  wire                              clk,
    // Stage 1
    input  wire                              latch,
    input  wire [               DD_BITS-1:0] dd,
    // Stage 2
    input  wire [COMMONS*FRAME_SEGMENTS-1:0] data,
    input  wire                              tick,
    input  wire                              blank,       // every pin low
    input  wire                              sleep,       // every pin low but the ports
    input  wire [       $clog2(PORTS+1)-1:0] port_count,  // above PORTS acts as PORTS
    input  wire                              sc,
    input  wire                              dr,          // 1 is 1/2 bias
    // Stage 3
    input  wire [                       1:0] key_pins,    // the last two pins, when they scan keys
    input  wire [                       1:0] key_high,
    output wire [      COMMONS*SEGMENTS-1:0] display,
    // Stage 4
    output wire [              SEGMENTS-1:0] seg_msb,
    output wire [              SEGMENTS-1:0] seg_lsb,
    output wire [               COMMONS-1:0] com_msb,
    output wire [               COMMONS-1:0] com_lsb
);
    localparam [SEGMENTS-PORTS-3:0] PLAIN_PINS = 0;
    localparam [PORTS-1:0] NO_PORTS = 0;
    localparam [COMMONS-1:0] COM1 = 1;

    wire [1:0] com;
    wire second_half;
    wire [SEGMENTS-1:0] row;
    wire [PORTS-1:0] port_data;
    reg [PORTS-1:0] ports;
    reg stopped, segments_off, half_bias;

    always @(posedge clk) begin
        ports        <= blank ? NO_PORTS : ~(~NO_PORTS << port_count);
        stopped      <= blank || sleep;
        segments_off <= sc;
        half_bias    <= dr;
    end

    lc75_lcd_phase #(.STEP_TICKS(64), .STEP_BITS(3), .STEPS(2 * COMMONS)) phase (
        .clk(clk), .hold(blank || sleep), .tick(tick), .step({com, second_half})
    );

    lc75_lcd_latches #(
        .SEGMENTS(SEGMENTS), .FRAME_SEGMENTS(FRAME_SEGMENTS), .DD_BITS(DD_BITS), .FRAMES(FRAMES),
        .LATER_SEGMENTS(LATER_SEGMENTS), .COMMONS(COMMONS), .LAST_COM_FIRST(LAST_COM_FIRST)
    ) latches (
        .clk(clk), .latch(latch), .dd(dd), .data(data), .com(com), .row(row), .display(display)
    );

    genvar port;
    generate
        for (port = 0; port < PORTS; port = port + 1) begin : port_bits
            assign port_data[port] = display[COMMONS*port];
        end
    endgenerate

    lc75_lcd_drive #(.SEGMENTS(SEGMENTS), .COMMONS(COMMONS)) drive (
        .clk(clk), .stopped(stopped), .second_half(second_half), .half_bias(half_bias),
        .selected(COM1 << com), .lit(segments_off ? {SEGMENTS{1'b0}} : row),
        .logic_pins({key_pins, PLAIN_PINS, ports}),
        .logic_high({key_high, PLAIN_PINS, ports & port_data}),
        .seg_msb(seg_msb), .seg_lsb(seg_lsb), .com_msb(com_msb), .com_lsb(com_lsb)
    );
endmodule

`default_nettype wire
