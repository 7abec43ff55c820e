# The cores of tb/tests/clones/choosy: one build of each chip, and a choice of how it departs from
# ours. DEPART, OMIT and FAULT hold names from choices.vh.
CHOOSY=$ROOT/tb/tests/clones/choosy

# choice NAME: the bit or the value that selects it. A fact's or a feature's own spelling will do.
choice() {
    local name=${1^^} number
    number=$(sed -En "s/^.define (F|NO_)?${name//-/_} +[^0-9]*(5'd)?([0-9]+)[])].*/\3/p" \
        "$CHOOSY/choices.vh")
    echo "${number:?choices.vh has no $1}"
}

bits() {
    local name bit word=0
    for name; do bit=$(choice "$name") && word=$((word | 1 << bit)) || return; done
    echo "$word"
}

# A pin map for the generic LCD core, with any further lines.
choosy_map() {
    case $1 in
    lc75884 | lc75883) echo "pin_n = res_n" ;;
    lc75854 | lc75853) echo "pin_n = 1" ;;
    *) printf '%s\n' "pin_n = inh_n" "ki = 0" ;;
    esac
    printf '%s\n' "${@:2}"
}

# choosy COMMAND CHIP [OPTION...]. MAP holds more lines for the pin map, and TOP another top.
choosy() {
    local core=(--rtl "$CHOOSY/choosy_lc75725.v") depart omit fault=0
    if [ "$2" != lc75725 ]; then
        choosy_map "$2" "${MAP:-}" >choosy.map
        core=(--rtl "$CHOOSY/${TOP:-choosy_lcd}.v" --top "${TOP:-choosy_lcd}" -G "CHIP=${2#lc75}" --map choosy.map)
    fi
    # shellcheck disable=SC2086 # lists of names
    depart=$(bits ${DEPART:-}) && omit=$(bits ${OMIT:-}) || return 3
    if [ -n "${FAULT:-}" ]; then fault=$(choice "$FAULT") || return 3; fi
    "$LC75SIM" "$1" --chip "$2" "${core[@]}" -I "$CHOOSY" --set "depart=$depart" \
        --set "omit=$omit" --set "fault=$fault" --out out --quiet --no-trace --no-recheck "${@:3}"
}

# The facts graded A that apply to a chip, but for the two that no transfer can do without.
assumed_facts() {
    printf 'chip %s\nwrite\nwait 1T\n' "$1" >one.vec
    "$LC75SIM" run --coverage --no-trace --out facts one.vec >/dev/null
    # shellcheck disable=SC2016 # Markdown
    sed -En 's/^\| `([A-Z0-9-]+)` \| A \|.*/\1/p' facts/coverage/functional.md |
        grep -vx 'VFD-ADDRESS\|VFD-FRAMES'
}

# video COMMAND CHIP [OPTION...]: the core that holds its own key matrix, and shows its lit cells.
video() {
    TOP=choosy_video MAP=$'keys = KD30..KD1\ncells = lit\nabsent seg com ks ki' choosy "$@"
}

choosy_chips() {
    local folder
    for folder in "$ROOT"/vectors/*/; do basename "$folder"; done
}
