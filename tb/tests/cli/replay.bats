#!/usr/bin/env bats
# `lc75sim replay`: channels, the report, the run, and the vector that it writes.
load common
load replay/captures

CHOSEN='[.channels[].name] | join(",")'

# rename FILE NAMES
rename() {
    sed -i "1s|.*|Time [s],$2|" "$1"
}

@test "channels are found by their usual names" {
    capture bus.csv X,DI,CE,CL,RES,DO "${LC75884[@]}"
    for names in 'LED,LCD-DI,LCD-CE,LCD-CLK,LCD-RST,LCD-DO' 'clk,MOSI,CS#,SCK,nRES,MISO' \
        'rst,Data,Enable,Clock,res_n,dout' 'data_valid,u/diIn,u/ce_i,CH3 cl (pin 4),u/inh,u/do_o'; do
        rename bus.csv "$names"
        IFS=, read -r _ di ce cl control dout <<<"$names"
        is "$(reports "$CHOSEN" bus.csv)" "$ce,$cl,$di,$control,$dout"
    done
}

@test "unnamed channels are told apart by their traffic" {
    capture bus.csv DO,LED,DI,RES,IDLE,CL,CE 'pin RES 0' 'wait 99' 'pin LED 1' "${LC75884[@]}" \
        'wait 20000' 'pin RES 1' "${KD7[@]}" 'pin LED 0' "${LC75884[@]}"
    rename bus.csv "$(seq -s, -f 'Channel %g' 0 6)"
    run -0 "$LC75SIM" replay --chip lc75884 bus.csv
    says 'CE  is "Channel 6", from the traffic' 'CL  is "Channel 5"' 'DI  is "Channel 2"' \
        'RES is "Channel 3"' 'DO  is "Channel 0"' '0 warnings' 'Keys are pressed for 1 read'
    capture bus.csv CL,DI,CE "${LC75821[@]}"
    rename bus.csv D0,D1,D2
    is "$(reports "$CHOSEN" bus.csv)" D2,D0,D1
}

@test "where that is ambiguous it lists the channels and asks" {
    capture one.csv CE,CL,DI,X "${LC75844[@]}" "${LC75844[@]}"
    # The second update goes to another chip, which has its own CE.
    awk -F, -v OFS=, 'NR > 1 && $1 > 0.00056 { $5 = $2; $2 = 0 } 1' one.csv >two.csv
    rename two.csv D0,D1,D2,D3
    refuses 'CE could be "D0" or "D3". Choose with --pin ce=NAME' two.csv
    says $'The channels are:\n  D0\n  D1\n  D2\n  D3'
    is "$(reports '.frames | length' two.csv --pin ce=d3)" 2
    is "$(reports "$CHOSEN" two.csv --pin 'ce=#1')" D0,D1,D2
    refuses 'no logic channel of one bit is called "D7"' two.csv --pin ce=D7
    refuses 'expected PIN=CHANNEL' two.csv --pin D0
    refuses 'already another pin' two.csv --pin ce=D0 --pin cl=D0
}

@test "without --chip it decodes the bus and says which chip fits" {
    for chip in lc75844 lc75884 lc75821 lc75725; do
        declare -n steps=${chip^^}
        capture bus.csv CE,CL,DI "${steps[@]}"
        is "$(reports '[.fits[], has("display"), has("control"), .result]' bus.csv)" \
            "[\"$chip\",false,false,\"decoded\"]"
    done
    run -0 "$LC75SIM" replay bus.csv
    says '6EH  48 bits: 05 00 00 00 00 80' 'The LC75725E fits' 'note: '
}

