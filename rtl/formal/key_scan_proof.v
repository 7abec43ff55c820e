// A request comes only a multiple of SCAN_TICKS after a scan starts, and after two equal passes.
`default_nettype none

module key_scan_proof #(
    parameter PULSE_TICKS = 64,
    parameter SCAN_TICKS  = 800
) (
    input wire       clk,
    input wire       any_rst,
    input wire       any_osc_en,
    input wire [4:0] any_ki,
    input wire [5:0] any_lines,
    input wire       sleep,
    input wire       mode_set,
    input wire       any_taken
);
    wire reset, tick, powered, free, request, unused_sa;
    wire [5:0] unused_ks;
    wire [29:0] keys;

    // The search for covers holds one key down.
    localparam [0:0] SEARCH = `SEARCH;
    wire [4:0] ki = any_ki & {5{free}} | {4'b0000, SEARCH};
    wire [5:0] lines = any_lines | {6{SEARCH}};
    wire taken = any_taken && !SEARCH;

    (* hierconn *) wire \scan.scanning ;
    (* hierconn *) wire \scan.passes_differ ;
    (* hierconn *) wire [9:0] \scan.position ;

    proof_power power (.rst(reset), .osc_en(tick), .*);
    lc75_key_scan #(.PULSE_TICKS(PULSE_TICKS), .SCAN_TICKS(SCAN_TICKS)) scan (
        .ks(unused_ks), .sa(unused_sa), .*
    );

    // An onlooker's stopwatch. It starts with a key down and no request, and laps after a scan.
    reg timing, lapped, lapped_before, request_was;
    reg [9:0] age;
    reg [59:0] seen;  // KI in the last T of each of the twelve pulses

    wire runs = timing && !request || ki != 0 && (!request || taken);
    wire laps = runs && tick && age == 10'(SCAN_TICKS - 1);

    always @(posedge clk) begin
        timing      <= !reset && runs && !(laps && ki == 0);
        age         <= reset || laps ? 10'd0 : age + {9'd0, runs && tick};
        lapped      <= laps && ki != 0;
        request_was <= request;
        if (reset || !runs) lapped_before <= 1'b0;
        else if (lapped) lapped_before <= 1'b1;
        for (int pulse = 0; pulse < 12; pulse++)
            if (tick && age == 10'(PULSE_TICKS * (pulse + 1) - 1))
                seen[5*pulse+:5] <= lines[pulse%6] ? ki : 5'd0;
    end

    // For the lemmas: part-way through, `keys` holds the last six samples, newest on top.
    wire [3:0] samples = \scan.position [9:6];
    wire [9:0] into_pulse = {4'd0, \scan.position [5:0]};
    reg keys_follow, differed;

    always @* begin
        {keys_follow, differed} = 2'b10;
        for (int pulse = 0; pulse < 12; pulse++)
            for (int back = 0; back < 6; back++)
                if (32'(samples) == pulse + 1 + back && keys[25-5*back+:5] != seen[5*pulse+:5])
                    keys_follow = 1'b0;
        for (int pulse = 6; pulse < 12; pulse++)
            if (32'(samples) > pulse && seen[5*pulse+:5] != seen[5*(pulse-6)+:5]) differed = 1'b1;
    end

    wire rises = request && !request_was;

    always @*
        if (powered) begin
            lemma_same_state : assert (\scan.scanning == (timing && !request));
            lemma_same_age : assert (10'(PULSE_TICKS) * samples + into_pulse == age);
            lemma_age_in_range : assert (age < SCAN_TICKS && into_pulse < PULSE_TICKS);
            lemma_age_rests : assert (\scan.scanning || age == 10'd0);
            lemma_keys_follow : assert (keys_follow);
            lemma_passes_differ : assert (samples == 4'd0 || \scan.passes_differ == differed);
            request_at_the_end_of_a_scan : assert (!rises || lapped);
            passes_were_equal : assert (!request || seen[29:0] == seen[59:30]);
            keys_are_what_was_seen : assert (!request || keys == seen[59:30] && keys != 0);
            request_after_one_scan : cover (rises && !lapped_before);
            request_after_a_rescan : cover (rises && lapped_before);
        end
endmodule

`default_nettype wire
