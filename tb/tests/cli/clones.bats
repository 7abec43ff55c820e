#!/usr/bin/env bats
# What conformance mode lets pass, and what it does not, on three builds. The
# campaigns have the other chips, and the clones of other designs.
load common
load choosy

# fails CHIP FAULT SIGNAL RULE [OPTION...]
fails() {
    FAULT=$2 run -1 "${CORE:-choosy}" run "$1" --fail-fast --jobs 1 "${@:5}"
    says "T): $3" "$4"
}

@test "every fact graded A has a departure, for every chip" {
    local chip facts ids
    # A later chip's page names the fact for which each of its rows stands.
    # shellcheck disable=SC2016 # Markdown
    ids=$(grep -hE '\| A \|' "$ROOT"/docs/chips/*.md | grep -v '^| A | Assumed' |
        sed -E 's/^\| `([A-Z0-9-]+)` .*/\1/; t; s/.*\| `([A-Z0-9-]+)` \|$/\1/; t; s/.*/unnamed/' |
        grep -vx 'VFD-ADDRESS\|VFD-FRAMES' | sort -u)
    [ "$(wc -w <<<"$ids")" -ge 40 ]
    # shellcheck disable=SC2086 # a list of names
    bits $ids
    for chip in $(choosy_chips); do facts+=$(assumed_facts "$chip")$'\n'; done
    [ "$(sort -u <<<"$facts" | grep .)" = "$ids" ]
}

@test "a core that departs from every assumed fact conforms, and fails exact mode" {
    local chip facts
    for chip in lc75884 lc75883; do
        run -0 choosy run $chip --exact --latency 2
        facts=$(assumed_facts $chip)
        DEPART=$facts run -0 choosy run $chip
        DEPART=$facts run -0 choosy random $chip --count 30
        DEPART=$facts run -1 choosy run $chip --exact --latency 2 --fail-fast
    done
}

@test "DO may be as late as tdc, but gives no stray pulse" {
    FAULT=DO_AS_LATE_AS_TDC run -0 choosy run lc75884
    fails lc75884 DO_BLIPS_AT_CE_RISE "DO is low" "no stray pulse"
    fails lc75884 DO_BLIPS_AT_CE_FALL "DO is low" "no stray pulse"
    fails lc75884 DO_BLIPS_AFTER_READ "DO is low" "no stray pulse"
    fails lc75884 DO_BLIPS_BETWEEN_BITS "" "CL falling"
    fails lc75884 DO_BLIPS_AT_RES_FALL "DO is low" "no stray pulse" "$ROOT/vectors/lc75884/res.vec"
}

@test "a port or a KS pin makes no extra edge within the slack" {
    fails lc75884 PORT_BLIPS_AT_CONTROL "S1 is rail 0" "no stray pulse"
    fails lc75884 PORT_BOUNCES "S1" "no stray pulse"
    fails lc75884 KS6_BLIPS_AFTER_RESET "KS6 is low" "no pulse beside"
    fails lc75884 KS6_BLIPS_AT_MODE "KS6 is low" "no pulse beside"
    fails lc75884 KS3_BOUNCES KS3 "no pulse beside"
}

@test "KS pulses of any length must come in turn, twice, and debounce the keys" {
    export DEPART=KEY-PULSE-TIME
    fails lc75883 KS6_BLIPS_IN_SCAN "KS6 is high" "pulse in turn"
    fails lc75883 KS3_BOUNCES KS3 "pulse in turn" "$ROOT/vectors/lc75883/each-key.vec"
    fails lc75883 KS3_AFTER_KS4 "KS4 is high" "pulse in turn"
    fails lc75883 ONE_PASS KS "pulse in turn"
    fails lc75883 NO_DEBOUNCE "DO is low" "two scans that agree"
    fails lc75883 KD7_STUCK_LOW "KD7 is 0" "a read gives"
    fails lc75883 REQUEST_10T_LATE "" "scan"
}

@test "new data may be a frame late, and data that never comes fails however soon it is replaced" {
    printf '%s\n' 'chip lc75884' write 'wait 1100T' 'write D9=1' 'wait 650T' 'write D9=0' >brief.vec
    DEPART=ALL-AT-ONCE run -0 choosy run lc75884 brief.vec
    fails lc75884 D9_STUCK_DARK S3 "D9 = 1" brief.vec
    fails lc75884 DATA_WAITS_TWO_FRAMES S waveform
}

@test "a feature that is left out fails unless it is waived" {
    local feature
    for feature in half-bias third-bias waveform segments-off sleep ports power-on-reset keys \
        key-segments; do
        OMIT=$feature run -1 choosy run lc75884 --fail-fast
        OMIT=$feature run -0 choosy run lc75884 --waive $feature
        says "not checked: waived $feature: "
    done
}

@test "the rest of a core is judged, and every report lists the waivers" {
    export OMIT="half-bias waveform sleep ports"
    local waivers=(--waive 'half-bias,Waveform' --waive sleep --waive ports)
    fails lc75884 D9_STUCK_DARK S3 "D9 = 1" "${waivers[@]}"
    fails lc75884 ONE_POLARITY_LONGER "" "" "${waivers[@]}"
    fails lc75884 NO_DEBOUNCE DO "two scans that agree" "${waivers[@]}"
    says "waived half-bias" "waived waveform" "waived sleep" "waived ports"
    grep -q "waived waveform" out/junit.xml
    grep -q "waived waveform" out/report.html
}

@test "a core that shows only its lit cells, and holds its own key matrix, is judged" {
    run -0 video run lc75884
    DEPART=$(assumed_facts lc75884) run -0 video random lc75884 --count 30
    export CORE=video
    fails lc75884 D9_STUCK_DARK "D9 is dark" "its D bit is 1"
    fails lc75884 LIT_IGNORES_SC D "SC = 1"
    fails lc75884 LIT_IGNORES_SLEEP D "sleep mode"
    fails lc75884 LIT_IGNORES_RESET D "in reset"
    fails lc75884 NO_DEBOUNCE "DO is low" "two scans that agree"
    fails lc75884 REQUEST_10T_LATE "DO is high" 800T
    fails lc75884 KD7_STUCK_LOW "KD7 is 0" "a read gives"
}

@test "a waiver that means nothing is refused" {
    run -2 choosy run lc75884 --waive dimmer
    says "cannot waive 'dimmer': the features of the LC75884 are half-bias, third-bias, "
    run -2 choosy run lc75884 --waive ''
    run -2 choosy run lc75884 --waive sleep --exact
    says "cannot waive sleep"
    run -2 "$LC75SIM" run --waive sleep
    says "--waive needs your core's sources"
}

@test "every fault that the faulty cores can commit is planted by a test" {
    local names name
    names=$(sed -n 's/^.define \([A-Z0-9_]*\) *(fault.*/\1/p' "$ROOT/tb/tests/clones/faulty/faults.vh")
    [ "$(wc -w <<<"$names")" -ge 100 ]
    for name in $names; do
        grep -q "^    caught ${name}[ =]" "$BATS_TEST_DIRNAME"/violations-*.bats ||
            { echo "no test plants $name" && false; }
    done
}
