# Follows docs/tutorial.md.
load common
load waves

# block N: the page's Nth block of code.
block() { awk -v n="$1" '/^```/ { fences++; next } fences == 2 * n - 1' "$ROOT/docs/tutorial.md"; }

@test "the tutorial leads from the failure, through the waveform, to the fix" {
    ln -s "$ROOT/docs" "$ROOT/vectors" .
    mkdir build
    ln -s "$LC75SIM" build/lc75sim
    run -1 --separate-stderr bash -ec "$(block 1)"
    [[ $output == "$(block 2)"* ]]

    vcd=build/run/lc75844-port-count.vcd
    failed=$(rises $vcd mismatch)
    says "at 0.0$failed s"
    [ "$(value_at $vcd core.S2 "$failed") $(value_at $vcd expected.S2 "$failed")" = "11 0" ]
    [ "$(value_at $vcd rtl.my_core.ports "$failed")" = 100 ]
    [ "$(value_at $vcd model.control.P2 "$failed")$(value_at $vcd model.control.P0 "$failed")" = 10 ]
    [ "$(value_at $vcd 'rtl.my_core.segment[1].is_port' "$failed")" = 1 ]

    # One time axis: the core's ports change with the pins, and its clock misses no edge.
    diff <(changes $vcd pins.cl) <(changes $vcd rtl.my_core.cl | grep -v x)
    latched=$(changes $vcd rtl.my_core.ports | awk '$2 == "100" { time = $1 } END { print time }')
    changes $vcd core.S2 | grep -qx "$latched 11"
    changes $vcd rtl.my_core.clk | awk -v latched="$latched" '
        $1 > 100 && $1 - last != 20 { exit 1 }
        $1 == latched && $2 == 1 { seen = 1 }
        { last = $1 }
        END { exit !seen || last < latched + 1000000 }'

    sed -n "/^-Core's registers/,/^-Latches/p" "${vcd%vcd}gtkw" >shown
    grep -qxF 'lc75sim.rtl.my_core.ports[2:0]' shown
    grep -qxF 'lc75sim.rtl.my_core.clk' shown
    run ! grep -q driving shown
    grep -q '>S2 expected<' build/run/report.html

    source=$(<my_core.v)
    old=$(block 3 | sed -n 's/^-//p') new=$(block 3 | sed -n 's/^+//p')
    [[ $source == *"$old"* ]]
    echo "${source/"$old"/"$new"}" >my_core.v
    run -0 bash -ec "$(block 4)"
    [[ $output != *"to show its signals"* ]]
    run ! has_core_signals $vcd
}
