// Every checker in both modes beside the bundled cores, and the LC75884's beside two clones.
// +fault=N plants a violation in the faulty one; +skew and +no_keys misstate the bench; +quiet ends
// while still in reset; +malformed follows the data with a short frame.
module all_chips;
    timeunit 1ns;
    timeprecision 1ps;
    import lc75_pkg::*;

    localparam int CLOCK_HZ = 10_000_000, LCD_HZ = 100_000, VFD_HZ = 2_500_000;

    logic clk = 0, rst = 1, inh_n = 0;
    int alone = 0;  // the chip that has the bus to itself, if any
    logic bus_ce, bus_cl, di, bus_dout;
    logic [29:0] keys = 0;
    wire res_n = inh_n, blk_n = inh_n;
    int count = 0, lcd_clocks = 100, fault = 0;
    bit no_keys = 0;
    initial forever #50 clk = !clk;
    always @(posedge clk) count <= rst ? 0 : count + 1;
    wire lcd_tick = count % lcd_clocks == lcd_clocks - 1, vfd_tick = count % 4 == 3;

    ccb_controller controller (.ce(bus_ce), .cl(bus_cl), .di, .dout(bus_dout));

`define CHECKERS(module_name, hz) \
    module_name #(.CLOCK_HZ(CLOCK_HZ), .OSC_HZ(hz), .FATAL(0)) conformance (.*); \
    module_name #(.EXACT(1), .MIN_LATENCY(4), .MAX_LATENCY(4), .FATAL(0)) exact (.*); \
    module_name #(.EXACT(1), .MAX_LATENCY(3), .FATAL(0)) hasty (.*);

    if (1) begin : ours_844
        wire osc_en = lcd_tick, ce = bus_ce && alone == 0, cl = bus_cl && alone == 0;
        logic [21:0] seg_msb, seg_lsb;
        logic [3:0] com_msb, com_lsb;
        lc75844 core (.*, .display());
        `CHECKERS(lc75844_checker, LCD_HZ)
    end

    if (1) begin : ours_821
        wire osc_en = lcd_tick, ce = bus_ce && alone == 821, cl = bus_cl && alone == 821;
        logic [52:0] seg_msb, seg_lsb;
        logic [1:0] com_msb, com_lsb;
        lc75821 core (.*, .display());
        `CHECKERS(lc75821_checker, LCD_HZ)
    end

    if (1) begin : ours_725
        wire osc_en = vfd_tick, ce = bus_ce && alone == 0, cl = bus_cl && alone == 0;
        logic [42:0] seg;
        logic [10:0] grid;
        lc75725 core (.*, .display());
        `CHECKERS(lc75725_checker, VFD_HZ)
    end

