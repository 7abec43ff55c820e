#!/usr/bin/env bats
# Captures that do not settle what was sent, and the listing of those that do.
load common
load replay/captures

RULES='[.warnings[].rule] | unique | join(" ")'
LATCHES="[$(d_bits 1), $(d_bits x), .warnings]"
SENT='[[1,3,45,88],[],[]]'

# is_sent ARGUMENT...: it gives the LC75844's update, and no warning.
is_sent() {
    is "$(reports "$LATCHES" --chip lc75844 "$@")" "$SENT"
}

# warns_either_way RULES CSV: with and without --chip, and --strict fails.
warns_either_way() {
    local chip
    for chip in '' --chip=lc75844; do
        run -1 --separate-stderr "$LC75SIM" replay --json --strict --no-trace ${chip:+"$chip"} "$2"
        is "$(jq -r "$RULES" <<<"$output")" "$1"
    done
}

@test "a DI that changes in the sample in which CL rises is unknown, and nothing is blamed on it" {
    # DI changes 250 ns after CL rises, which is legal.
    capture legal.csv CE,CL,DI 'set high 1003' 'set low 1009' 'set tds 1762' "${LC75844[@]}"
    is_sent legal.csv
    for rate in 1.1e6 2e6; do
        resample legal.csv $rate >slow.csv
        run "$LC75SIM" replay --chip lc75844 slow.csv --no-trace
        says 'DI changes in the sample in which CL rises' 'record at 20 MHz or more' '(in doubt)' \
            'not checked: what the controller sent in' 'undefined: D'
        [[ $output != *'bit order'* && $output != *'another device'* && $output != *'lit: D2'* ]]
    done
    warns_either_way unsettled-bit slow.csv
    resample legal.csv 20e6 >enough.csv
    is_sent enough.csv
}

@test "an unknown bit costs the latches that it may have reached, until they are written again" {
    race() {
        capture bus.csv CE,CL,DI "$@"
        reports "$(d_bits x) | [first, last, length]" --chip lc75884 bus.csv
    }
    is "$(race "${LC75884[@]}" 'send 42 0*57 0*13 x0')" '[1,168,112]'
    is "$(race "${LC75884[@]}" 'send 42 0*70 1x' "${LC75884[2]}")" '[169,220,52]'
    is "$(race "${LC75884[@]}" 'shift 0x000010' 'set gap 2017' 'send - 0*70 01')" '[57,112,56]'
    is "$(race "${LC75884[@]}" 'shift 0x100010' 'set gap 2017' 'send - 0*70 01')" '[null,null,0]'
    # The frame that ends the reset may be the one in doubt.
    is "$(race "${LC75884[@]:0:3}" 'send 42 0*70 1x')" '[113,220,108]'
    is "$(jq -r "$RULES" report.json)" unknown-level
}

@test "pulses of one sample are reported, but round times alone are not" {
    capture legal.csv CE,CL,DI 'set high 401' 'set low 409' 'set tds 409' "${LC75844[@]}"
    resample legal.csv 2e6 >slow.csv
    run -0 "$LC75SIM" replay slow.csv
    says "CL's pulses are one sample long, so some may be lost" 'does not settle which chip'
    warns_either_way undersampled slow.csv
    resample legal.csv 4e6 >just.csv
    is "$(reports "[$(d_bits 1), ($RULES)]" --chip lc75844 just.csv)" '[[1,3,45,88],"undersampled"]'
    capture round.csv CE,CL,DI 'set '{high,low,tds,tcp,tcs,tch,gap}' 2000' "${LC75844[@]}"
    is_sent round.csv
    is "$(reports "$RULES" round.csv --rate 500kHz)" undersampled
}

