# A waveform's size and form. campaigns/waves.bats has the core's own signals.
load common
load waves

# Many transfers, and then a failure if an argument is given.
busy_vector() {
    echo "chip lc75844"
    for _ in {1..150}; do printf 'write D1-D88=0 D1-D88/2=1\nwrite D1-D88=0 D1-D88/3=1\n'; done
    [ $# = 0 ] || echo "expect lit D1"
}

@test "past its limit a waveform keeps the start and the failure, and says so" {
    busy_vector >pass.vec
    busy_vector wrong >fail.vec
    run -1 "$LC75SIM" run . --out whole --core-signals none
    [[ $output != *limit* ]]
    run -1 "$LC75SIM" run . --out out --core-signals none --trace-limit 0.5MB
    says "reached its limit of 0.5 MB" "keeps the part around the failure" "1 passed, 1 failed"
    [ "$(stat -c %s whole/lc75844-fail.vcd)" -gt 1000000 ]
    for name in pass fail; do
        [ "$(stat -c %s out/lc75844-$name.vcd)" -le 500000 ]
        [ "$(changes out/lc75844-$name.vcd left_out | cut -d' ' -f2 | xargs)" = "0 1 0" ]
        diff <(changes out/lc75844-$name.vcd pins.cl | tail -n 500) \
            <(changes whole/lc75844-$name.vcd pins.cl | tail -n 500)
    done
    gap=$(rises out/lc75844-fail.vcd left_out)
    [ "$(value_at out/lc75844-fail.vcd pins.ce "$gap")" = x ]
    [ "$(rises out/lc75844-fail.vcd mismatch)" = "$(rises whole/lc75844-fail.vcd mismatch)" ]
}

@test "a jumped wait is marked, and what follows it is as without the jump" {
    printf 'chip lc75844\nwrite D1=1\nwait 2s\nexpect lit D1\n' >a.vec
    run -0 "$LC75SIM" run a.vec --out jumped
    run -0 "$LC75SIM" run a.vec --out played --no-jumps
    read -r from to < <(changes jumped/*.vcd left_out | awk 'NR > 1 { print $1 }' | xargs)
    [ $((to - from)) -gt 1500000000 ]
    [ "$(value_at jumped/*.vcd core.COM1 "$from") $(value_at jumped/*.vcd pins.ce "$from")" = "xx 0" ]
    diff <(changes jumped/*.vcd core.COM1 | awk -v to="$to" '$1 > to') \
        <(changes played/*.vcd core.COM1 | awk -v to="$to" '$1 > to')
}

@test "--fst holds what the VCD does, and a later run clears it" {
    printf 'chip lc75844\nwrite D1=1\nexpect lit D2\n' >a.vec
    run -1 "$LC75SIM" run a.vec --out out --core-signals none --fst
    [ "$(echo out/lc75844*)" = "out/lc75844-a.fst out/lc75844-a.gtkw" ]
    grep -q 'lc75844-a.fst"' out/lc75844-a.gtkw
    fst2vcd out/lc75844-a.fst >back.vcd
    cp out/lc75844-a.fst out/kept.fst
    run -1 "$LC75SIM" run a.vec --out out --core-signals none
    [ "$(echo out/*.fst)" = out/kept.fst ]
    for signal in mismatch pins.cl; do
        diff <(changes back.vcd $signal) <(changes out/lc75844-a.vcd $signal)
    done
}

@test "bad options for waveforms are refused" {
    for size in 0 -1 10 nan 5TB 20MBs ""; do
        run -2 "$LC75SIM" run --out out --trace-limit "$size"
        says "a size of at least 200kB"
    done
    run -2 "$LC75SIM" run --out out --core-signals some
    says "first, all or none"
    run -2 env PATH=/nowhere "$LC75SIM" run --out out --fst
    says "--fst needs vcd2fst"
}

@test "a traced build that fails leaves the verdict and the pins, and says so" {
    printf 'chip lc75844\nwrite D1=1\nexpect lit D2\n' >a.vec
    VERILATOR=/nowhere run -1 "$LC75SIM" run a.vec --out out
    says "the waveform lacks the core's own signals"
    [ -n "$(rises out/lc75844-a.vcd mismatch)" ]
}

@test "the report has a section for each rule, which the shortest vector leads" {
    printf 'chip lc75844\nwait 1T\nwrite D1=1\nexpect lit D2\n' >long.vec
    printf 'chip lc75844\nwrite D1=1\nexpect lit D3\n' >short.vec
    printf 'chip lc75844\nwait 1T\nwait 1T\nwrite D1=1\nexpect frame 500T\n' >other.vec
    run -1 "$LC75SIM" run . --out out --no-trace
    [ "$(grep -o '<h3>[^<]*\|<summary><b>[^<]*\|</section>' out/report.html | xargs)" = \
        "<h3>lc75844 short <summary><b>long </section> <h3>lc75844 other </section>" ]
}
