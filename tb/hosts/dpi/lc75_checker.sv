// A checker for each chip, to instantiate or bind beside a core. Its ports are named as the
// bundled core's, so `.*` connects them. docs/dpi.md describes the parameters.

// One file, so that a user adds one line to their build.
// verilator lint_off DECLFILENAME

// What the four share.
module lc75_checker #(
    parameter string CHIP        = "",
    parameter int    CLOCK_HZ    = 25_000_000,
    parameter int    OSC_HZ      = 0,
    parameter bit    EXACT       = 0,
    parameter int    MIN_LATENCY = 0,
    parameter int    MAX_LATENCY = 8,
    parameter bit    FATAL       = 1,
    parameter bit    DIODES      = 1
) (
    input  logic        clk, rst, osc_en, ce, cl, di, control_n,
    input  logic [4:0]  ki,
    input  logic [29:0] keys,
    input  logic [63:0] seg_msb, seg_lsb,
    input  logic [31:0] grid,
    input  logic [7:0]  com_msb, com_lsb, ks, dout,
    output bit          failed
);
    timeunit 1ns;
    timeprecision 1ps;
    import lc75_pkg::*;

    chandle handle = lc75_dpi_checker_new(CHIP, EXACT, MIN_LATENCY, MAX_LATENCY, CLOCK_HZ, OSC_HZ,
                                          DIODES);

    // The call has effects, so it is a statement of its own: no simulator may skip or repeat it.
    always @(posedge clk) begin : judge
        automatic bit ok = lc75_dpi_checker_clock(
            handle, rst !== 1'b0, osc_en, lc75_pins(ce, cl, di, control_n, ki), 32'(keys),
            {dout, ks, com_lsb, com_msb, grid, seg_lsb, seg_msb});
        if (!ok && !failed) begin
            failed <= 1;
            if (FATAL) $fatal(1, "%s: %s", CHIP, lc75_dpi_checker_message(handle));
            else $display("%m: %s: %s", CHIP, lc75_dpi_checker_message(handle));
        end
    end

    final begin
        if (lc75_dpi_checker_caveat(handle) != "")
            $display("%m: note: %s", lc75_dpi_checker_caveat(handle));
        if (lc75_dpi_checker_unjudged(handle) > 0)
            $display("%m: not checked: the display, for %.1f%% of its time on: %s",
                     100 * lc75_dpi_checker_unjudged(handle),
                     "the stimulus went beyond what the datasheet specifies");
        if (lc75_dpi_checker_message(handle) != "")
            $display("%m: failed");
        else if (lc75_dpi_checker_compared(handle) == 0)
            $fatal(1, "%s: no defined output of the core was compared", CHIP);
        else if (lc75_dpi_checker_unjudged(handle) == 1)
            $fatal(1, "%s: the display was on, but could never be judged", CHIP);
        else
            $display("%m: passed, with %0d comparisons", lc75_dpi_checker_compared(handle));
        lc75_dpi_checker_free(handle);
    end
endmodule

module lc75844_checker #(
    parameter int CLOCK_HZ = 25_000_000, OSC_HZ = 0, MIN_LATENCY = 0, MAX_LATENCY = 8,
    parameter bit EXACT = 0, FATAL = 1
) (
    input logic        clk, rst, osc_en, ce, cl, di, inh_n,
    input logic [21:0] seg_msb, seg_lsb,
    input logic [3:0]  com_msb, com_lsb
);
    timeunit 1ns;
    timeprecision 1ps;
    // verilator lint_off UNUSED
    bit failed;  // for the bench to read
    // verilator lint_on UNUSED
    lc75_checker #("lc75844", CLOCK_HZ, OSC_HZ, EXACT, MIN_LATENCY, MAX_LATENCY, FATAL) pins (
        .*, .control_n(inh_n), .seg_msb(64'(seg_msb)), .seg_lsb(64'(seg_lsb)),
        .com_msb(8'(com_msb)), .com_lsb(8'(com_lsb)), .grid('0),
        .ki('0), .keys('0), .ks('0), .dout('0));
endmodule

module lc75884_checker #(
    parameter int CLOCK_HZ = 25_000_000, OSC_HZ = 0, MIN_LATENCY = 0, MAX_LATENCY = 8,
    parameter bit EXACT = 0, FATAL = 1, DIODES = 1
) (
    input logic        clk, rst, osc_en, ce, cl, di, res_n,
    input logic [54:0] seg_msb, seg_lsb,
    input logic [3:0]  com_msb, com_lsb,
    input logic [4:0]  ki,
    input logic [5:0]  ks,
    input logic        dout,
    input logic [29:0] keys  // from the bench: the keys that are down, KD1 in bit 0
);
    timeunit 1ns;
    timeprecision 1ps;
    // verilator lint_off UNUSED
    bit failed;  // for the bench to read
    // verilator lint_on UNUSED
    lc75_checker #("lc75884", CLOCK_HZ, OSC_HZ, EXACT, MIN_LATENCY, MAX_LATENCY, FATAL,
                   DIODES) pins (
        .*, .control_n(res_n), .seg_msb(64'(seg_msb)), .seg_lsb(64'(seg_lsb)),
        .com_msb(8'(com_msb)), .com_lsb(8'(com_lsb)), .grid('0), .ks(8'(ks)), .dout(8'(dout)));
endmodule

module lc75821_checker #(
    parameter int CLOCK_HZ = 25_000_000, OSC_HZ = 0, MIN_LATENCY = 0, MAX_LATENCY = 8,
    parameter bit EXACT = 0, FATAL = 1
) (
    input logic        clk, rst, osc_en, ce, cl, di, inh_n,
    input logic [52:0] seg_msb, seg_lsb,
    input logic [1:0]  com_msb, com_lsb
);
    timeunit 1ns;
    timeprecision 1ps;
    // verilator lint_off UNUSED
    bit failed;  // for the bench to read
    // verilator lint_on UNUSED
    lc75_checker #("lc75821", CLOCK_HZ, OSC_HZ, EXACT, MIN_LATENCY, MAX_LATENCY, FATAL) pins (
        .*, .control_n(inh_n), .seg_msb(64'(seg_msb)), .seg_lsb(64'(seg_lsb)),
        .com_msb(8'(com_msb)), .com_lsb(8'(com_lsb)), .grid('0),
        .ki('0), .keys('0), .ks('0), .dout('0));
endmodule

module lc75725_checker #(
    parameter int CLOCK_HZ = 25_000_000, OSC_HZ = 0, MIN_LATENCY = 0, MAX_LATENCY = 8,
    parameter bit EXACT = 0, FATAL = 1
) (
    input logic        clk, rst, osc_en, ce, cl, di, blk_n,
    input logic [42:0] seg,
    input logic [10:0] grid
);
    timeunit 1ns;
    timeprecision 1ps;
    // verilator lint_off UNUSED
    bit failed;  // for the bench to read
    // verilator lint_on UNUSED
    lc75_checker #("lc75725", CLOCK_HZ, OSC_HZ, EXACT, MIN_LATENCY, MAX_LATENCY, FATAL) pins (
        .*, .control_n(blk_n), .seg_msb(64'(seg)), .seg_lsb(64'(seg)),
        .com_msb('0), .com_lsb('0), .grid(32'(grid)),
        .ki('0), .keys('0), .ks('0), .dout('0));
endmodule
// verilator lint_on DECLFILENAME
