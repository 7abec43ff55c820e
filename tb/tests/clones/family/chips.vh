// What the datasheets say of each chip, for a module whose parameter CHIP is 823 for the LC75823,
// and so on. Frames are held with their last bit in bit 0.
/* verilator lint_off UNUSEDPARAM */ // no clone needs them all
localparam KEYS = CHIP == 884 || CHIP == 854 || CHIP == 853 || CHIP == 883;
localparam [7:0] ADDRESS = KEYS ? 8'h42 : CHIP == 844 ? 8'h44 : CHIP == 725 ? 8'h6e : 8'h41;
localparam PINS = CHIP == 844 ? 22 : CHIP == 884 ? 55 : CHIP == 821 ? 53 : CHIP == 725 ? 43
                : CHIP == 823 ? 52 : CHIP == 824 ? 51 : CHIP == 854 ? 41 : CHIP == 853 ? 42 : 57;
localparam COMS = CHIP == 821 ? 2 : CHIP == 823 || CHIP == 853 || CHIP == 883 ? 3 : 4;
localparam FRAME_BITS = CHIP == 823 ? 160 : CHIP == 884 || CHIP == 883 ? 72
                      : CHIP == 824 ? 64 : CHIP == 725 ? 48 : 56;
localparam FRAMES = CHIP == 823 ? 1 : CHIP == 844 || CHIP == 821 ? 2 : CHIP == 725 ? 12 : COMS;
localparam [3:0] DD_MASK = FRAMES == 1 ? 0 : FRAMES == 2 ? 1 : FRAMES == 12 ? 15 : 3;
localparam [9:0] SCAN = COMS == 4 ? 800 : 615;
/* verilator lint_on UNUSEDPARAM */

// The number of D bits in the frames before this one.
function integer bits_before(input [3:0] frame);
    integer f;
    begin
        f = {28'd0, frame};
        case (CHIP)
            844: bits_before = 44 * f;
            884: bits_before = 56 * f;
            821: bits_before = 53 * f;
            725: bits_before = f == 0 ? 0 : 43 * (f - 1);
            823: bits_before = 156 * f;
            824: bits_before = 52 * f;
            854: bits_before = f == 0 ? 0 : 4 + 40 * f;
            853: bits_before = 42 * f;
            default: bits_before = 57 * f;
        endcase
    end
endfunction

// An LCD chip's control data from the end of its first frame, in one order for all of them:
// S0 S1, K0 K1, the number of ports, 1/2 bias (the LC75821's DP), SC, BU, CU.
function [11:0] control_of(input [10:1] tail);
    case (CHIP)
        844: control_of = {5'd0, tail[6] ? 3'd4 : tail[6:4], tail[3:1], 1'b0};
        884: control_of = {tail[10:7], 1'b0, tail[6] ? 3'd4 : tail[6:4], tail[2], tail[3], 2'd0};
        821: control_of = {8'd0, tail[2], 3'd0};
        823: control_of = {8'd0, !tail[3], tail[2:1], 1'b0};
        824: control_of = {4'd0, &tail[8:7] ? 4'd12 : tail[8:5], tail[4:2], tail[9]};
        default: control_of = {tail[9:6], {2'd0, tail[5:4]} + {3'd0, |tail[5:4]},
                               tail[2], tail[3], 2'd0};
    endcase
endfunction

// The KS pins that are high in standby, for S0 S1 K0 K1.
function [5:0] standby_of(input [3:0] mode);
    standby_of = (mode[3:2] == 2'b01 ? 6'b100000 : mode[3:2] == 2'b10 ? 6'b110000 : 6'b111111)
               & ~{4'd0, mode[1], |mode[1:0]};
endfunction
