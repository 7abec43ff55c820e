#!/usr/bin/env bats
# Each warning of `lc75sim replay`, with its value and limit, and the near misses that give none.
load common
load replay/captures

# warns EXPECTED CHIP PINS STEP...: the distinct warnings as "rule measured limit"; times in ns.
warns() {
    local expected=$1 chip=$2
    shift 2
    capture bus.csv "$@"
    warned "$expected" --chip "$chip" bus.csv
}

warned() {
    local expected=$1
    shift
    "$LC75SIM" replay --json --no-trace "$@" >report.json 2>report.log || grep -q 'nothing was compared' report.log
    is "$(jq -r '[.warnings[] | (if .unit == "s" then 1e9 else 1 end) as $scale
        | "\(.rule) \(.measured * $scale | round) \(.limit * $scale | round)"]
        | unique | join(", ")' report.json)" "$expected"
}

@test "clean captures give none" {
    warns '' lc75844 CE,CL,DI,INH 'pin INH 0' "${LC75844[@]}" 'wait 10000' 'pin INH 1' "${LC75844[0]}"
    warns '' lc75884 CE,CL,DI,RES,DO "${LC75884[@]}" "${KD7[@]}" 'send 41 1*24' "${LC75884[2]}"
    warns '' lc75884 CE,CL,DI,DO 'set rest 1' "${LC75884[@]}" 'wait 99' 'pin DO 0' 'read 1 0*31'
    warns '' lc75821 CE,CL,DI "${LC75821[@]}"
    warns '' lc75725 CE,CL,DI,BLK 'pin BLK 0' "${LC75725[@]}" 'wait 10000' 'pin BLK 1'
}

@test "each bus time, just under its minimum and at it" {
    for time in tds tdh tcp tcs tch; do
        warns "$time 159 160" lc75844 CE,CL,DI 'set high 200' "set $time 159" "${LC75844[@]}"
        warns '' lc75844 CE,CL,DI 'set high 200' "set $time 160" "${LC75844[@]}"
    done
    warns 'tphi_h 159 160' lc75844 CE,CL,DI 'set high 159' "${LC75844[@]}"
    warns 'tphi_l 159 160' lc75844 CE,CL,DI 'set low 159' "${LC75844[@]}"
    warns 'tcp 150 160, tcs 140 160' lc75844 CE,CL,DI 'set rest 1' 'set tcp 150' 'set tcs 140' "${LC75844[@]}"
}

@test "each chip has its own limits" {
    warns 'tds 499 500' lc75725 CE,CL,DI 'set tds 499' "${LC75725[@]}"
    warns 't4 3999 4000, tds 249 250' lc75821 CE,CL,DI 'set tds 249' 'set gap 3999' 'set tch 2004' "${LC75821[@]}"
    warns '' lc75821 CE,CL,DI 'set tcs 1' 'set tch 1' "${LC75821[@]}"
    warns 'tc 9999 10000' lc75844 CE,CL,DI,INH 'pin INH 0' "${LC75844[@]}" 'wait 9999' 'pin INH 1'
}

@test "DO that is slow to change or to let go" {
    warns 'tdc 1501 1500' lc75884 CE,CL,DI,DO 'set tdc 1501' "${LC75884[@]}" "${KD7[@]}"
    warns 'tdr 1501 1500' lc75884 CE,CL,DI,DO 'set tdr 1501' "${LC75884[@]}" "${KD7[@]}"
    warns '' lc75884 CE,CL,DI,DO 'set tdc 1500' 'set tdr 1500' "${LC75884[@]}" "${KD7[@]}"
}

@test "another device may be clocked faster" {
    warns '' lc75844 CE,CL,DI 'set high 50' 'send 41 10*8' 'shift 10*12' 'set high 2003' "${LC75844[@]}"
}

@test "a time within the resolution of its limit gives none" {
    capture fine.csv CE,CL,DI 'set tds 20' "${LC75844[@]}"
    sampled() {
        awk -F, -v OFS=, -v hz="$1" 'NR > 1 { $1 = sprintf("%.9f", int($1 * hz) / hz) } 1' fine.csv
    }
    sampled 2e6 >2MHz.csv
    warned '' --chip lc75844 2MHz.csv
    sampled 24e6 >24MHz.csv
    is "$(reports '[(.resolution_s * 1e12 | round), .warnings[0].rule]' 24MHz.csv)" '[41667,"tds"]'
    capture fine.csv CE,CL,DI 'set tds 165' "${LC75844[@]}"
    sampled 24e6 >24MHz.csv
    warned '' --chip lc75844 24MHz.csv
    to_vcd 2MHz.csv >analyser.vcd
    warned 'unsettled-bit 500 50' --chip lc75844 analyser.vcd
    to_vcd 2MHz.csv 'Icarus Verilog' >simulator.vcd
    warned 'tds 0 160' --chip lc75844 simulator.vcd
}

@test "a misordered address" {
    warns 'address-order 34 68' lc75844 CE,CL,DI 'send 22 0*56'
    warned 'address-order 34 68' bus.csv
    warns 'address-order 194 67' lc75884 CE,CL,DI "${LC75884[@]}" 'send C2 0*32'
    warns 'address-nibbles 36 66' lc75884 CE,CL,DI "${LC75884[@]}" 'send 24 0*72'
    warns 'address-length 7 8' lc75844 CE,CL,DI "${LC75844[@]}" 'shift 0*7' 'send - 0*56'
    warns '' lc75844 CE,CL,DI "${LC75844[@]}" 'send 22 0*24' 'shift 1' "${LC75844[0]}"
}

