#!/usr/bin/env bats
# tb/tests/clones/family is the five later chips in another design than ours. One build of each
# passes without a fault, and fails the bundled suite with any that the chip can have.
load ../cli/common

FAMILY=$ROOT/tb/tests/clones/family
EVERY_CHIP=(other_com_order other_bias_bit other_frame_rate other_address)
WITH_KEYS=(ports_sleep port_code_is_count other_scan_time reset_ends_early k1_frees_both
    no_sleep_acknowledge one_pass)

# judge CHIP MAP FAULT...
judge() {
    local options=(--chip "lc75$1" --rtl "$FAMILY/family.v" -G "CHIP=$1" --map "$FAMILY/$2.map"
        --out out --quiet --no-trace --no-recheck)
    local name number

    run -0 "$LC75SIM" run "${options[@]}" --set fault=0
    says "family in conformance mode" " passed, 0 failed"
    run -0 "$LC75SIM" random "${options[@]}" --set fault=0 --seed 1 --count 300
    says "300 passed, 0 failed"

    for name in "${EVERY_CHIP[@]}" "${@:3}"; do
        echo "planting $name"
        number=$(sed -n "s/^ *wire $name = fault == \([0-9]*\);/\1/p" "$FAMILY/family.v")
        run -1 "$LC75SIM" run "${options[@]}" --set "fault=${number:?}" --fail-fast
        says "FAIL  lc75$1"
    done
}

@test "an LC75823 of another design conforms, and each planted bug fails" {
    judge 823 inh no_short_frames last_bit_is_dd pin_spares_coms
}

@test "an LC75824 of another design conforms, and each planted bug fails" {
    judge 824 inh four_ports_at_most cu_darkens ports_sleep pin_spares_coms
}

@test "an LC75854 of another design conforms, and each planted bug fails" {
    judge 854 none "${WITH_KEYS[@]}" equal_frames
}

@test "an LC75853 of another design conforms, and each planted bug fails" {
    judge 853 none "${WITH_KEYS[@]}" port_stride_of_four
}

@test "an LC75883 of another design conforms, and each planted bug fails" {
    judge 883 res "${WITH_KEYS[@]}" port_stride_of_four pin_spares_request pin_spares_coms
}
