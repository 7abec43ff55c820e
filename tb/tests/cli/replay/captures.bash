# Small captures for the tests of `lc75sim replay`. Load it after common.
TOOLS=$BATS_TEST_DIRNAME/replay

# capture FILE PINS STEP...: a CSV with these columns; controller.awk lists the steps.
capture() {
    local file=$1 pins=$2
    shift 2
    printf '%s\n' "$@" | awk -f "$TOOLS/controller.awk" | sort -s -n -k1,1 |
        awk -v pins="$pins" -f "$TOOLS/table.awk" >"$file"
}

# Whole updates. D1 and D3 are set, and the LC75844's D45 and D88.
# shellcheck disable=SC2034 # the tests use them
{
    LC75844=('send 44 101 0*53' 'send 44 1 0*42 1 0*11 1')
    LC75884=('send 42 101 0*69' 'send 42 0*70 01' 'send 42 0*70 10' 'send 42 0*70 11')
    LC75821=('send - 101 0*50 100' 'send - 0*55 1')
    LC75725=('send 6E 0000000001 0010 0*34' 'send 6E 101 0*41 0001' 'send 6E 0*44 0010'
        'send 6E 0*44 0011' 'send 6E 0*44 0100')
    # A request 20 ms on, and its read with CL resting low.
    KD7=('wait 20000000' 'pin DO 0' 'wait 100000' 'read 1 0*6 1 0*24')
}

# to_vcd CSV [VERSION]: the same changes, in ns.
to_vcd() {
    awk -F, -v version="${2:-}" '
        NR == 1 {
            print "$version " version " $end\n$timescale 1ns $end\n$scope module top $end"
            for (i = 2; i <= NF; i++) printf "$var wire 1 %c %s $end\n", 33 + i, $i
            print "$upscope $end\n$enddefinitions $end"
            next
        }
        {
            printf "#%.0f\n", $1 * 1e9
            for (i = 2; i <= NF; i++) if ($i "" != was[i]) printf "%s%c\n", was[i] = $i, 33 + i
        }' "$1"
}

# to_samples CSV NANOSECONDS: the levels at that interval, one row each, with no names or times.
to_samples() {
    awk -F, -v step="$2" '
        NR > 2 { for (; now < $1 * 1e9 - 0.5; now += step) print levels }
        NR > 1 { levels = substr($0, index($0, ",") + 1) }' "$1"
}

# to_sal CSV SAL [VERSION [TRIM]]: a Saleae capture of its first three columns, as CE, CL and DI.
to_sal() {
    local i rows=() names=(CE CL DI)
    mkdir -p sal
    for i in 0 1 2; do
        printf '%b' "$(awk -v column=$((i + 2)) -v version="${3:-1}" -v trim="${4:-}" \
            -f "$TOOLS/saleae.awk" "$1")" >"sal/digital-$i.bin"
        rows+=("{\"name\": \"${names[i]}\", \"channel\": {\"type\": \"Digital\", \"deviceChannel\": $i}}")
    done
    (IFS=, && echo "{\"data\": {\"rowsSettings\": [${rows[*]}]}}") >sal/meta.json
    zip -qj "$2" sal/*
}

# reports FILTER ARGUMENT...: what jq makes of the JSON, on one line. The run must pass.
reports() {
    local filter=$1
    shift
    "$LC75SIM" replay --json "$@" >report.json 2>report.log || {
        cat report.log >&2
        return 1
    }
    jq -cr "$filter" report.json
}

# is ACTUAL EXPECTED
is() {
    [ "$1" = "$2" ] || {
        printf 'expected: %s\n  actual: %s\n' "$2" "$1"
        return 1
    }
}

# A jq filter: the numbers of the D bits that have this value.
d_bits() {
    echo "[.display | indices(\"$1\")[] + 1]"
}

# refuses TEXT ARGUMENT...: exit status 2, and that text in the error.
refuses() {
    local text=$1
    shift
    run -2 timeout 60 "$LC75SIM" replay "$@"
    says "$text"
}

# late_core CAPTURE: LATE replays it on a core that `--set late=T` makes late with repeated requests.
late_core() {
    # shellcheck disable=SC2034 # the tests use it
    LATE=("$LC75SIM" replay "$1" --chip lc75853 --no-trace --top late_lc75853
        --rtl "$TOOLS/late_lc75853.v" -I "$ROOT/rtl")
}

# resample CSV HZ: as an analyser at that rate would export it.
resample() {
    awk -F, -v OFS=, -v hz="$2" '
        NR == 1 { print; next }
        { $1 = sprintf("%.9f", int($1 * hz + 0.999) / hz) }
        NR > 2 && $1 != time { print row }
        { time = $1; row = $0 }
        END { print row }' "$1"
}

# ring CSV COLUMN LEVEL NANOSECONDS [N]: each edge of that column to that level bounces once, or
# only the Nth does.
ring() {
    awk -F, -v OFS=, -v column="$2" -v level="$3" -v width="$4" -v only="${5:-0}" '
        { print }
        NR > 2 && $column == level && was != level && (++edges == only || !only)  {
            for (i = 0; i < 2; i++) { $1 = sprintf("%.9f", $1 + width / 1e9); $column = 1 - $column; print }
        }
        { was = $column }' "$1"
}
