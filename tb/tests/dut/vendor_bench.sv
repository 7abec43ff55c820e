// Tries each bundled vendor block. The data are inverted until all have given the right answers.
module vendor_bench (
    input  wire         clk,
    input  wire         ce,
    input  wire         cl,
    input  wire         di,
    output wire [105:0] display
);
    `define EXPECT(value, wanted) if ((value) != (wanted)) $fatal(1, `"value is %0h`", value)

    int  t = 0;
    wire passed = t == 3000;
    always @(posedge clk) if (!passed) t <= t + 1;

    wire ce_in, global_cl;
    SB_IO #(.PIN_TYPE(6'b000001)) ce_pad (.PACKAGE_PIN(ce), .D_IN_0(ce_in));
    SB_GB buffer (.USER_SIGNAL_TO_GLOBAL_BUFFER(cl), .GLOBAL_BUFFER_OUTPUT(global_cl));
    tiny latches (.ce(ce_in), .cl(global_cl), .di(di ^ !passed), .display);

    // The pin map says that clk is 12 MHz.
    wire [10:0] clocks;
    wire [4:0] altera;
    wire [2:0] locked;
    SB_HFOSC #(.CLKHF_DIV("0b01")) fast (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(clocks[0]));
    SB_LFOSC slow (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(clocks[1]));
    SB_PLL40_CORE #(.DIVR(4'd0), .DIVF(7'd66), .DIVQ(3'd5)) vga (
        .REFERENCECLK(clk), .RESETB(1'b1), .PLLOUTGLOBAL(clocks[2]), .LOCK(locked[0]));
    SB_PLL40_2F_PAD #(.DIVF(63), .DIVQ(4), .PLLOUT_SELECT_PORTB("GENCLK_HALF")) pair (
        .PACKAGEPIN(clk), .PLLOUTCOREA(clocks[3]), .PLLOUTCOREB(clocks[4]));
    altpll older (.inclk({1'b0, clk}), .clk(altera), .locked(locked[1]), .areset(), .pllena(1'b1));
    defparam older.clk0_multiply_by = 2, older.clk0_divide_by = 3, older.width_clock = 5,
        older.clk1_phase_shift = "41667", older.inclk0_input_frequency = 83333;
    assign clocks[6:5] = altera[1:0];
    altera_pll #(
        .reference_clock_frequency("12.0 MHz"), .number_of_clocks(2),
        .output_clock_frequency0("72.000000 MHz"), .output_clock_frequency1("36.000000 MHz")
    ) newer (.refclk(clk), .rst(1'b0), .outclk(clocks[8:7]), .locked(locked[2]));
    SB_PLL40_PAD held (.PACKAGEPIN(clk), .RESETB(1'b0), .PLLOUTCORE(clocks[9]));
    SB_GB_IO #(.PIN_TYPE(6'b000001)) clock_pad (.PACKAGE_PIN(clk), .GLOBAL_BUFFER_OUTPUT(clocks[10]));

    localparam int RISES[11] = '{4800, 2, 5025, 9600, 4800, 1600, 2400, 14400, 7200, 0, 2400};
    for (genvar i = 0; i < 11; i++) begin : each
        int rises = 0, earlier = 0;
        always @(posedge clocks[i]) if (!passed) rises <= rises + 1;
        always @(posedge clk) if (t == 100) earlier <= rises;
        always @(posedge clk) if (t == 2500) `EXPECT(rises - earlier, RISES[i]);
    end
    // Clocks of one PLL keep their order, and a shift of half a period inverts.
    always @(posedge clocks[8]) if (!passed) `EXPECT(each[7].rises, 2 * each[8].rises);
    always @(posedge clocks[6]) `EXPECT(clk, 0);
    always @(posedge clk) if (t == 0 || t == 20) `EXPECT(locked, t == 0 ? 3'b000 : 3'b111);

    wire pad, pad_in, late, both_edges;
    pullup (pad);
    SB_IO #(.PIN_TYPE(6'b101001)) open_drain (
        .PACKAGE_PIN(pad), .OUTPUT_ENABLE(t[0]), .D_OUT_0(1'b0), .D_IN_0(pad_in));
    SB_IO #(.PIN_TYPE(6'b011101)) inverted (.PACKAGE_PIN(late), .OUTPUT_CLK(clk), .D_OUT_0(t[1]));
    SB_IO #(.PIN_TYPE(6'b010001)) ddr (
        .PACKAGE_PIN(both_edges), .OUTPUT_CLK(clk), .D_OUT_0(1'b1), .D_OUT_1(1'b0));
    always @(posedge clk) if (t > 0 && !passed) `EXPECT({pad_in, late}, {!t[0], t[1] != t[0]});
    int ddr_rises = 0;
    always @(posedge both_edges) if (!passed) ddr_rises <= ddr_rises + 1;
    always @(posedge clk) if (t == 100) `EXPECT(ddr_rises / 10, 10);

    // Clock 1 writes, and clock 2 reads.
    wire [15:0] nibble, initial_word, wide;
    wire [7:0] fresh, stale;
    SB_RAM40_4K #(.WRITE_MODE(1), .READ_MODE(2)) bytes_to_nibbles (
        .WCLK(clk), .WE(t == 1), .WADDR(11'h105), .WDATA(16'h4411),
        .RCLK(clk), .RE(1'b1), .RADDR(11'h305), .RDATA(nibble));
    SB_RAM40_4K #(.INIT_1(256'hBEEF0000)) masked (
        .WCLK(clk), .WE(t == 1), .WADDR(11'd17), .WDATA(16'h1234), .MASK(16'hFF00),
        .RCLK(clk), .RE(1'b1), .RADDR(11'd17), .RDATA(initial_word));
    altsyncram #(
        .operation_mode("BIDIR_DUAL_PORT"), .width_a(8), .widthad_a(4), .width_b(16), .widthad_b(3),
        .width_byteena_b(2), .outdata_reg_b("CLOCK1")
    ) mixed (
        .clock0(clk), .address_a(4'd5), .data_a(8'hA5), .wren_a(t == 1), .q_a(fresh),
        .clock1(clk), .address_b(3'd2), .data_b(16'h1234), .byteena_b(2'b01), .wren_b(t == 0), .q_b(wide));
    altsyncram #(
        .operation_mode("SINGLE_PORT"), .width_a(8), .read_during_write_mode_port_a("OLD_DATA")
    ) single (.clock0(clk), .address_a(1'b0), .data_a(8'h77), .wren_a(t == 1), .q_a(stale));
    always @(posedge clk) begin
        if (t == 2) `EXPECT({fresh, stale}, 16'hA500);
        if (t == 3) `EXPECT({nibble, initial_word, stale, wide}, 56'h2200_BE34_77_0034);
        if (t == 4) `EXPECT(wide, 16'hA534);
    end
endmodule
