#!/usr/bin/env bats
# Conformance mode enforces no fact graded A, and nothing that is waived.
load ../cli/common
load ../cli/choosy

# The model calls the outcome undefined; the test sets the oscillator; a tick seldom ends a frame.
exact_cannot_see() { [[ $1/$2 =~ ALL-DD-UNDEFINED|ALL-LIMITS|lc75725/ALL-TICK ]]; }

# departs CHIP EFFORT: it passes `check` with all the chip's departures at once.
departs() {
    local facts options=(--effort "$2")
    facts=$(assumed_facts "$1")
    if [[ $facts == *ALL-LIMITS* ]]; then options+=(--osc 100kHz); fi
    run -0 choosy run "$1" --exact --latency 2
    DEPART=$facts run -0 choosy check "$1" "${options[@]}"
    says " passed, 0 failed"
}

@test "each departure is real, and passes check by itself" {
    local chip fact seen=" "
    for chip in lc75844 lc75821 lc75884 lc75853 lc75725; do
        for fact in $(assumed_facts $chip); do
            if [[ $seen == *" $fact "* ]]; then continue; fi
            seen+="$fact "
            echo "$chip $fact"
            exact_cannot_see $chip "$fact" ||
                DEPART=$fact run -1 choosy run $chip --exact --latency 2 --fail-fast
            DEPART=$fact run -0 choosy check $chip --effort 1
        done
    done
}

@test "an LC75844 with every departure passes check" { departs lc75844 100; }
@test "an LC75884 with every departure passes check" { departs lc75884 50; }
@test "an LC75821 with every departure passes check" { departs lc75821 50; }
@test "an LC75725 with every departure passes check" { departs lc75725 5; }
@test "an LC75854 with every departure passes check" { departs lc75854 20; }
@test "an LC75823 with every departure passes check" { departs lc75823 50; }
@test "an LC75824 with every departure passes check" { departs lc75824 20; }
@test "an LC75853 with every departure passes check" { departs lc75853 20; }
@test "an LC75883 with every departure passes check" { departs lc75883 50; }

@test "a core with waivers passes check" {
    local pair
    for pair in lc75884:half-bias,waveform,ports,key-segments,segments-off \
        lc75853:third-bias,sleep,power-on-reset lc75854:keys lc75821:static,waveform \
        lc75821:half-duty lc75725:dimmer; do
        local chip=${pair%:*} features=${pair#*:}
        OMIT=${features//,/ } run -1 choosy run "$chip" --fail-fast
        OMIT=${features//,/ } run -0 choosy check "$chip" --effort 3 --waive "$features"
    done
}

@test "with the dimmer waived, a VFD's segments are still judged" {
    OMIT=dimmer FAULT=D9_STUCK_DARK run -1 choosy run lc75725 --waive dimmer --fail-fast
    says "D9 = 1"
}

@test "a scan that cannot be seen, with pulses of any length, passes check and must debounce" {
    DEPART=$(assumed_facts lc75853) run -0 video check lc75853 --effort 10
    FAULT=NO_DEBOUNCE run -1 video check lc75853 --effort 10 --fail-fast
    says "two scans that agree"
}
