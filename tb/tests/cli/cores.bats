#!/usr/bin/env bats
# The cores' parameters and file lists, which the suite takes as they are.
load common

@test "FRAME_TICKS sets the LC75821's frame, and need not be a power of two" {
    printf '%s\n' 'chip lc75821' 'mark' 'pin inh_n 0' 'write D1=1 DP=1' 'wait until 20T' \
        'wait 1us' 'pin inh_n 1' 'wait 1200T' >frame.vec
    local core=(-f "$ROOT/rtl/lc75821.f" --top lc75821 -G FRAME_TICKS=400 --out out frame.vec)
    run -0 "$LC75SIM" run "${core[@]}"
    run -1 "$LC75SIM" run "${core[@]}" --exact --latency 4
    says "(120.0T): COM1 is rail 0" # its first half ends after 100T, not 128T
}

@test "the LC75725's parameters move its address and every field" {
    # 52 bits, to 76H: DD with its least significant bit first, then GN and DM, or the D bits.
    cat >moved.v <<'END'
module moved;
    reg clk = 0, rst = 1, ce = 0, cl = 0, di = 0;
    wire [42:0] seg;
    wire [10:0] grid;
    integer n, on = 0, wrong = 0;

    lc75725 #(
        .ADDRESS(8'h76), .FRAME_BITS(52), .DD_AT(0), .DD_MSB_FIRST(0), .GN_AT(4), .DM_AT(8),
        .DATA_AT(6), .CONTROL_DD(13), .FIRST_DIGIT_DD(0)
    ) core (
        .clk(clk), .rst(rst), .osc_en(!rst), .ce(ce), .cl(cl), .di(di), .blk_n(1'b1),
        .seg(seg), .grid(grid), .display()
    );

    always #1 clk = !clk;

    task send(input [51:0] frame);
        for (n = 0; n < 60; n = n + 1) begin
            di = {frame, 8'h76} >> n;
            #4 cl = 1;
            #4 cl = 0;
            #4 ce = n >= 7 && n < 59;
            #4;
        end
    endtask

    initial begin
        #40 rst = 0;
        send({10'd100, 4'd5, 4'd13});
        send({43'h40000000005, 2'd0, 4'd4});
        repeat (2 * 5 * 2048) @(negedge clk)
            if (grid[4]) begin
                on = on + 1;
                wrong = wrong + (seg !== 43'h40000000005);
            end
        $display("G5 on for %0d, wrong for %0d", on, wrong);
        $finish;
    end
endmodule
END
    iverilog -g2005 -y "$ROOT/rtl" -o moved.vvp moved.v
    run -0 vvp -n moved.vvp
    says "G5 on for 400, wrong for 0"
}

@test "a project that names the files of release 1.0.0 still builds" {
    cd "$ROOT/rtl"
    local lcd=(lc75_{sync,ccb,lcd_phase,lcd_latches,lcd_drive,quarter_duty}.v)
    iverilog -g2005 -t null "${lcd[@]}" lc75844.v
    iverilog -g2005 -t null "${lcd[@]}" lc75_key_{scan,read}.v lc75884.v
    iverilog -g2005 -t null lc75_{sync,lcd_phase,lcd_drive}.v lc75821.v
    iverilog -g2005 -t null lc75_{sync,ccb,vfd_scan}.v lc75725.v
}
