#!/usr/bin/env bats
# A bug planted in a copy of each bundled core fails exact mode, with the right signal and time.
# The times are worked out here from the datasheets; the oscillator ticks at each multiple of T.
load common

# plant FILE OLD NEW: in a copy of rtl/.
plant() {
    cp -r "$ROOT/rtl" .
    local text
    text=$(<"rtl/$1")
    [[ $text == *"$2"* ]] || { echo "rtl/$1 no longer has: $2" && false; }
    printf '%s\n' "${text/"$2"/"$3"}" >"rtl/$1"
}

# fails_at CHIP SIGNAL MICROSECONDS <VECTOR: the bundled core passes it and the copy does not. The
# pins follow the first clock edge at or after that time by four more of 40 ns.
fails_at() {
    cat >bug.vec
    run -0 "$LC75SIM" run --out out --no-trace bug.vec
    run -1 "$LC75SIM" run --out out --no-trace --exact --latency 4 --chip "$1" --top "$1" \
        -f "rtl/$1.f" bug.vec
    says "T): $2 is "
    [[ $output =~ error:\ at\ 0\.([0-9]{9})\ s ]]
    local late_ns=$((10#${BASH_REMATCH[1]} - $3 * 1000))
    echo "found $late_ns ns after $3 us"
    ((late_ns >= 160 && late_ns <= 200))
}

# The 64th tick after 1010 us ends COM1's first half: 1020 + 63 * 20.
@test "an LC75844 with halves of 65T fails on COM1 at the 64th tick" {
    plant lc75_quarter_duty.v '.STEP_TICKS(64)' '.STEP_TICKS(65)'
    fails_at lc75844 COM1 2280 <<'END'
chip lc75844
pin inh_n 0
write
wait until 1010us
pin inh_n 1
wait 512T
END
}

# The 799th tick after the press: 1020 + 798 * 20.
@test "an LC75884 that requests 1T early fails on DO at the 799th tick" {
    plant lc75_key_scan.v 'SCAN_TICKS  = 800' 'SCAN_TICKS  = 799'
    fails_at lc75884 DO 16980 <<'END'
chip lc75884
write
wait until 1010us
press KD7
wait 900T
END
}

# COM2 is selected at the 256th tick: 1020 + 255 * 20.
@test "an LC75821 whose S53 is dark under COM2 fails on S53 at the 256th tick" {
    plant lc75821.v "half_duty ? {1'b1," "half_duty ? {!quarter[1],"
    fails_at lc75821 S53 6120 <<'END'
chip lc75821
pin inh_n 0
write DP=1
wait until 1010us
pin inh_n 1
wait 512T
END
}

# G2 of the second frame of four digits must go off at (5 * 2048 + 2 * 992) * 0.25 us.
@test "an LC75725 whose dimmer reaches 993 fails on G2 after 1984T" {
    plant lc75_vfd_scan.v "10'd992" "10'd993"
    fails_at lc75725 G2 3056 <<'END'
chip lc75725
osc 4MHz
pin blk_n 0
write DM=1000 GN=4
wait until 10300T
pin blk_n 1
wait 4096T
END
}
