// A user's own bench for an LC75884 core, with lc75sim's checker bound into the core.
`ifndef CORE
`define CORE lc75884
`endif

module bench;
    timeunit 1ns;
    timeprecision 1ps;
    import lc75_pkg::*;

    localparam int CLOCK_HZ = 10_000_000, OSC_HZ = 50_000;

    logic clk = 0, rst = 1, res_n = 1;
    logic ce, cl, di, dout;
    logic [29:0] keys = 0;
    logic [5:0] ks;
    wire [4:0] ki = lc75_key_matrix(keys, ks);

    int divider = 0;
    wire osc_en = divider == CLOCK_HZ / OSC_HZ - 1;
    initial forever #50 clk = !clk;
    always @(posedge clk) divider <= rst || osc_en ? 0 : divider + 1;

    ccb_controller controller (.*);
    // verilator lint_off PINCONNECTEMPTY
    `CORE core (.*, .seg_msb(), .seg_lsb(), .com_msb(), .com_lsb(), .display());
    // verilator lint_on PINCONNECTEMPTY

    task automatic wait_ticks(int count);
        repeat (count) @(negedge osc_en);
        @(negedge clk);
    endtask

    bit [30:0] key_data;
    initial begin
        #2000 rst = 0;
        #2000;
        for (int dd = 0; dd < 4; dd++)
            controller.write('h42, {dd[0], dd[1], 18'b0, 52'h1_2345_6789_ABCD}, 72);
        wait_ticks(1100);
        keys[7-1] = 1;
        wait_ticks(850);
        keys = 0;
        controller.read_keys(key_data);
        $display("key data %h", key_data);
        wait_ticks(50);
        res_n = 0;
        wait_ticks(50);
        $finish;
    end
endmodule

// All that the bench needs for its core to be checked.
bind `CORE lc75884_checker #(.CLOCK_HZ(10_000_000), .OSC_HZ(50_000)) check (.*, .keys(bench.keys));
