#!/usr/bin/env bash
# Prints rtl/lc75.core with the files and --flag names of the given chips. FuseSoC has no wildcards.
set -euo pipefail
[ $# -gt 0 ] || { echo "usage: $0 CHIP..." >&2; exit 2; }

DEFAULT=lc75884

files=$(for chip; do cat "rtl/$chip.f"; done | LC_ALL=C sort -u | sed 's/^/      - /')
tops='' otherwise=$DEFAULT
for chip; do
    [ "$chip" != $DEFAULT ] || continue
    tops+="      - \"$chip? ($chip)\""$'\n'
    otherwise="!$chip? ($otherwise)"
done

FILES=$files TOPS="$tops      - \"$otherwise\"" awk '
    /^      - lc75/ { if (!files++) print ENVIRON["FILES"]; next }
    /^      - "!?lc75/ { if (!tops++) print ENVIRON["TOPS"]; next }
    { print }' rtl/lc75.core
