// Plays a recording from record.c to a core: vvp PLAYER +recording=FILE.
// Registers start as X, and an X or Z on an output that the model defines is a failure.
`default_nettype none

module player;
    reg clk = 1'b0;
    reg [15:0] inputs;
    wire [159:0] pins;
    wire [511:0] display;

    core_ports core (.clk(clk), .inputs(inputs), .pins(pins), .display(display));

    reg [159:0] pins_due, pins_known;
    reg [511:0] display_due, display_known;
    reg [8*1024-1:0] path;
    integer file, line = 0, run, clocks = 0, compared = 0;

    initial begin
        file = 0;
        if ($value$plusargs("recording=%s", path)) file = $fopen(path, "r");
        if (file == 0) $fatal(1, "cannot open +recording=FILE");

        while ($fscanf(file, "%h %h %h %h %h %h\n", run, inputs, pins_due, pins_known,
                       display_due, display_known) == 6) begin
            line   = line + 1;
            clocks = clocks + run;
            if (pins_known != 0) compared = compared + run;
            repeat (run) begin
                #1 clk = 1'b1;
                #1 clk = 1'b0;
                if (((pins ^ pins_due) & pins_known) !== 0)
                    $fatal(1, "%0s:%0d: pins are %h, not %h", path, line, pins, pins_due);
            end
            // The latches keep what is wrong in them, so a look at each line is enough.
            if (((display ^ display_due) & display_known) !== 0)
                $fatal(1, "%0s:%0d: display is %h, not %h", path, line, display, display_due);
        end

        if (!$feof(file)) $fatal(1, "%0s:%0d: cannot read the line", path, line + 1);
        if (compared == 0) $fatal(1, "%0s: nothing was compared", path);
        $display("PASS %0s: %0d clocks", path, clocks);
        $finish;
    end
endmodule

`default_nettype wire
