// Stops the simulation if gates.vhd gives a wrong answer, at any rise of CL.
module gates_bench (
    input  wire         ce,
    input  wire         cl,
    input  wire         di,
    input  wire         clear,
    output wire [105:0] display
);
    tiny latches (.*);

    logic signed [7:0] a = -7, b = 3;
    logic [39:0] rotated = 40'h123456789A;
    wire signed [7:0] quotient, remainder, modulus, magnitude, shifted, picked;
    wire [39:0] chosen, held;
    tri1 pad;

    gates vhdl (.clk(cl), .\reg (picked), .\do (pad), .*);

    wire signed [7:0] other_magnitude;
    gates other (.clk(1'b0), .clear(1'b1), .a(b), .b(8'd1), .magnitude(other_magnitude));

    always @(posedge cl) begin
        if (other_magnitude != (b < 0 ? -b : b)) $fatal(1, "the second instance");
        if (quotient != a / b || remainder != a % b) $fatal(1, "division");
        if (int'(modulus) != (int'(a) % int'(b) + int'(b)) % int'(b)) $fatal(1, "mod");
        if (magnitude != (a < 0 ? -a : a) || shifted != a >>> 2) $fatal(1, "abs or shift");
        if (chosen != (a[1] ? 40'hF000000003 : a[0] ? 40'd2 : 40'h8000000001)) $fatal(1, "others");
        if (picked != (a[2] ? b : a[3] ? -a : a)) $fatal(1, "others, from a port");
        if (held != rotated) $fatal(1, "initial value");
        if (pad == a[0]) $fatal(1, "open drain");
        a <= a + 8'd37;
        b <= b + 8'd22;
        rotated <= {rotated[38:0], rotated[39]};
    end
endmodule
