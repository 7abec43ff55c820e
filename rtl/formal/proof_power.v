// The proofs' one assumption: power-up holds `rst` for 16 clocks. Registers start with any value,
// and all inputs are free at every clock, `rst` too from then on.
//
// Covers lie up to thousands of clocks deep. With SEARCH at 1 the oscillator ticks at every
// clock, `rst` soon stops returning, and `free` ends: a proof may then hold its inputs still.
// What the search finds is still a run that the proofs allow.
`default_nettype none

module proof_power #(
    parameter [0:0] RST_RETURNS = 1'b0  // in the search too
) (
    input  wire clk,
    input  wire any_rst,
    input  wire any_osc_en,
    output wire rst,
    output wire osc_en,
    output wire powered,  // the properties hold from here on
    output wire free
);
    localparam [0:0] SEARCH = `SEARCH;

    reg [7:0] clocks = 8'd0;

    assign powered = clocks >= 8'd16;

    always @(posedge clk) if (!clocks[7]) clocks <= clocks + 1'b1;

    assign rst = !powered || any_rst && (!SEARCH || RST_RETURNS && !clocks[7]);
    assign osc_en = SEARCH ? powered : any_osc_en;
    assign free = !SEARCH || !clocks[7];
endmodule

`default_nettype wire
