#!/usr/bin/env bats
# The bugs of tb/tests/clones/blind. Each is real, since its witness fails with it and passes
# without, and `check` must find each unaided.
load ../cli/common

BLIND=$ROOT/tb/tests/clones/blind

# judge CHIP MAP
judge() {
    local options=(--chip "lc75$1" --rtl "$BLIND/blind.v" -I "$BLIND/../family" -G "CHIP=$1"
        --map "$BLIND/$2.map" --out out --quiet --no-trace --no-recheck --fail-fast)
    local witness bug part

    run -0 "$LC75SIM" check "${options[@]}" --set bug=0 --effort 10 "$BLIND/lc75$1"
    says "blind in conformance mode" " passed, 0 failed"

    for witness in "$BLIND/lc75$1"/*.vec; do
        echo "planting $witness"
        bug=${witness##*/} bug=bug=${bug%%-*}
        run -1 "$LC75SIM" run "${options[@]}" --set "$bug" "$witness"

        # One part is quicker, but any may find it.
        part=$(sed -n 's/^# Looked for first in: //p' "$witness")
        run "$LC75SIM" check "${options[@]}" --set "$bug" --only "$part"
        if [ "$status" = 0 ]; then run "$LC75SIM" check "${options[@]}" --set "$bug"; fi
        [ "$status" = 1 ]
        says "FAIL  lc75$1"
    done
}

@test "check finds each blind bug of the LC75844" { judge 844 inh; }
@test "check finds each blind bug of the LC75884" { judge 884 res; }
@test "check finds each blind bug of the LC75821" { judge 821 inh; }
@test "check finds each blind bug of the LC75725" { judge 725 blk; }
@test "check finds each blind bug of the LC75823" { judge 823 inh; }
@test "check finds each blind bug of the LC75824" { judge 824 inh; }
@test "check finds each blind bug of the LC75854" { judge 854 none; }
@test "check finds each blind bug of the LC75853" { judge 853 none; }
@test "check finds each blind bug of the LC75883" { judge 883 res; }
