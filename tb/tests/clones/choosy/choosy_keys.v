// The choosy core's key scan and key read. Each clock takes the pins first and then the tick.
`default_nettype none
`include "choices.vh"

module choosy_keys #(
    parameter [9:0] PULSE = 64,
    parameter [9:0] SCAN = 800
) (
    /* verilator lint_off UNUSEDSIGNAL */ // most of its bits are for other blocks
    input  wire [47:0] depart,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire [4:0]  fault,
    input  wire        clk,
    input  wire        rst,
    input  wire        tick,
    input  wire        halt,
    input  wire [3:0]  written,     // K1, K0, S1, S0, with this clock's frame
    input  wire        rewritten,   // that frame has the control data
    input  wire        ce,
    input  wire        reading,
    input  wire        ce_rose,
    input  wire        ce_fell,
    input  wire        cl_fell,
    input  wire [4:0]  ki,
    output reg         sleep,
    output reg  [1:0]  key_pins,    // KS2 and KS1 are not segments
    output reg  [5:0]  ks,
    output reg         dout
);
    localparam [1:0] STANDBY = 2'd0, WAKING = 2'd1, SCANNING = 2'd2, REQUESTING = 2'd3;

    wire [9:0] slot_ticks = `KEY_PULSE_TIME ? 10'd40 : PULSE;
    wire [9:0] gap_ticks  = `KEY_PULSE_TIME ? 10'd10 : 10'd0;

    function [5:0] line_of(input [3:0] slot);
        reg [5:0] line;
        begin
            line = 6'd1 << (slot < 4'd6 ? slot : slot - 4'd6);
            line_of = `KS3_AFTER_KS4 ? {line[5:4], line[2], line[3], line[1:0]} : line;
        end
    endfunction

    /* verilator lint_off BLKSEQ */ // each step sees the one before, within the clock
    always @(posedge clk) begin : step
        reg [59:0] passes;
        reg [31:0] answer;
        reg [9:0]  position, age;
        reg [5:0]  falls, table_row, standby;
        reg [4:0]  columns;
        reg [3:0]  slot, mode;
        reg [1:0]  state;
        reg        sa, valid, spoiled, agreed, begins;
        integer    line;

        begins = 1'b0;
        if (rst) {state, falls, valid, spoiled} = {STANDBY, 8'd0};
        if (!(`KEY_WRITE && state == SCANNING) || halt) mode = written;
        table_row = {1'b1, mode[0] || !mode[1], {4{mode[0] == mode[1]}}};
        standby = table_row & {4'b1111, !mode[2], mode[3:2] == 2'b00};

        if (ce_rose && reading) {valid, spoiled, falls} = {state == REQUESTING, 7'd0};
        else if (cl_fell && ce && reading && falls <= 6'd32) falls = falls + 6'd1;
        if (ce_fell && reading) begin
            if (valid ? !(`READ_CUT && falls < 6'd32)
                : `READ_LATE && state == REQUESTING || `READ_ZEROS && state == SCANNING)
                state = STANDBY;
            valid = 1'b0;
        end
        if (rewritten && (state == REQUESTING || `READ_SA_SCAN)) sa = written[1:0] != 2'b00;

        if (halt) {state, spoiled, valid} = {STANDBY, spoiled || valid, 1'b0};
        else if (state == STANDBY && ki != 5'd0) begin
            {sa, position} = {mode[1:0] != 2'b00, 10'd0};
            if (`KEY_FIRST_TICK) state = WAKING;
            else begins = 1'b1;
        end
        if (begins) {state, position, slot, age, passes, columns} = {SCANNING, 89'd0};

        if (tick && (state == WAKING || state == SCANNING)) begin
            position = position + 10'd1;
            age = age + 10'd1;
            begins = state == WAKING && position == 10'd2;
            if (state == SCANNING && slot < 4'd12) begin
                if (age == (`KEY_SAMPLE ? gap_ticks + 10'd3 : slot_ticks))
                    for (line = 0; line < 6; line = line + 1)
                        if ((line_of(slot) & standby) == 6'd1 << line) begin
                            passes[5*line+(slot < 4'd6 ? 0 : 30)+:5] = ki;
                            columns = columns | ki;
                        end
                if (age == slot_ticks) {slot, age} = {slot + 4'd1, 10'd0};
                if (`ONE_PASS && slot == 4'd6) {slot, passes[59:30]} = {4'd12, passes[29:0]};
            end
            if (state == SCANNING && position == SCAN + (`REQUEST_10T_LATE ? 10'd10 : 10'd0)) begin
                agreed = passes[29:0] != 30'd0 && (passes[59:30] == passes[29:0] || `NO_DEBOUNCE)
                         && !(`KEY_ANY && (ki & columns) != columns);
                mode = written;
                if (ki == 5'd0) state = STANDBY;
                else if (agreed) state = REQUESTING;
                else begins = 1'b1;
            end
            if (begins) {state, position, slot, age, passes, columns} = {SCANNING, 89'd0};
        end

        sleep <= mode[1:0] != 2'b00;
        key_pins <= {!mode[2], mode[3:2] == 2'b00};
        if (halt) ks <= {1'b1, table_row[4:2] ^ {3{`RESET_KS}}, 2'b00};
        else if (state != SCANNING || slot == 4'd12) ks <= standby;
        else ks <= age < gap_ticks ? 6'd0 : standby & line_of(slot);
        if (`KS6_BLIPS_IN_SCAN && tick && state == SCANNING && position == 10'd120) ks[5] <= 1'b1;

        answer = {sa, passes[29:7], passes[6] && !`KD7_STUCK_LOW, passes[5:0], !`READ_FILL};
        if (!valid) answer[31:1] = {31{spoiled ? `READ_RES : `READ_ZEROS}};
        dout <= halt || (!ce ? state != REQUESTING
                         : !reading || (falls[5] ? `READ_FILL : answer[falls[4:0]]));
    end
    /* verilator lint_on BLKSEQ */
endmodule
