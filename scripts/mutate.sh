#!/usr/bin/env bash
# The steps of `make mutate`, which docs/quality.md describes. Any tool's error stops them.
#
#   list CHIP COUNT OUT        writes the netlist OUT.il, and prints COUNT numbered mutations of it
#   judge CHIP NETLIST OUT     reads mutations; prints each with its fate in both modes
set -euo pipefail
: "${YOSYS:=yosys}" "${DRIVER:=build/mutate/driver}" "${DEFINES:=build/dut/defines}"
: "${VECTORS:=vectors}"

SEED=1
PROOF_SECONDS=30

list() {
    local chip=$1 count=$2 out=$3
    # No X is left, so that simulation and proof mean the same by a mutant.
    "$YOSYS" -q -p "read_verilog $(sed 's,^,rtl/,' "rtl/$chip.f" | xargs); hierarchy -top $chip
        proc -norom; flatten; opt -full; wreduce; peepopt; pmuxtree; chtype -map \$shiftx \$shift
        setundef -zero; opt -purge; rename -wire; rename -enumerate; write_rtlil $out.il
        mutate -list $((2 * count)) -seed $SEED -o $out.all"
    # A cycle-based simulator and a one-clock proof cannot judge a mutated clock.
    awk -v count="$count" '!/ -port CLK / && n < count { sub(/ -(wire|src) .*/, ""); print ++n, $0 }
        END { exit n < count }' "$out.all"
}

# All the mutants behind one input, `mutant`. It passes through a register, since Verilator
# evaluates logic that an input feeds three times a clock.
build() {
    local netlist=$1 out=$2
    {
        echo "read_rtlil $netlist"
        awk '{ number = $1; $1 = ""; print $0, "-ctrl chosen 16", number }' "$out.list"
        echo "opt_clean -purge; write_verilog -noattr $out.v"
    } >"$out.ys"
    "$YOSYS" -q -s "$out.ys"
    sed -i -e '/^module /s/\bchosen\b/mutant/' -e '/^ *wire .* chosen;/d' \
        -e 's/input \(.*\) chosen;/input \1 mutant; reg \1 chosen; always @(posedge clk) chosen <= mutant;/' \
        "$out.v"
}

# Can the one output of the design that COMMANDS leave ever rise? Prints "equivalent" if not, else
# "differs" or "undecided".
solve() {
    local commands=$1 out=$2
    "$YOSYS" -q -p "$commands; proc; flatten; opt_merge; opt_clean; techmap; dffunmap
        setundef -zero -init; aigmap; opt_clean; write_aiger $out.aig"
    # Induction, then PDR: dprove's other engines only cost time here. The limit is on processor
    # time, so that a busy machine gives the same answer.
    (
        ulimit -c 0 && ulimit -S -t $PROOF_SECONDS
        yosys-abc -c "read $out.aig; strash; dprove -b -r -m -j -V 0" ||
            { [ "$(kill -l $?)" = XCPU ] && echo UNDECIDED; }
    ) >"$out.log" 2>&1
    case $(<"$out.log") in
    *"Networks are equivalent"* | *UNSATISFIABLE*) echo equivalent ;;
    *"NOT EQUIVALENT"* | *SATISFIABLE*) echo differs ;;
    *UNDECIDED*) echo undecided ;;
    *) cat "$out.log" >&2 && return 1 ;;
    esac
}

prove() {
    local chip=$1 netlist=$2 mutation=$3 out=$4 cell fate macros
    local pair="read_rtlil $netlist; copy $chip core; $mutation"
    local miter="miter -equiv -flatten core $chip miter"
    macros=$("$DEFINES" "$chip") macros=${macros/CONTROL_PIN=/CONTROL_PIN=in_} # as the miter names it
    cell=${mutation#* -cell } cell=${cell%% *}
    # It is enough, and far quicker, if every other register gets the same inputs from any state.
    fate=$(solve "$pair; expose -evert t:\$*dff* */c:$cell %d; $miter; hierarchy -top miter" "$out")
    [ "$fate" = equivalent ] ||
        fate=$(solve "$pair; $miter; read_verilog $macros tb/measure/mutate/equivalence.v
            hierarchy -check -top equivalence" "$out")
    echo "$fate"
}

judge() {
    local chip=$1 netlist=$2 out=$3 numbers number exact conformance mutation name fate
    cat >"$out.list"
    [ -s "$out.list" ] || return 0
    build "$netlist" "$out"
    mapfile -t numbers < <(cut -d ' ' -f 1 "$out.list")
    "$DRIVER" "$chip" "$out.v" "$VECTORS" "${numbers[@]}" >"$out.kills"
    while read -r number exact conformance; do
        mutation=$(sed -n "s/^$number //p" "$out.list")
        name=$(sed -E 's/^mutate -mode | -module [^ ]+| -(cell|port|portbit|ctrlbit)\b//g' <<<"$mutation")
        if [ "$exact" != - ]; then
            fate=killed
        elif grep -qF "$chip $name |" tb/measure/mutate/survivors.txt; then
            fate=listed
        else
            fate=$(prove "$chip" "$netlist" "$mutation" "$out.$number")
        fi
        printf '%s\t%s\t%s\t%s\t%s\t%s\n' "$chip" "$number" "$fate" "$exact" "$conformance" "$name"
    done <"$out.kills"
}

shopt -s inherit_errexit
case ${1:-} in
list | judge) "$@" ;;
*) sed -n '2,5s/^# \?//p' "$0" >&2 && exit 2 ;;
esac
