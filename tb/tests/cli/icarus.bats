#!/usr/bin/env bats
# The cores pass under Icarus in `make icarus`. Here the player must fail what it should.
load common

# play SED_SCRIPT: a first write to an LC75844 whose sources went through the script.
play() {
    local name macros sources=("$ROOT"/tb/hosts/icarus/*.v "$ROOT/tb/dut/shim/bundled.sv")
    while read -r name; do
        sed -e "$1" "$ROOT/rtl/$name" >"$name"
        sources+=("$name")
    done <"$ROOT/rtl/lc75844.f"
    printf '%s\n' 'chip lc75844' 'write D1=1' 'expect lit D1' >first.vec
    "$LC75SIM_BUILD/icarus/record" first.vec >recording.txt
    read -ra macros < <("$LC75SIM_BUILD/dut/defines" lc75844)
    iverilog -g2012 "${macros[@]}" -s player -o player.vvp "${sources[@]}"
    run vvp -n player.vvp +recording=recording.txt
}

@test "the core passes under Icarus" {
    play ''
    [ "$status" -eq 0 ]
    says PASS
}

@test "a register without its reset shows as X" {
    play 's/if (hold) begin/if (0) begin/'
    [ "$status" -ne 0 ]
    [[ $output =~ "pins are "[0-9a-f]*[xX] ]]
}

@test "a pin that is a clock late fails under Icarus" {
    play 's/.WIDTH(3), .STAGE(2)/.WIDTH(3), .STAGE(3)/'
    [ "$status" -ne 0 ]
    says "pins are"
}
