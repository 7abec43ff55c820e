// A checker for each chip, to instantiate or bind beside a core. Its ports are named as the
// bundled core's, so `.*` connects them. docs/dpi.md describes the parameters.

// One file, so that a user adds one line to their build.
// verilator lint_off DECLFILENAME

// What they share. The build adds each chip's module below it.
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