@test "each chip's capture passes on its core, with the latches as sent" {
    for chip in lc75844:1,3,45,88 lc75884:1,3 lc75821:1,3 lc75725:1,3; do
        name=${chip%:*}
        declare -n steps=${name^^}
        capture bus.csv CE,CL,DI "${steps[@]}"
        is "$(reports "[$(d_bits 1), .result, .compared > 0]" --chip "$name" bus.csv --out out)" \
            "[[${chip#*:}],\"passed\",true]"
        xmllint --noout out/junit.xml
    done
    is "$(jq -c "[.control, $(d_bits x)[0], .frames[1].DD, has(\"caveat\")]" report.json)" \
        '[{"DM":512,"GN":4},173,1,true]'
    run -0 "$LC75SIM" replay --chip lc75725 bus.csv
    says "note: $(jq -r .caveat report.json)"
}

@test "the listing decodes fields and folds repeats" {
    capture bus.csv CE,CL,DI "${LC75844[@]}" "${LC75844[@]}" "${LC75844[@]}" "${LC75844[0]}" \
        'send 41 1*16' 'send 44 0*52 1000'
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv
    says '0.0000521 s  44H  DD=0  P0=0 P1=0 P2=0 DR=0 SC=0 BU=0  D1-D44 set: D1 D3' \
        'DD=1  D45-D88 set: D45 D88' '... these 2, 2 more times' \
        '41H  16 bits: FF FF  (another device)' 'DR=1' '9 transfers'
    is "$(grep -c 44H <<<"$output")" 4
    is "$("$LC75SIM" replay --chip lc75844 bus.csv --all | grep -c 44H)" 8
}

@test "a transfer that the capture cuts is shown, and never latched" {
    # Seven of 43H's bits look like 42H's, and 56 of the 60 data bits would make a whole frame.
    capture bus.csv CE,CL,DI 'shift 1000010' 'send - 1*56 0*16' "${LC75884[1]}" 'send 42 1*70 10'
    head -n -2 bus.csv >cut.csv
    is "$(reports "[.frames[].partial, ($(d_bits 0) | first, last), $(d_bits 1), .control.SC]" \
        --chip lc75884 cut.csv)" '[true,false,true,57,112,[],null]'
    capture bus.csv CE,CL,DI 'pin CE 1' 'shift 1*57 000' 'wait 999' 'pin CE 0' "${LC75821[1]}" "${LC75821[@]}"
    head -n 250 bus.csv >cut.csv
    run "$LC75SIM" replay --chip lc75821 cut.csv --json
    says '"partial": true' "\"display\": \"$(printf %053d 0 | tr 0 x)0" '"warnings": []'
}

@test "--out-of-reset shows the panel of a chip that was already running" {
    capture bus.csv CE,CL,DI "${LC75884[0]}"
    run -0 "$LC75SIM" replay --chip lc75884 bus.csv
    says 'power-on reset has not ended' 'not checked: the display and the keys'
    run -0 "$LC75SIM" replay --chip lc75884 bus.csv --out-of-reset
    says 'lit: D1 D3' 'undefined: D57-D212'
}

@test "a run that compared nothing does not pass" {
    capture bus.csv CE,CL,DI 'send 41 1*56'
    run -1 "$LC75SIM" replay --chip lc75844 bus.csv
    says 'nothing was compared'
    run -1 "$LC75SIM" replay --chip lc75884 bus.csv
    says 'nothing was compared'
    capture bus.csv CE,CL,DI 'shift 0101'
    refuses 'makes no transfer, so there is nothing to check' --chip lc75884 bus.csv
}

@test "a bus that is too fast, with edges that share a sample, still plays" {
    capture bus.csv CE,CL,DI,RES,DO 'set high 10' 'set low 10' 'set tdc 0' 'set tds 5' 'set tcp 0' \
        'set tcs 10' 'set tch 10' 'set gap 10' 'set tdr 0' 'pin RES 0' "${LC75884[@]}" 'pin RES 1' \
        'wait 10' 'pin DO 0' 'read 1 0*6 1 0*24' 'wait 10' 'pin DO 0' 'read 1 1 0*30'
    for mode in --exact --conformance; do
        is "$(reports "[$(d_bits 1), .reads.bits]" --chip lc75884 bus.csv $mode)" '[[1,3],64]'
        grep -q ' expects in' report.log
    done
}

@test "reads that no key explains are reported, and not played" {
    # Only KS6 is high in this sleep, so KD7 cannot be seen.
    capture bus.csv CE,CL,DI,DO 'send 42 0*62 1 0*9' "${LC75884[@]:1}" "${KD7[@]}" \
        'wait 20000000' 'pin DO 0' 'read 1 0*29 1 1'
    run -0 "$LC75SIM" replay --chip lc75884 bus.csv
    says 'read, 32 clocks: KD30 SA=1' 'Keys are pressed for 1 read' 'not checked: DO in 1 read: no keys'
}

@test "a user's core is judged, and a failure leaves a trace and a command that repeats it" {
    capture 'my bus.csv' CE,CL,DI,DO "${LC75884[@]}" "${KD7[@]}"
    rename 'my bus.csv' 'a b,CL,DI,DO'
    faulty=$ROOT/tb/tests/clones/faulty
    replay=("$LC75SIM" replay 'my bus.csv' --pin 'ce=a b' --out out --chip lc75884 --set which=0
        --top faulty_lc75884 --rtl "$faulty/faulty_lc75884.v" -I "$faulty")
    run -0 "${replay[@]}" --set fault=0
    says 'in conformance mode' '2 expects'
    is "$(find out -name '*.vcd')" ''
    kd1_comes_early=$(sed -n "s/^.define KD1_COMES_EARLY .*'d\([0-9]*\).*/\1/p" "$faulty/faults.vh")
    run -1 --separate-stderr "${replay[@]}" --set "fault=$kd1_comes_early" --json
    is "$(jq -c '[.result, .failure.signal, .failure.actual]' <<<"$output")" '["failed","KD6","1"]'
    is "$(find out -name '*.vcd' | wc -l)" 1
    # shellcheck disable=SC2154 # `run` sets it
    run -1 sh -c "$(sed -n 's/^  repeat: *//p' <<<"$stderr")"
    says 'KD6 is 1, expected 0'
}

@test "a trace, which is written when asked for, replays like the capture" {
    capture bus.csv CE,CL,DI,DO "${LC75884[@]}" "${KD7[@]}"
    transfers='[.frames[] | [(.time_s * 1e6 | round), .bits, .keys]]'
    recorded=$(reports "$transfers" --chip lc75884 bus.csv --out out --trace)
    is "$(reports "$transfers" "$(find out -name '*.vcd')" --pin do=core.DO)" "$recorded"
}

@test "the panel at a chosen time, as text and as SVG" {
    capture bus.csv CE,CL,DI "${LC75844[@]}" 'wait 1000000' 'send 44 01 0*54'
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv --at 1ms --svg panel.svg
    says 'At 0.0010000 s' 'lit: D1 D3 D45 D88'
    xmllint --noout panel.svg
    echo '<svg xmlns="http://www.w3.org/2000/svg"><rect id="D1"/><rect id="D2"/></svg>' >glass.svg
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv --svg late.svg --glass glass.svg
    says 'lit: D2 D45 D88'
    "$LC75SIM" replay --chip lc75844 bus.csv --svg early.svg --glass glass.svg --at 0.001 --json
    run -1 cmp early.svg late.svg
    refuses 'outside the capture' --chip lc75844 bus.csv --at 2s
    refuses '--svg needs --chip' bus.csv --svg panel.svg
}

@test "the vector reads like one, and passes in both modes" {
    capture bus.csv CE,CL,DI,RES,DO 'pin RES 0' "${LC75884[@]}" 'wait 50000' 'pin RES 1' \
        'wait 50000000' "${KD7[@]}" "${KD7[@]}" "${KD7[@]}" "${KD7[@]}" 'send 41 0*16' 'send 42 011 0*67 10'
    run -0 "$LC75SIM" replay --chip lc75884 bus.csv --vec bus.vec
    output=$(cat bus.vec)
    says $'chip lc75884\n\npin res_n 0' 'write D1=1 D3=1' 'expect lit D1 D3' $'\nrepeat ' \
        $'press KD7\nwait 820T\nexpect do 0\nrelease KD7\nread\nexpect keys KD7\nexpect SA 0' \
        'frame 41 0*16  # another device' $'write dd 2 D114-D115=1\nexpect lit D1 D3 D114-D115'
    "$LC75SIM" run bus.vec --no-trace
    "$LC75SIM" run bus.vec --no-trace --conformance
}

@test "the vectors of odd captures pass too" {
    capture 1.csv CE,CL,DI "${LC75844[0]}" 'wait 30000000' 'shift 010' 'send - 1*56' 'send 44 1*60' 'send 44'
    capture 2.csv CE,CL,DI "${LC75821[@]}" 'shift 1*9' 'send - 0*47 100' 'wait 30000000' 'send - 1*112' \
        'send - 0*54 10' 'send - 0*20'
    capture 3.csv CE,CL,DI,BLK "${LC75725[@]}" 'wait 100' 'pin BLK 0' 'send 6E 1*48' 'wait 99' 'pin BLK 1'
    capture 4.csv CE,CL,DI,DO 'set rest 1' "${LC75884[0]}" 'wait 9' 'pin DO 0' 'read 01 0*8' 'read 0*32'
    number=0
    for chip in lc75844 lc75821 lc75725 lc75884; do
        number=$((number + 1))
        "$LC75SIM" replay --chip $chip $number.csv --out-of-reset --vec $number.vec
    done
    run -0 "$LC75SIM" run ./*.vec --no-trace
    says '4 passed'
    is "$(grep -L '^expect' ./*.vec)" ''
}

@test "no file of the user's is overwritten" {
    capture bus.csv CE,CL,DI "${LC75844[@]}"
    cp bus.csv kept.csv
    refuses "is not lc75sim's to replace" --chip lc75844 bus.csv --vec bus.csv
    refuses "is not lc75sim's to replace" --chip lc75844 bus.csv --svg bus.csv
    cmp bus.csv kept.csv
    "$LC75SIM" replay --chip lc75844 bus.csv --vec bus.vec
    "$LC75SIM" replay --chip lc75844 bus.csv --vec bus.vec
    echo 'wait 1T' >>bus.vec
    refuses "is not lc75sim's to replace" --chip lc75844 bus.csv --vec bus.vec
}

@test "names stay text" {
    file=$'a "b"\nwait $(x).csv'
    capture "$file" CE,CL,DI "${LC75844[@]}"
    rename "$file" $'"<CE> ""\\\\\e[2J",CL,DI'
    is "$(reports .channels.ce.name --chip lc75844 "$file" --pin 'ce=#1' --vec a.vec)" '<CE> "\ [2J'
    "$LC75SIM" run a.vec --no-trace
}
