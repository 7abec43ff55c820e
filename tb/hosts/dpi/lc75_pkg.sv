// The golden models and lc75sim's checkers, through DPI-C. Link liblc75dpi.a or load liblc75dpi.so.
package lc75_pkg;
    timeunit 1ns;
    timeprecision 1ps;

    // Bit 0 is S1, COM1, G1 or KS1. An LCD pin's rail is {msb, lsb}, and a VFD segment that is on
    // has both bits set. Only bit 0 of dout is used.
    typedef struct packed {
        bit [7:0]  dout, ks, com_lsb, com_msb;
        bit [31:0] grid;
        bit [63:0] seg_lsb, seg_msb;
    } lc75_outputs_t;

    typedef bit [511:0] lc75_display_t;  // D1 is bit 0

    // `control_n` is INH, RES or BLK.
    function automatic int unsigned lc75_pins(bit ce, bit cl, bit di, bit control_n, bit [4:0] ki);
        return 32'({ki, control_n, di, cl, ce});
    endfunction

    // A model. `known` is 1 where the value is defined. A name that is no chip's gives null.
    import "DPI-C" lc75_dpi_model_new = function chandle lc75_model_new(string chip);
    import "DPI-C" lc75_dpi_model_free = function void lc75_model_free(chandle model);
    import "DPI-C" lc75_dpi_model_set_pins = function void lc75_model_set_pins(
        chandle model, int unsigned pins);
    import "DPI-C" lc75_dpi_model_advance = function void lc75_model_advance(
        chandle model, longint unsigned ticks);
    import "DPI-C" lc75_dpi_model_outputs = function void lc75_model_outputs(
        chandle model, output lc75_outputs_t outputs, output lc75_outputs_t known);
    import "DPI-C" lc75_dpi_model_display = function void lc75_model_display(
        chandle model, output lc75_display_t display, output lc75_display_t known);

    import "DPI-C" pure function int unsigned lc75_dpi_key_matrix(
        int unsigned keys, int unsigned ks, bit diodes);

    // The KI lines for the keys that are down, KD1 being bit 0.
    function automatic bit [4:0] lc75_key_matrix(bit [29:0] keys, bit [5:0] ks, bit diodes = 1);
        return 5'(lc75_dpi_key_matrix(32'(keys), 32'(ks), diodes));
    endfunction

    // For lc75_checker.sv.
    import "DPI-C" function chandle lc75_dpi_checker_new(
        string chip, bit exact, int min_latency, int max_latency, int clock_hz, int osc_hz,
        bit diodes);
    import "DPI-C" function void lc75_dpi_checker_free(chandle handle);
    import "DPI-C" function bit lc75_dpi_checker_clock(
        chandle handle, bit rst, bit osc_en, int unsigned pins, int unsigned keys,
        logic [191:0] outputs);
    import "DPI-C" function string lc75_dpi_checker_message(chandle handle);
    import "DPI-C" function string lc75_dpi_checker_caveat(chandle handle);
    import "DPI-C" function longint unsigned lc75_dpi_checker_compared(chandle handle);
    import "DPI-C" function real lc75_dpi_checker_unjudged(chandle handle);
endpackage
