// A bundled core with the ports that shim.cpp drives. tb/dut/defines gives the chip's macros.
// `others` is {grid[10:0], dout, ks[5:0], com_msb[3:0], com_lsb[3:0]}.
`default_nettype none

module bundled #(
    localparam SHIFT_BITS = `FRAME_BITS < 128 ? `FRAME_BITS : 128  // what lc75_registers holds
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     osc,
    input  wire                     ce,
    input  wire                     cl,
    input  wire                     di,
    /* verilator lint_off UNUSED */  // not every chip has them
    input  wire                     control_pin,
    input  wire [              4:0] ki,
    /* verilator lint_on UNUSED */
    output wire [    `SEGMENTS-1:0] seg_msb,
    output wire [    `SEGMENTS-1:0] seg_lsb,
    output wire [             25:0] others,
    output wire [`DISPLAY_BITS-1:0] display,
    output wire [`CONTROL_BITS-1:0] control,
    output wire [   SHIFT_BITS-1:0] shift
);
  wire [5:0] ks;
  wire dout;
`ifndef KEYS
  assign {dout, ks} = 7'd0;
`endif
`ifdef CONTROL_PIN
  wire `CONTROL_PIN = control_pin;
`endif

`ifdef GRIDS
  wire [`SEGMENTS-1:0] seg;
  wire [`GRIDS-1:0] grid;
  assign seg_msb = seg;
  assign seg_lsb = seg;
  assign others  = {11'(grid), dout, ks, 8'd0};
`else
  wire [`COMMONS-1:0] com_msb, com_lsb;
  assign others = {11'd0, dout, ks, 4'(com_msb), 4'(com_lsb)};
`endif

  `CHIP core (.osc_en(osc), .*);
  assign control = core.control;
  assign shift   = core.shift[SHIFT_BITS-1:0];
endmodule

`default_nettype wire
