// The whole core of an LCD chip on the CCB bus, from its pins. tb/dut/defines gives the chip's
// macros; NESTED says that it is built on lc75_lcd_chip. key_scan_proof.v has the debounce.
`default_nettype none
`ifdef CHIP

module lcd_chip_proof (
    input wire       clk,
    input wire       any_rst,
    input wire       any_osc_en,
`ifdef CONTROL_PIN
    input wire       `CONTROL_PIN,
`endif
`ifdef KEYS
    input wire [4:0] ki,
`endif
    input wire       ce,
    input wire       cl,
    input wire       di
);
    wire rst, osc_en, powered, unused_free, addressed_fall, blank;
    wire [`SEGMENTS-1:0] seg_msb, seg_lsb;
    wire [`COMMONS-1:0] com_msb, com_lsb;
    wire [`DISPLAY_BITS-1:0] display;

`ifdef CONTROL_PIN
    wire pin_low = !`CONTROL_PIN;

    proof_power power (.free(unused_free), .*);
`else
    wire pin_low = 1'b0;

    // Only `rst` can blank this chip again.
    proof_power #(.RST_RETURNS(1'b1)) power (.free(unused_free), .*);
`endif

    (* hierconn *) wire [`CONTROL_BITS-1:0] \core.control ;
`ifdef NESTED
    (* hierconn *) wire [7:0] \core.chip.ccb.address ;
    wire [7:0] core_address = \core.chip.ccb.address ;
`else
    (* hierconn *) wire [7:0] \core.ccb.address ;
    wire [7:0] core_address = \core.ccb.address ;
`endif

`ifdef KEYS
    wire dout, in_reset;
    wire [5:0] ks;
`ifdef NESTED
    (* hierconn *) wire [`FRAMES-1:0] \core.chip.keypad.frames_seen ;
    wire [`FRAMES-1:0] frames_seen = \core.chip.keypad.frames_seen ;
`else
    (* hierconn *) wire [`FRAMES-1:0] \core.frames_seen ;
    wire [`FRAMES-1:0] frames_seen = \core.frames_seen ;
`endif

    // Power-on reset cannot end before the last frame.
    reg [2:0] frames_were;
    wire [2:0] frames = rst ? 3'd0 : frames_were + {2'b00, addressed_fall && frames_were < `FRAMES};
    wire [2:0] late_frames;
    reg dout_was;

    assign blank = pin_low || frames < `FRAMES;

    always @(posedge clk) {frames_were, dout_was} <= {frames, dout};

    proof_delay #(.CLOCKS(5)) to_pins (.clk(clk), .now(blank), .then(in_reset));
    proof_delay #(.WIDTH(3), .CLOCKS(3)) to_core (.clk(clk), .now(frames), .then(late_frames));

    always @*
        if (powered) begin
            lemma_frames_seen : assert (3'($countones(frames_seen)) <= late_frames);
            reset_forces_key_pins : assert (!in_reset || dout && (ks & 6'b100011) == 6'b100000);
            reset_while_do_is_low : cover (in_reset && !dout_was);
        end
`else
    wire unused_fall = addressed_fall;

    assign blank = pin_low;
`endif

    `CHIP core (.*);
    latch_properties #(
        .ADDRESS(`ADDRESS), .DISPLAY_BITS(`DISPLAY_BITS), .CONTROL_BITS(`CONTROL_BITS)
    ) latches (.control(\core.control ), .*);
    lcd_properties #(.SEGMENTS(`SEGMENTS), .COMMONS(`COMMONS)) lcd (.static_drive(1'b0), .*);
endmodule

`endif
`default_nettype wire
