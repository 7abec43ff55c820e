# Prints the lines of synth.sh as a table, and holds the iCE40 figures to their floors.
BEGIN { MIN_MHZ = 50; MAX_LUTS = 500 }

{ if (!($1 in seen)) chips[++count] = $1; seen[$1]; luts[$1, $2] = $3; flops[$1, $2] = $4; mhz[$1, $2] = $5 }

END {
    format = "%-8s %11s %5s %7s %10s %5s %13s %5s\n"
    printf format, "core", "iCE40 LUT4", "FF", "MHz", "ECP5 LUT4", "FF", "7-series LUT", "FF"
    for (i = 1; i <= count; i++) {
        c = chips[i]
        printf format, c, luts[c, "ice40"], flops[c, "ice40"], mhz[c, "ice40"], luts[c, "ecp5"],
            flops[c, "ecp5"], luts[c, "xc7"], flops[c, "xc7"]
        if (mhz[c, "ice40"] + 0 < MIN_MHZ) faults = faults c " is slower than " MIN_MHZ " MHz\n"
        if (luts[c, "ice40"] + 0 == 0) faults = faults c " has no LUTs\n"
        if (luts[c, "ice40"] + 0 > MAX_LUTS) faults = faults c " takes more than " MAX_LUTS " LUT4\n"
    }
    printf "%s", faults
    exit faults != ""
}
