# The core's own signals in a waveform. cli/tutorial.bats has the plainest case.
load ../cli/common
load ../cli/waves

MY_CORE=(--chip lc75844 --rtl "$ROOT/docs/examples/my_core.v" --out out)

# The one waveform that has the core's signals, whose clock runs at the mismatch.
shows_the_clock() {
    local vcd found=()
    for vcd in out/*.vcd; do ! has_core_signals "$vcd" || found+=("$vcd"); done
    [ ${#found[@]} = 1 ]
    [[ $output != *"waveform lacks"* ]]
    [[ $(value_at "${found[0]}" "rtl.$1.clk" "$(rises "${found[0]}" mismatch)") == [01] ]]
}

@test "random, check and replay show the core's signals at a failure" {
    run -1 "$LC75SIM" random "${MY_CORE[@]}" --fail-fast
    shows_the_clock my_core
    run -1 "$LC75SIM" check "${MY_CORE[@]}" --fail-fast
    shows_the_clock my_core
    run -0 "$LC75SIM" run --out bus "$ROOT/vectors/lc75844/port-count.vec"
    run -1 "$LC75SIM" replay "${MY_CORE[@]}" bus/lc75844-port-count.vcd
    shows_the_clock my_core
}

@test "only the leaders of the first three rules get them, whatever the number of jobs" {
    run -1 "$LC75SIM" run "${MY_CORE[@]}" --jobs 3 --quiet
    leaders=$(sed -n 's/.*gtkwave \(.*\)gtkw/\1vcd/p' <<<"$output")
    [ "$(wc -l <<<"$leaders")" -gt 3 ]
    [ "$(grep -l '^.scope module rtl ' out/*.vcd)" = "$(head -n 3 <<<"$leaders" | sort)" ]
}

@test "a failure after an hour has them at its true time, and the jump has none" {
    printf 'chip lc75844\nwrite D1-D88=1\nwait 3600s\nwrite changed P2=1\nwait 600T\n' >hour.vec
    run -1 "$LC75SIM" run "${MY_CORE[@]}" hour.vec
    shows_the_clock my_core
    vcd=out/lc75844-hour.vcd
    [ "$(value_at $vcd rtl.my_core.ports "$(rises $vcd mismatch)")" = 100 ]
    [ "$(value_at $vcd rtl.my_core.clk "$(($(rises $vcd left_out) + 1000))")" != 1 ]
}

@test "all of a case on request, within the limit" {
    printf 'chip lc75844\nwrite D1-D88=1\nwait 1ms\npower cycle\nwrite D1=1\nwait 1ms\n' >pass.vec
    run -0 "$LC75SIM" run "${MY_CORE[@]}" pass.vec --core-signals all
    diff <(changes out/*.vcd pins.ce) <(changes out/*.vcd rtl.my_core.ce)

    run -0 "$LC75SIM" run "${MY_CORE[@]}" pass.vec --core-signals all --trace-limit 300kB
    says "reached its limit"
    [ "$(stat -c %s out/*.vcd)" -le 300000 ]
    [ "$(changes out/*.vcd rtl.my_core.clk | tail -n 1 | cut -d' ' -f2)" = x ]

    run -1 "$LC75SIM" run "${MY_CORE[@]}" "$ROOT/vectors/lc75844/port-count.vec" --trace-limit 300kB
    [ "$(stat -c %s out/*.vcd)" -le 300000 ]
    shows_the_clock my_core
}

@test "a bundled core shows them, in FST too" {
    printf 'chip lc75883\nwrite D1=1\nexpect lit D2\n' >wrong.vec
    run -1 "$LC75SIM" run wrong.vec --out out --fst
    fst2vcd out/lc75883-wrong.fst >out/back.vcd
    shows_the_clock lc75883
    diff <(changes out/back.vcd core.shift | awk '$1 { print $1 }') \
        <(changes out/back.vcd rtl.lc75883.shift | awk '$1 && $2 !~ /x/ { print $1 }')
    grep -qx 'lc75sim.rtl.lc75883.chip.ccb.ce_was' out/lc75883-wrong.gtkw
}

@test "a failure that rests on a register's random start is shown too" {
    sed 's/inh_n && !bu;/& reg [1:0] start; wire [7:0] spare;/;
        s/invert = {2{phase\[6\]}}/& | {2{start != 0}}/' "$ROOT/docs/examples/my_core.v" >my_core.v
    printf 'chip lc75844\nwrite D1-D88=1\nwait 600T\n' >a.vec
    failures=0
    for seed in 1 2 3 4 5 6 7 8; do
        run "$LC75SIM" run --rtl my_core.v --out out a.vec --seed $seed
        [ "$status" = 0 ] && continue
        failures=$((failures + 1))
        shows_the_clock my_core
        [ "$(value_at out/*.vcd rtl.my_core.start 1000)" != 0 ]
    done
    [ $failures -gt 0 ]
}

@test "VHDL shows every kind of signal, in its hierarchy and at its time" {
    printf 'chip lc75844\nwait 10us\npower cycle\nwrite D1=1\nwait 1ms\n' >a.vec
    run -1 "$LC75SIM" run --rtl "$ROOT/tb/tests/dut/many_types.vhd" --top many_types --out out a.vec
    shows_the_clock many_types
    vcd=out/lc75844-a.vcd
    failed=$(rises $vcd mismatch)
    diff <(rises $vcd pins.ce) <(changes $vcd rtl.many_types.state | sed -n 's/ taking//p')
    diff <(rises $vcd pins.di) <(rises $vcd 'rtl.many_types.lanes(2).copy')
    [ "$(value_at $vcd rtl.many_types.counter.count 0)" = 111111100 ]
    [ "$(value_at $vcd rtl.many_types.edges "$failed")" = 1111100 ] # -4, and two transfers of 64
    for pair in 'memory(0)=101' 'memory(1)=zx10' 'grid(1)=110' pair.seen=1 pair.level=1.5; do
        [ "$(value_at $vcd "rtl.many_types.${pair%=*}" "$failed")" = "${pair#*=}" ]
    done
    [ "$(grep -c '^.var .* ce .end' $vcd)" = 2 ]
    grep -qx lc75sim.rtl.many_types.state out/lc75844-a.gtkw
}

@test "VHDL inside Verilog is where it is instantiated" {
    cat >mixed.v <<'END'
module mixed (input clk, rst, osc_en, ce, cl, di, inh_n,
              output [21:0] seg_msb, seg_lsb, output [3:0] com_msb, com_lsb);
    wire [8:0] clocks, frames;
    edge_counter of_cl (.cl(cl), .count(clocks));
    edge_counter of_ce (.cl(ce), .count(frames));
    many_types first (.*);
endmodule
END
    printf 'chip lc75844\nwrite D1=1\nwait 1ms\n' >a.vec
    run -1 "$LC75SIM" run --rtl mixed.v --rtl "$ROOT/tb/tests/dut/many_types.vhd" --top mixed \
        --clock 5MHz --out out a.vec
    shows_the_clock mixed
    [ "$(value_at out/*.vcd rtl.mixed.first.state 0)" = idle ]
    diff <(changes out/*.vcd rtl.mixed.of_cl.count) <(changes out/*.vcd rtl.mixed.of_cl.total)
    diff <(changes out/*.vcd rtl.mixed.frames) <(changes out/*.vcd rtl.mixed.of_ce.total)
}