@test "CE used as an SPI select" {
    select=('wait 5000' 'pin CE 0' 'shift 00100010 0*56' 'wait 5000' 'pin CE 1')
    warns 'ce-inverted 64 8' lc75844 CE,CL,DI 'pin CE 1' "${select[@]}" "${select[@]}"
    warns 'ce-during-address 0 8' lc75844 CE,CL,DI 'send - 00100010 0*56'
    warned 'ce-during-address 0 8' bus.csv
    for chip in lc75844 lc75821; do
        declare -n steps=${chip^^}
        capture bus.csv CE,CL,DI "${steps[@]}"
        awk -F, -v OFS=, 'NR > 1 { $2 = 1 - $2 } 1' bus.csv >inverted.csv
        warned "ce-inverted 56 $([ $chip = lc75844 ] && echo 8 || echo 0)" --chip $chip inverted.csv
        warned '' --chip $chip inverted.csv --pin 'ce=!CE'
    done
}

@test "a wrong length, fixed bits and reserved codes" {
    warns 'frame-length 55 56, frame-length 57 56' lc75844 CE,CL,DI "${LC75844[@]}" 'send 44 0*55' 'send 44 0*57'
    warns 'frame-length 112 56' lc75821 CE,CL,DI 'send - 0*112'
    warns 'frame-length 16 31' lc75884 CE,CL,DI "${LC75884[@]}" 'read 0*16'
    warns 'fixed-bits 2 0' lc75844 CE,CL,DI 'send 44 0*44 01010 0*7'
    warns '' lc75821 CE,CL,DI 'send - 0*54 10'
    warns 'reserved-code 5 4' lc75844 CE,CL,DI 'send 44 0*49 101 0*4'
    warns '' lc75844 CE,CL,DI 'send 44 0*49 100 0*4'
    warns 'reserved-code 1023 1022, reserved-code 12 11, reserved-code 3 4' lc75725 CE,CL,DI \
        'send 6E 1*10 1100 0*34' 'send 6E 0*44 1100'
}

@test "the display enabled before its data" {
    warns 'display-before-data 278911 0' lc75844 CE,CL,DI,INH \
        'pin INH 0' "${LC75844[0]}" 'wait 20000' 'pin INH 1' "${LC75844[1]}"
    warns 'display-before-data 278911 0' lc75844 CE,CL,DI,INH "${LC75844[@]}"
    warned '' --chip lc75844 bus.csv --out-of-reset
    # With SC=1 nothing shows yet.
    warns '' lc75844 CE,CL,DI,INH 'pin INH 0' 'send 44 0*53 100' 'wait 20000' 'pin INH 1' "${LC75844[1]}"
}

@test "a chip that never leaves reset" {
    warns 'missing-frame 3 4' lc75884 CE,CL,DI "${LC75884[@]:0:2}" "${LC75884[3]}"
    is "$(jq '.warnings[0].message | test("DD=10 is missing")' report.json)" true
    warned '' --chip lc75884 bus.csv --out-of-reset
    warns 'reset-held 0 1' lc75884 CE,CL,DI,RES 'pin RES 0' "${LC75884[@]}"
    warns '' lc75884 CE,CL,DI,RES "${LC75884[@]}" 'wait 9000' 'pin RES 0'
}

@test "a second frame alone, and a slow update" {
    warns 'second-frame-alone 1 2' lc75844 CE,CL,DI "${LC75844[@]}" "${LC75844[1]}"
    warns 'second-frame-alone 1 2' lc75821 CE,CL,DI "${LC75821[1]}" "${LC75821[@]}"
    warned '' --chip lc75821 bus.csv --out-of-reset
    # From the first CE rise to the last CE fall, the frames themselves take 505693 ns.
    warns 'slow-update 30000001 30000000' lc75844 CE,CL,DI "${LC75844[0]}" 'wait 29494308' "${LC75844[1]}"
    warns '' lc75844 CE,CL,DI "${LC75844[0]}" 'wait 29494307' "${LC75844[1]}"
    warns '' lc75884 CE,CL,DI "${LC75884[1]}" 'wait 50000000' "${LC75884[@]}" 'wait 50000000' "${LC75884[0]}"
}

@test "a key read while DO is high" {
    warns 'read-without-request 1 0' lc75884 CE,CL,DI,DO "${LC75884[@]}" 'read 1 0*31'
    warned '' --chip lc75884 bus.csv --pin do=none
}

@test "an unknown DI leaves its bit undefined" {
    warns 'unknown-level 1 0' lc75844 CE,CL,DI 'send 44 1x1 0*53' "${LC75844[1]}"
    is "$(jq -c "[$(d_bits x), .frames[0].bits[:4]]" report.json)" '[[2],"1x10"]'
}

@test "warnings fail the run only with --strict" {
    capture bus.csv CE,CL,DI "${LC75844[@]}" 'set tds 100' 'send 44 0*56'{,,,,}
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv
    says 'warning: at 0.000577833 s: DI set-up before CL rises is 100 ns; the minimum is 160 ns' \
        '... and 2 more of [tds]' '5 warnings' '1 passed, 0 failed'
    run -1 "$LC75SIM" replay --chip lc75844 bus.csv --strict --out out
    says '0 passed, 1 failed'
    grep -q 'DI set-up' out/junit.xml
    run -1 "$LC75SIM" replay bus.csv --strict
    capture bus.csv CE,CL,DI "${LC75844[@]}"
    run -0 "$LC75SIM" replay bus.csv --strict
}