@test "glitches on CL and CE are reported whatever they make of the transfer, and can be dropped" {
    capture clean.csv CE,CL,DI "${LC75844[@]}"
    ring clean.csv 3 1 10 >every.csv
    ring clean.csv 3 1 20 6 >address.csv
    ring clean.csv 3 1 20 30 >data.csv
    ring clean.csv 2 0 20 >ce_fall.csv
    ring clean.csv 2 1 20 >ce_rise.csv
    ring clean.csv 3 1 200 6 >wide.csv
    awk -F, -v OFS=, '{ print } NR == 60 { for (i = 0; i < 2; i++) { $1 = sprintf("%.9f", $1 + 2e-7 / 10 ^ i); $2 = i; print } }' \
        clean.csv >ce_dip.csv
    for file in every address data ce_fall ce_rise ce_dip wide; do
        case $file in
        ce_* | wide) warns_either_way glitch $file.csv ;;
        *) warns_either_way 'glitch tphi_h tphi_l' $file.csv ;;
        esac
        advice=$(jq -r '.warnings[].message' <<<"$output" | grep -o -- '--glitch [^ ]*' | sort -u)
        is_sent $file.csv "${advice/ /=}"
        run "$LC75SIM" replay --chip lc75844 $file.csv --no-trace
        [[ $output != *'another device'* ]]
    done
    is_sent every.csv --glitch 50ns
    run -0 "$LC75SIM" replay data.csv
    says 'The LC75844M fits, with 1 frame' '2 transfers, 1 in doubt'
    sed -i '1s/.*/Time [s],D0,D1,D2/' every.csv
    run -0 "$LC75SIM" replay every.csv --glitch 50ns
    says '--glitch dropped 128 pulses shorter than 50 ns' 'fits, with 2 frames' '0 warnings'
    refuses 'a time such as 50ns' clean.csv --glitch 50
}

@test "timing faults are reported in a transfer that another address hides" {
    capture bus.csv CE,CL,DI "${LC75844[@]}" 'set tcs 100' 'send 12 0*24'
    warns_either_way tcs bus.csv
    capture bus.csv CE,CL,DI "${LC75844[@]}" 'set high 100' 'send 12 0*56'
    warns_either_way tphi_h bus.csv
}

@test "the wrong SPI mode is named" {
    capture mode1.csv CE,CL,DI 'set tds -40' "${LC75844[@]}"
    warns_either_way 'spi-mode tdh' mode1.csv
    run "$LC75SIM" replay --chip lc75844 mode1.csv --no-trace
    says 'SPI mode 1: DI holds the address 44H as CL falls' 'use mode 0'
    [[ $output != *'another device'* ]]
    capture mode0.csv CE,CL,DI 'set tds 1971' "${LC75844[@]}"
    awk -F, -v OFS=, 'NR > 1 { $3 = 1 - $3 } 1' mode0.csv >mode2.csv
    is "$(reports '[.warnings[] | select(.rule == "spi-mode") | [.measured, .limit]] | unique' mode2.csv)" '[[2,3]]'
    capture bus.csv CE,CL,DI 'set tds -40' "${LC75821[@]}"
    is "$(reports "$RULES" --chip lc75821 bus.csv)" 'spi-mode tdh'
}

@test "DI and DO may be one wire" {
    capture two.csv CE,CL,DI,DO "${LC75884[@]}" 'wait 20000000' 'pin DO 0' 'wait 100000' 'read 1 0*24 1 0*6'
    awk -F, -v OFS=, 'NR == 1 { print "Time [s],CE,CL,DI"; next }
        { print $1, $2, $3, ($2 && $1 > 0.02 ? $5 : $4) }' two.csv >one.csv
    for pins in '--pin di=DI --pin do=DI' '--pin do=DI'; do
        # shellcheck disable=SC2086 # several words
        is "$(reports '[.frames[-1].keys, .reads.played, .warnings]' --chip lc75884 one.csv $pins)" '[["KD25"],1,[]]'
    done
    run -0 "$LC75SIM" replay one.csv
    says 'if DO shares its wire'
    refuses 'already another pin' one.csv --pin cl=CL --pin do=CL
}

@test "the listing omits no transfer, and folds only those that are the same in every bit" {
    capture bus.csv CE,CL,DI 'wait 9000' 'pin CE 1' 'wait 9000' 'pin CE 0' \
        'send 44 0*44 '{10000,01000,00100,00010,00001}' 0*7' 'send 12 0*200 '{00,01,10,11} \
        'send 12 0*1030 '{00,01,10,11} 'shift '{001,010,100}$'\nsend - 0*9'
    for chip in '' --chip=lc75844; do
        run -0 "$LC75SIM" replay ${chip:+"$chip"} bus.csv
        is "$(grep -c '^ *0\.[0-9]* s  ' <<<"$output")" 17
        says '17 transfers' '0.0000090 s  0 bits'
    done
    says 'D1-D44 set: none  fixed bits set: 46'
}

