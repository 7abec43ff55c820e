#!/usr/bin/env bats
# Which chip a capture is of, and the real chip as a witness of its requests.
load common
load replay/captures

FIT='[.fits, .unmodelled, .ties]'
THREE=('send 42 101 0*53' 'send 42 0*54 01' 'send 42 0*54 10')
FOUR=('send 41 101 0*61' 'send 41 0*62 01' 'send 41 0*62 10' 'send 41 0*62 11')

# fits EXPECTED STEP...
fits() {
    local expected=$1
    shift
    capture bus.csv CE,CL,DI "$@"
    is "$(reports "$FIT" bus.csv)" "$expected"
}

@test "chips are told apart by address, length, DD and fixed bits" {
    fits '[["lc75853"],[],[]]' "${THREE[@]}"
    is "$(jq '.caveat | test("no datasheet")' report.json)" true
    fits '[["lc75854"],[],[]]' "${THREE[@]}" 'send 42 0*54 11'
    fits '[["lc75883"],[],[]]' "${LC75884[@]:0:3}"
    fits '[["lc75884"],[],[]]' "${LC75884[@]}"
    fits '[["lc75854"],[],[]]' 'send 42 0*42 11 0*12'
    fits '[["lc75883"],[],[]]' 'send 42 0*56 1 0*15'
    fits '[["lc75824"],[],[]]' "${FOUR[@]}"
    fits '[["lc75823"],[],[]]' 'send 41 1*156 0000' 'send 41 0*64'
    fits '[["lc75823"],[],[]]' 'send 41 1*63 0000'
}

@test "every part on a shared bus is named, with or without a model" {
    fits '[["lc75844","lc75824"],["LC75834 or LC75836","LC75874","LC75847","LC75710","LC72131 tuner"],[]]' \
        "${FOUR[@]}" "${LC75844[@]}" 'send 46 0*48' 'send 45 0*80' 'send 85 0*128' 'send 67 0*'{24,56} \
        'send '{28,29,2A}' 0*24'
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv --strict
    says 'The LC75844M fits, with 2 frames.' '--chip lc75824 decodes' \
        'The LC72131 tuner fits, with 3 frames, but there is no model of it.'
    fits '[[],["LC75826"],[]]' 'send 41 0*70 '{00,01,10,11}
}

@test "two that fit alike are both named, and neither is warned of" {
    fits '[["lc75854","lc75853"],[],[["lc75854","lc75853"]]]' "${THREE[0]}"
    run -0 "$LC75SIM" replay bus.csv
    says 'fit alike, with 1 frame' '--chip lc75854 or --chip lc75853' 'note: no datasheet of the LC75853'
    run -0 "$LC75SIM" replay bus.csv --chip lc75854 --out-of-reset --strict
    says 'fit alike'
    # Its fourth frame may be the one that is in doubt.
    fits '[["lc75854","lc75853"],[],[["lc75854","lc75853"]]]' "${THREE[@]}" 'send 42 0*54 1x'
}

@test "a chip that fits better than the one given is a warning" {
    capture bus.csv CE,CL,DI "${LC75884[@]:0:3}"
    run -1 "$LC75SIM" replay bus.csv --chip lc75884 --out-of-reset --strict --no-trace
    says 'the LC75883 fits better than the LC75884: all its frames come, and never one with DD=3. Try --chip lc75883 [better-fit]'
    capture bus.csv CE,CL,DI "${THREE[@]}" 'send 42 0*54 11'
    run -0 "$LC75SIM" replay bus.csv --chip lc75853
    says 'fits better than the LC75853: the LC75853 lacks the DD of 1 of the frames'
    run -1 "$LC75SIM" replay bus.csv --chip lc75844
    says 'fits better than the LC75844M'
}

@test "a timing warning uses the limits of the transfer's own chip, and names it" {
    capture bus.csv CE,CL,DI 'set high 125' "${LC75844[0]}" 'send 41 0*160' 'set high 99' 'send 41 0*160'
    for chip in '' --chip=lc75844 --chip=lc75823; do
        is "$(reports '[.warnings[] | "\(.limit_of) \(.limit * 1e9 | round)"] | join(", ")' ${chip:+"$chip"} bus.csv)" \
            'lc75844 160, lc75823 100'
    done
    capture bus.csv CE,CL,DI 'set high 125' "${THREE[@]}"
    run -0 "$LC75SIM" replay bus.csv
    says 'the minimum is 160 ns, as assumed for the LC75853'
    capture bus.csv CE,CL,DI 'set high 125' 'send 12 0*16'
    run -0 "$LC75SIM" replay bus.csv
    says 'for the LC75884, whose limits stand in as no chip fits'
}

@test "a short frame of the LC75823 is legal, under a work-alike's name too" {
    capture bus.csv CE,CL,DI 'send 41 0*160' 'send 41 101 0*59 1 1000'
    run -0 "$LC75SIM" replay --chip pt6523 bus.csv --strict --vec bus.vec
    says 'LC75823 stands in for the' '67 bits  DR=1 SC=0 BU=0  D94-D156 set: D94 D96 D156'
    "$LC75SIM" run bus.vec --no-trace
    capture bus.csv CE,CL,DI 'send 41 0*160' 'send 41 0*161' 'send 41 000'
    is "$(reports '[.warnings[] | [.rule, .measured]]' --chip lc75823 bus.csv)" '[["frame-length",161],["frame-length",3]]'
    refuses 'the LC75854 has no such pin' --chip lc75854 bus.csv --pin res=CE
}

# held WAIT...: KD7 is read, and again for a request at each of these times after a read.
held() {
    local wait steps=("${THREE[@]}" "${KD7[@]}")
    for wait in "$@"; do
        # An update takes 836733 ns.
        steps+=("${THREE[@]}" "wait $((wait - 836733))" "${KD7[@]:1}")
    done
    capture bus.csv CE,CL,DI,DO "${steps[@]}"
}

@test "the oscillator is fitted to the requests that repeat, and a bounce does not move it" {
    held 12300000 12320000 24600000 12280000
    for options in --exact --conformance '--osc 19kHz' '--osc 76kHz --conformance'; do
        # shellcheck disable=SC2086 # several words
        is "$(reports '[(.oscillator | (.hz | round), .requests), .reads.played]' --chip lc75853 bus.csv $options)" '[50000,3,5]'
        grep -q 'The oscillator ran at 50.00 kHz: 3 requests came 12.28 ms to 12.32 ms' report.log
    done
    held
    run -0 "$LC75SIM" replay --chip lc75853 bus.csv
    says 'not checked: the moment of a request'
}

@test "a core that repeats a request at another time than the real chip fails" {
    late_core bus.csv
    held
    run -0 "${LATE[@]}" --set late=12
    held 15840000
    run -0 "${LATE[@]}" --set late=0
    run -1 "${LATE[@]}" --set late=12
    says 'DO is high' '615T'
}
