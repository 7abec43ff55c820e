// key_scan_proof.v again, with the times of the 1/3 duty chips.
`default_nettype none

module key_scan_615t_proof (
    input wire       clk,
    input wire       any_rst,
    input wire       any_osc_en,
    input wire [4:0] any_ki,
    input wire [5:0] any_lines,
    input wire       sleep,
    input wire       mode_set,
    input wire       any_taken
);
    key_scan_proof #(.PULSE_TICKS(48), .SCAN_TICKS(615)) scan (.*);
endmodule

`default_nettype wire
