#!/usr/bin/env bats
# Samples of the capture formats, which are not ours to ship, and their known answers.
load common
load replay/captures

setup() {
    needs_shared
    cd "$BATS_TEST_TMPDIR" || return
    FORMATS=$LC75SIM_SHARED/formats
}

changes() {
    "$LC75SIM" replay --list-channels "$FORMATS/$1" | awk '$1 ~ /^[0-9]+$/ { print $1 }' | xargs
}

@test "Saleae captures of versions 2 and 3, and a trimmed one" {
    is "$(changes saleae_v2.sal)" '211 1 68 45451 7135 0 0 0'
    is "$(changes saleae_v3.sal)" '0 0 39040 0 0 0 0 0'
    is "$(changes saleae_trimmed.sal)" '2752 944 7'
    is "$(reports '.length_s * 1e6 | round' "$FORMATS/saleae_trimmed.sal" --pin ce=#3 --pin cl=#1 \
        --pin di=#2)" 463
}

# crossings FILE COLUMN LOW HIGH: the changes of a Schmitt trigger with these thresholds.
crossings() {
    awk -F, -v column="$2" -v low="$3" -v high="$4" '/^ ?[-+0-9]/ {
        level = $column + 0 > high ? 1 : $column + 0 < low ? 0 : was
        count += was != "" && level != was; was = level } END { print count }' "$FORMATS/$1"
}

@test "oscilloscopes' exports switch as awk finds, on their own time axis" {
    is "$(changes keysight_volts.csv)" \
        "$(crossings keysight_volts.csv 2 1 1.5) $(crossings keysight_volts.csv 3 1 1.5)"
    is "$(changes rigol_volts.csv)" \
        "$(crossings rigol_volts.csv 1 -1 1) $(crossings rigol_volts.csv 2 -1 1)"
    is "$(changes siglent_volts.csv)" "$(crossings siglent_volts.csv 2 -0.3 0.3)"
    run -0 "$LC75SIM" replay --list-channels "$FORMATS/rigol_volts.csv"
    says ' 0.001140000000 '
}

@test "the made captures decode" {
    latches() {
        reports "[$(d_bits 1), .warnings, .result]" --chip lc75844 "$FORMATS/made/$1" "${@:2}"
    }
    for file in dsview_decimal_comma scope_volts saleae2_mixed digilent_raw; do
        is "$(latches $file.csv)" '[[1,3,45,88],[],"passed"]'
    done
    for file in sal1_packed.csv port.vcd sigrok_true_times.csv; do
        is "$(latches $file)" '[[1,3,45],[],"passed"]'
    done
    is "$(jq '.length_s * 1e5 | round' report.json)" 1752
    is "$(latches sigrok_no_unit.csv --time-unit us)" '[[1,3,45],[],"passed"]'
    run -0 "$LC75SIM" replay "$FORMATS/made/sigrok_no_unit.csv"
    says 'taken as seconds' --time-unit
}

@test "Saleae's decoded tables are named" {
    refuses 'decoded table' "$FORMATS/saleae2_spi_table.csv"
    refuses 'decoded table' "$FORMATS/made/spi_table_logic1.csv"
}
