#!/usr/bin/env bats
# Real captures and real exports, which are not ours to ship.
# shellcheck disable=SC2016 # awk and jq have their own $
load common
load replay/captures

setup() {
    needs_shared
    cd "$BATS_TEST_TMPDIR" || return
    CAPTURES=$LC75SIM_SHARED/captures FORMATS=$LC75SIM_SHARED/formats
    DECK=$CAPTURES/lc75853n_tape_deck
}

@test "the LC75884 sketch" {
    sketch=(--chip lc75884 "$CAPTURES/lc75884_arduino.vcd")
    is "$(reports "[(.frames | length), ([.frames[] | [.address, .clocks]] | unique), $(d_bits 1),
        $(d_bits x), ([.control[]] | unique), .result]" "${sketch[@]}" --vec sketch.vec)" \
        '[72,[[66,72]],[33],[],[0],"passed"]'
    # It sets the four fixed bits after D220 five times, and walks a one through five more.
    is "$(jq -c '[.warnings[].rule] | [unique, length]' report.json)" '[["fixed-bits"],10]'
    is "$(jq '.frames[:4] | map(.bits[:56]) | add[:220] | test("^1+$")' report.json)" true
    run -0 "$LC75SIM" replay "${sketch[@]}" --at 0.00774
    says 'lit: D1-D212'
    run -0 "$LC75SIM" replay "${sketch[@]}" --at 0.3155
    [[ $output != *lit:* ]]
    "$LC75SIM" run sketch.vec --no-trace
}

@test "the LC7582 sketch" {
    is "$(reports "[(.frames | length), ([.frames[].clocks] | unique), $(d_bits 1), .control,
        .warnings, .result]" --chip lc75821 "$CAPTURES/lc7582_arduino.vcd" --vec sketch.vec)" \
        '[20,[56],[50,51,52,54,56,57],{"DP":1},[],"passed"]'
    "$LC75SIM" run sketch.vec --no-trace
}

@test "the tape deck gives the other decoder's frames, from .sal and from CSV" {
    for file in "$DECK.sal" "$DECK.csv"; do
        reports '.frames[] | "\(.time_s) \(.address_clocks) \(.address) \(.bits) \(.read)"' "$file" |
            awk 'function bytes(bits,    text, i, j, byte) {
                     for (i = 1; i <= length(bits); i += 8) {
                         byte = 0
                         for (j = 7; j >= 0; j--) byte = 2 * byte + substr(bits, i + j, 1)
                         text = text (i > 1 ? " " : "") sprintf("%02X", byte)
                     }
                     return text
                 }
                 { printf "%.7f addrbits=%d addr=%02X bits=%d DI=%s DO=%s\n", $1, $2, $3, length($4),
                       bytes($4), bytes($5) }' >frames.txt
        diff frames.txt "$DECK.frames.txt"
        is "$(jq -c '[.warnings, .fits]' report.json)" '[[],["lc75853"]]'
    done
}

