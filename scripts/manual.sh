#!/bin/sh
# Usage: manual.sh LC75SIM
# Prints the manual page. Its one source is the program's --help.
set -eu

{
    "$1" --help
    for command in $("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
        "$1" help "$command"
    done
} | sed 's/\\/\\e/g; s/-/\\-/g' | awk -v version="$("$1" --version)" '
    BEGIN {
        print ".TH LC75SIM 1 \"\" \"" version "\" \"User Commands\"\n.nh\n.ad l\n.SH NAME"
        print "lc75sim \\- check that RTL behaves like a Sanyo display driver"
    }
    /^Usage: / {
        print ".SH " ($3 == "COMMAND" ? "DESCRIPTION" : toupper($2 " " $3)) "\n.B " substr($0, 8)
        next
    }
    /^[A-Z][a-z ]*:$/ { examples = /^Example/; print ".SS " substr($0, 1, length($0) - 1); next }
    /^$/ { print ".PP"; next }
    examples && /^ / { print ".nf\n\\&" substr($0, 3) "\n.fi"; next }
    /^  [^ ]/ && (match(substr($0, 3), /  +/) || /^  \\-/) {
        print ".TP\n.B " (RSTART ? substr($0, 3, RSTART - 1) : substr($0, 3))
        if (RSTART) print "\\&" substr($0, 2 + RSTART + RLENGTH)
        next
    }
    { sub(/^ +/, ""); print "\\&" $0 }
    END {
        print ".SH SEE ALSO\n.BR verilator (1),\n.BR gtkwave (1),"
        print "and the manual in\n.IR share/doc/lc75sim ."
    }'