@test "the clocks of a chip on another CE are no address" {
    capture bus.csv CE,CL,DI 'shift 0*55 1' "${LC75821[0]}" 'shift 10*12' "${LC75821[1]}"
    is "$(reports '[[.frames[].address], .fits]' bus.csv)" '[[null,null],["lc75821"]]'
}

@test "the made captures give their right answers" {
    needs_shared
    cd "$LC75SIM_SHARED/formats/made"
    cp slow_* hold250* undersampled* ring_* glitch_* mode1.csv shared_di_do.csv "$BATS_TEST_TMPDIR"
    cd "$BATS_TEST_TMPDIR"
    is_sent slow_100MHz.csv
    warns_either_way unsettled-bit slow_2MHz.csv
    warns_either_way unsettled-bit hold250_at_2MHz.csv
    warns_either_way 'undersampled unsettled-bit' undersampled_2MHz.csv
    warns_either_way glitch ring_ce_fall.csv
    warns_either_way 'spi-mode tdh' mode1.csv
    for file in ring_cl_every glitch_cl_address glitch_cl_once; do
        warns_either_way 'glitch tphi_h tphi_l' $file.csv
        is_sent $file.csv --glitch 50ns
    done
    is "$(reports .fits glitch_cl_once.csv)" '["lc75844"]'
    is "$(reports '.frames[-1].keys' --chip lc75884 shared_di_do.csv --pin di=DI --pin do=DI)" '["KD25"]'
}

@test "in a simulator's dump, a DI that changes as CL rises has the level that its addresses show" {
    for order in '0 tds new' '2000 tdh old'; do
        read -r setup rule level <<<"$order"
        capture bus.csv CE,CL,DI 'set '{high,low}' 1000' "set tds $setup" "${LC75844[@]}"
        to_vcd bus.csv 'Icarus Verilog' >simulator.vcd
        is "$(reports "[$(d_bits 1), $(d_bits x), ($RULES)]" --chip lc75844 simulator.vcd)" \
            "[[1,3,45,88],[],\"$rule\"]"
        grep -q "see DI's $level level" report.json
    done
}

@test "round times with pauses between bytes are no slow samples, unless a byte may be lost" {
    bytes() {
        capture bus.csv CE,CL,DI 'set '{high,low,tds,tcp,tcs,tch,gap}' 2000' "$@"
        awk -F, -v OFS=, 'NR > 1 { $1 = sprintf("%.9f", $1 + pause)
            if ($2 && cl && !$3 && ++clocks % 8 == 0) pause += 2e-5
            cl = $3; clocks *= $2 } 1' bus.csv >bytes.csv
    }
    bytes "${LC75844[@]}"
    is_sent bytes.csv
    bytes 'send 41 1*64 0*16'
    is "$(reports "$RULES" --chip lc75823 bytes.csv --out-of-reset)" undersampled
}

@test "samples near the clock's own rate are not blamed on ringing" {
    capture legal.csv CE,CL,DI 'set '{high,low,tds}' 2000' "${LC75844[@]}"
    for rate in 221e3 230e3 265e3 281e3; do
        resample legal.csv $rate >slow.csv
        run -0 "$LC75SIM" replay slow.csv --all
        says '[undersampled]'
        [[ $output != *glitch* ]]
    done
}

@test "a capture that starts at a second frame is pointed to --out-of-reset" {
    capture bus.csv CE,CL,DI "${LC75844[1]}" "${LC75844[@]}"
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv --no-trace
    says 'give --out-of-reset [second-frame-alone]'
}

@test "a voltage's pulse that dies inside the hysteresis is reported" {
    capture bus.csv CE,CL,DI "${LC75844[@]}"
    for column in 2 3; do # CL and DI
        to_samples bus.csv 100 | awk -F, -v OFS=, -v weak=$column '
            NR == 1 { print "Time [s],CE,CL,DI" }
            { pulses += $weak && !was; was = $weak
              for (i = 1; i <= 3; i++) $i = sprintf("%.1f", $i * (i == weak && pulses == 3 ? 2.8 : 5))
              print NR * 1e-7, $0 }' >scope.csv
        is "$(reports '.warnings[0] | [.rule, .measured]' scope.csv)" '["runt",1]'
        is_sent scope.csv --threshold 1.2
    done
}