@test "every recording fits its chips alone, and gives the latches that the firmware sent" {
    jq -r 'to_entries[] | .key + " " + (.value | keys | join(" "))' "$CAPTURES/answers.json" >list
    is "$(wc -l <list)" 8
    while read -r file chips; do
        is "$(reports '[.fits, .ties, .unmodelled] | add | sort | join(" ")' "$CAPTURES/$file")" "$chips"
        for chip in $chips; do
            is "$(reports "{set: $(d_bits 1), control}" --chip "$chip" "$CAPTURES/$file")" \
                "$(jq -c --arg file "$file" ".[\$file].$chip" "$CAPTURES/answers.json")"
            is "$(jq -c "[$(d_bits x), [.warnings[].rule] - [\"fixed-bits\", \"slow-update\"], .result]" report.json)" \
                '[[],[],"passed"]'
        done
    done <list
}

@test "real firmware is listed whole, and an LC75883 is not taken for an LC75884" {
    run -0 "$LC75SIM" replay --chip lc75844 "$CAPTURES/sanyoccb_lc75844.vcd"
    says '0.0000666 s  0 bits' '3 transfers' 'lit: D1 D6 D44-D45 D88'
    run -0 "$LC75SIM" replay --chip lc75884 "$CAPTURES/emsyscode_lc75884_start.vcd"
    is "$(grep -c 'D1-D56 set: none  fixed bits set' <<<"$output")" 5
    is "$(reports '[([.frames[].address] | unique), .fits]' "$CAPTURES/ke0ff_ic901_lc7582a.vcd" \
        --pin ce=LCD_CE2)" '[[null],["lc75821"]]'
    run -1 "$LC75SIM" replay --chip lc75884 --out-of-reset --strict "$CAPTURES/roger_lc75883.vcd"
    says 'the LC75883 fits better than the LC75884'
}

@test "the tape deck's own chip is followed to the moment of each repeated request" {
    for mode in --exact --conformance; do
        is "$(reports '[(.frames | length), .reads, (.oscillator | .requests, (.hz / 100 | round)), .result]' \
            --chip lc75853 "$DECK.sal" $mode)" '[920,{"played":8,"bits":264,"not_played":0},6,388,"passed"]'
    done
    grep -q 'The oscillator ran at 38.84 kHz' report.log
    late_core "$DECK.sal"
    run -0 "${LATE[@]}" --set late=0
    run -1 "${LATE[@]}" --set late=12
    says 'at 4.194' 'DO is high'
}

@test "the tape deck's channels are found without their names" {
    sed '1s/.*/Time [s],Channel 0,Channel 1,Channel 2,Channel 3/' "$DECK.csv" >deck.csv
    is "$(reports '.channels | map_values(.name[-1:])' deck.csv)" '{"ce":"3","cl":"2","di":"1","do":"0"}'
}

@test "an LC75884 answers the tape deck's eight reads as the real chip did, bit for bit" {
    # Four LC75884 frames, then the recording around each read.
    capture deck.csv DO,DI,CL,CE "${LC75884[@]}"
    awk -F, 'NR == FNR { if (/addr=43/) reads[$0 + 0] = $0 + 0; next }
        FNR > 1 { for (i in reads) if ($1 > reads[i] - 1e-4 && $1 < reads[i] + 6e-4) print }' \
        "$DECK.frames.txt" "$DECK.csv" >>deck.csv
    is "$(reports '[.reads, [.frames[].keys[]?], .result]' --chip lc75884 deck.csv --trace --out out)" \
        '[{"played":8,"bits":264,"not_played":0},["KD25","KD25","KD25","KD25","KD20","KD20","KD20","KD20"],"passed"]'
    grep -q ' 24 expects in' report.log
    # Seen from outside: the DO in the trace, decoded again.
    reads='[.frames[] | select(.address == 67).read]'
    real=$(reports "$reads" "$DECK.sal")
    for side in core model; do
        is "$(reports "$reads" "$(find out -name '*.vcd')" --pin "do=$side.DO")" "$real"
    done
}

# The changes and the time high of each one-bit signal in a VCD, as --list-channels counts them.
# `unit` is a time step in seconds.
count_vcd() {
    awk -v unit="$1" '
        $1 == "$var" && $3 == 1 { codes[++count] = $4 }
        $1 == "$enddefinitions" { body = 1; next }
        body {
            for (i = 1; i <= NF; i++) {
                if ($i ~ /^[br]/) { i++; continue }
                if ($i ~ /^#/) { now = substr($i, 2); if (first == "") first = now; continue }
                code = substr($i, 2); level = substr($i, 1, 1); sub(/[zZuUX]/, "x", level)
                if ($i ~ /^\$/ || level == was[code]) continue
                changes[code] += now != first
                high[code] += was[code] == "1" ? now - since[code] : 0
                was[code] = level; since[code] = now
            }
        }
        END {
            for (i = 1; i <= count; i++) {
                code = codes[i]
                printf "%d %.9f\n", changes[code], (high[code] + (was[code] == "1") * (now - since[code])) * unit
            }
        }' | sort
}

count_ours() {
    "$LC75SIM" replay --list-channels "$@" | awk 'NR > 1 && $4 ~ /^[0-9]/ { printf "%d %.9f\n", $1, $4 }' | sort
}

# agrees OURS THEIRS, and something changed.
agrees() {
    is "$1" "$2"
    grep -q '^[1-9]' <<<"$1"
}

@test "the sample VCDs read as GTKWave reads them" {
    for sample in icarus:1e-12 ghdl:1e-15 modelsim:1e-9 verilator:1e-9 vivado_ila:1e-8; do
        name=${sample%:*}
        vcd2fst "$FORMATS/$name.vcd" "$name.fst"
        theirs=$(fst2vcd "$name.fst" | count_vcd "${sample#*:}")
        agrees "$(count_ours "$FORMATS/$name.vcd" --rate 100MHz)" "$theirs"
        agrees "$(count_ours "$name.fst" --rate 100MHz)" "$theirs"
    done
}

@test "the sigrok samples read as sigrok reads them" {
    agrees "$(count_ours "$FORMATS/sigrok_max6921.sr")" \
        "$(sigrok-cli -i "$FORMATS/sigrok_max6921.sr" -O vcd | count_vcd 1e-7)"
    # sigrok ends a VCD before its last time, and a CSV after its last row.
    { cat "$FORMATS/sigrok.vcd"; echo '#2214000000'; } >longer.vcd
    agrees "$(count_ours longer.vcd)" \
        "$(sigrok-cli -I vcd:downsample=125 -i longer.vcd -O vcd | count_vcd 1e-9)"
    { cat "$FORMATS/sigrok_generated.csv"; tail -n 1 "$FORMATS/sigrok_generated.csv"; } >longer.csv
    agrees "$(count_ours longer.csv)" "$(sigrok-cli -I csv:header=true:samplerate=10000000 \
        -i "$FORMATS/sigrok_generated.csv" -O vcd | count_vcd 1e-7)"
}

# No other tool reads these, so awk does. SECONDS is its expression for a row's time.
count_csv() {
    tr -d '\r' <"$1" | awk -F ' *[,;] *' "NR > 1 { now = $2 }"'
        NR > 2 { for (i = 2; i <= NF; i++) { changes[i] += $i != was[i]; high[i] += was[i] * (now - then) } }
        NR > 1 { for (i = 2; i <= NF; i++) was[i] = $i; then = now }
        END { for (i = 2; i <= NF; i++) printf "%d %.9f\n", changes[i], high[i] }' | sort
}

@test "the other CSV samples read as awk reads them" {
    for sample in 'saleae1_3wire:$1' 'saleae2_iso_time:substr($1, 18, 12)' \
        'scanastudio:$1 ~ /ms/ && gsub(/[ ms]/, "", $1) ? $1 / 1000 : 0'; do
        file=$FORMATS/${sample%%:*}.csv
        agrees "$(count_ours "$file")" "$(count_csv "$file" "${sample#*:}")"
    done
}
