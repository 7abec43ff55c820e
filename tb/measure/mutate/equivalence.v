// `differs` rises if a mutant's ports ever differ from the core's, under any stimulus that keeps
// to docs/cores.md. `miter` holds the two, and comes from Yosys. Every register starts at 0.
// tb/dut/defines gives the chip's macros.
`default_nettype none

module equivalence (
    input  wire       clk,
    input  wire       power_on,
    input  wire       osc_en,
    input  wire       ce,
    input  wire       cl,
    input  wire       di,
    input  wire       control_pin,
    input  wire [4:0] ki,
    output wire       differs
);
    // Power-on holds `rst` for 16 clocks, in which the ports mean nothing.
    reg [4:0] clocks;
    wire rst = !clocks[4];
    wire trigger;

    always @(posedge clk) clocks <= power_on && !rst ? 5'd0 : clocks + {4'd0, rst};

    miter both (
        .in_clk(clk), .in_rst(rst), .in_osc_en(osc_en && !rst), .in_ce(ce), .in_cl(cl), .in_di(di),
`ifdef CONTROL_PIN
        .`CONTROL_PIN(control_pin),
`endif
`ifdef KEYS
        .in_ki(ki),
`endif
        .trigger(trigger)
    );

    assign differs = trigger && !rst;
endmodule

`default_nettype wire