`define LATER_CHIP(number, segments, commons) \
    if (1) begin : ours_``number \
        wire osc_en = lcd_tick, ce = bus_ce && alone == number, cl = bus_cl && alone == number; \
        logic [segments-1:0] seg_msb, seg_lsb; \
        logic [commons-1:0] com_msb, com_lsb; \
        logic [5:0] ks; \
        wire dout; \
        wire [4:0] ki = lc75_key_matrix(keys, ks); \
        lc75``number core (.*, .display()); \
        `CHECKERS(lc75``number``_checker, LCD_HZ) \
    end

    `LATER_CHIP(823, 52, 3)
    `LATER_CHIP(824, 51, 4)
    `LATER_CHIP(854, 41, 4)
    `LATER_CHIP(853, 42, 3)
    `LATER_CHIP(883, 57, 3)

`define LC75884_PINS \
    wire osc_en = lcd_tick, ce = bus_ce && alone == 0, cl = bus_cl && alone == 0; \
    logic [54:0] seg_msb, seg_lsb; \
    logic [3:0] com_msb, com_lsb; \
    logic [5:0] ks; \
    wire dout; \
    wire [4:0] ki = no_keys ? 0 : lc75_key_matrix(keys, ks); \
    `CHECKERS(lc75884_checker, LCD_HZ)

    if (1) begin : ours_884
        `LC75884_PINS
        lc75884 core (.*, .display());
        assign bus_dout = dout;
    end

    if (1) begin : contrary
        `LC75884_PINS
        pullup (dout);
        contrary_lc75884 core (.*, .display());
    end

    if (1) begin : faulty
        `LC75884_PINS
        faulty_lc75884 core (.*, .fault(8'(fault)), .which(12'd1));
    end

    task automatic wait_ticks(int ticks);
        repeat (ticks) #10us;
    endtask

    // The package's own model, with no checker: P1 follows D1.
    task automatic try_model;
        chandle model = lc75_model_new("LC75844M");
        bit [63:0] bits = {56'b1 << 51 | 56'h801, 8'h44};
        lc75_outputs_t outputs, known;
        lc75_display_t display, display_known;
        for (int i = 0; i < 2 * 64; i++) begin
            lc75_model_set_pins(model, lc75_pins(i >= 16, i[0], bits[i/2], 1, 0));
        end
        lc75_model_set_pins(model, lc75_pins(0, 1, 0, 1, 0));
        lc75_model_advance(model, 384);
        lc75_model_outputs(model, outputs, known);
        lc75_model_display(model, display, display_known);
        $display("model: msb %0h lsb %0h of %0h, COM %0h %0h, display %0h of %0h",
                 outputs.seg_msb & known.seg_msb, outputs.seg_lsb & known.seg_lsb, known.seg_msb,
                 outputs.com_msb, outputs.com_lsb, display, display_known);
        lc75_model_free(model);
    endtask

    localparam bit [51:0] PATTERN = 52'hF_EDCB_A987_6543;
    bit [30:0] key_data;
    initial begin
        void'($value$plusargs("fault=%d", fault));
        if ($test$plusargs("skew")) lcd_clocks = 101;
        no_keys = $test$plusargs("no_keys") != 0;
        try_model();
        #2000;
        if ($test$plusargs("quiet")) $finish;
        rst = 0;
        #2000;
        for (int dd = 0; dd < 2; dd++)
            controller.write('h44, 72'({dd[0], 11'b0, PATTERN[43:0]}), 56);
        for (int dd = 0; dd < 4; dd++)
            controller.write('h42, {dd[0], dd[1], 18'b0, PATTERN >> dd}, 72);
        controller.write('h6E, 72'({4'd4, 10'd500}), 48);
        for (int dd = 1; dd <= 4; dd++)
            controller.write('h6E, 72'({dd[0], dd[1], dd[2], dd[3], PATTERN[dd+:44]}), 48);
        alone = 821;
        controller.write(-1, 72'(PATTERN), 56);
        alone = 823;
        controller.write('h41, 72'(PATTERN) << 16, 72);
        for (int dd = 0; dd < 4; dd++) begin
            alone = 824;
            controller.write('h41, 72'({dd[0], dd[1], 14'b0, PATTERN[dd+:48]}), 64);
            alone = 854;
            controller.write('h42, 72'({dd[0], dd[1], 14'b0, PATTERN[dd+:40]}), 56);
            alone = 853;
            if (dd < 3) controller.write('h42, 72'({dd[0], dd[1], 14'b0, PATTERN[dd+:40]}), 56);
            alone = 883;
            if (dd < 3) controller.write('h42, {dd[0], dd[1], 18'b0, PATTERN >> dd}, 72);
        end
        alone = 0;
        if ($test$plusargs("malformed")) controller.write('h42, 0, 71);
        wait_ticks(2);
        inh_n = 1;
        wait_ticks(300);
        keys[19-1] = 1;
        wait_ticks(850);
        keys = 0;
        controller.read_keys(key_data);
        $display("key data %h", key_data);
        wait_ticks(20);
        inh_n = 0;
        wait_ticks(20);
        $finish;
    end
endmodule
