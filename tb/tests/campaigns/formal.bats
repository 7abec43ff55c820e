#!/usr/bin/env bats
# The proofs themselves run in `make formal`. Here they must fail on a planted bug.
load ../cli/common
export DEFINES=$LC75SIM_BUILD/dut/defines

# plant FILE OLD NEW: a copy of rtl/ with one change.
plant() {
    local text
    cp -r "$ROOT/rtl" rtl
    text=$(<"rtl/$1")
    [[ $text == *"$2"* ]]
    printf '%s\n' "${text/"$2"/"$3"}" >"rtl/$1"
}

# refuted PROOF PROPERTY
refuted() {
    run -1 "$ROOT/scripts/formal.sh" prove rtl "$1" out
    says "FAILED $1 $2"
    [ -s out.vcd ]
}

@test "a latch at any address is refuted" {
    plant lc75_ccb.v '!ce && addressed' '!ce'
    refuted lc75844_proof latches.
}

@test "a request at 784T is refuted" {
    plant lc75_key_scan.v '12 * PULSE_TICKS - 1' '12 * PULSE_TICKS - 17'
    refuted key_scan_proof ''
}

@test "a request after unequal passes is refuted" {
    plant lc75_key_scan.v '!passes_differ && |keys' '|keys'
    refuted key_scan_proof passes_were_equal
}

@test "a port that outlives INH is refuted" {
    plant lc75_quarter_duty.v "blank ? NO_PORTS : " ''
    refuted lc75844_proof lcd.blanking_forces_low
}

@test "a reset that ends a frame early is refuted" {
    plant lc75_lcd_chip.v '!(&frames_seen)' '!(&frames_seen[1:0])'
    refuted lc75853_proof ''
}

@test "two selected COMs are refuted" {
    plant lc75821.v "2'b01 << quarter[1]" "2'b11 << quarter[1]"
    refuted lc75821_proof lcd.one_com_selected
}

@test "a dimmer that leaves 62T dark is refuted" {
    plant lc75_vfd_scan.v "10'd992" "10'd993"
    refuted lc75725_proof off_for_the_last_64t
}

@test "a core that never lights passes the proofs, and misses a cover" {
    plant lc75821.v 'stopped   <= !inh_n2' "stopped   <= 1'b1"
    run -0 "$ROOT/scripts/formal.sh" prove rtl lc75821_proof out
    run -1 "$ROOT/scripts/formal.sh" cover rtl lc75821_proof out
    says "FAILED lc75821_proof lcd.blanked_while_driven: not reached"
}
