// The display latches at 1/4 or 1/3 duty: for each segment pin in turn, a D bit for each COM.
`default_nettype none

module lc75_lcd_latches #(
    parameter SEGMENTS       = 4,
    parameter FRAME_SEGMENTS = 2,               // pins that the first frame fills
    parameter DD_BITS        = 1,
    parameter FRAMES         = 1 << DD_BITS,    // a higher DD is ignored
    parameter LATER_SEGMENTS = FRAME_SEGMENTS,  // pins in each other frame; the last may be short
    parameter COMMONS        = 4,               // or 3
    parameter LAST_COM_FIRST = 0                // D1 is under the last COM, not COM1
) (
    input  wire                              clk,
    // Stage 1
    input  wire                              latch,
    input  wire [               DD_BITS-1:0] dd,
    // Stage 2
    input  wire [COMMONS*FRAME_SEGMENTS-1:0] data,
    // Stage 3
    input  wire [                       1:0] com,
    output wire [              SEGMENTS-1:0] row,     // the bits for that COM
    output reg  [      COMMONS*SEGMENTS-1:0] display
);
    // The same bits as `display`, sorted by COM as they are written. A simulator then picks a
    // row as one word, and synthesis merges the copies. At 1/3 duty com4 is one more of com3.
    reg [SEGMENTS-1:0] com1, com2, com3, com4;
    reg [FRAMES-1:0] load;

    always @(posedge clk) load <= {{FRAMES - 1{1'b0}}, latch} << dd;

    genvar frame;
    generate
        for (frame = 0; frame < FRAMES; frame = frame + 1) begin : frames
            localparam FIRST = frame == 0 ? 0 : FRAME_SEGMENTS + (frame - 1) * LATER_SEGMENTS;
            localparam NEXT = frame == FRAMES - 1 ? SEGMENTS : FRAME_SEGMENTS + frame * LATER_SEGMENTS;
            localparam COUNT = NEXT - FIRST, BITS = COMMONS * COUNT;

            function [COUNT-1:0] for_com(input [BITS-1:0] bits, input integer index);
                integer pin;
                for (pin = 0; pin < COUNT; pin = pin + 1)
                    for_com[pin] = bits[COMMONS*pin+(LAST_COM_FIRST ? COMMONS-1-index : index)];
            endfunction

            always @(posedge clk)
                if (load[frame]) begin
                    display[COMMONS*FIRST+:BITS] <= data[BITS-1:0];
                    com1[FIRST+:COUNT] <= for_com(data[BITS-1:0], 0);
                    com2[FIRST+:COUNT] <= for_com(data[BITS-1:0], 1);
                    com3[FIRST+:COUNT] <= for_com(data[BITS-1:0], 2);
                    com4[FIRST+:COUNT] <= for_com(data[BITS-1:0], COMMONS - 1);
                end
        end
    endgenerate

    assign row = com[1] ? (com[0] ? com4 : com3) : (com[0] ? com2 : com1);
endmodule

`default_nettype wire
