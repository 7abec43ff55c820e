# Reading a waveform. common.bash turns the core's own signals off; these tests want the default.
unset LC75SIM_CORE_SIGNALS

# changes FILE PATH: "NANOSECONDS VALUE" for each change of the signal, whose path is below lc75sim.
changes() {
    awk -v wanted="lc75sim.$2" '
        function show(value) { if (value != last) print time, value; last = value "" }
        $1 == "$scope" { scope[++depth] = scope[depth - 1] $3 "." }
        $1 == "$upscope" { depth-- }
        $1 == "$var" && scope[depth] $5 == wanted { id = $4 }
        /^\$/ { next }
        /^#/ { time = substr($1, 2); next }
        NF == 2 && $2 == id "" { show(substr($1, 2)) }
        NF == 1 && substr($1, 2) == id { show(substr($1, 1, 1)) }' "$1"
}

# value_at FILE PATH NANOSECONDS
value_at() {
    changes "$1" "$2" | awk -v time="$3" '$1 <= time + 0 { value = $2 } END { print value }'
}

# rises FILE PATH: the times.
rises() { changes "$1" "$2" | awk '$2 == "1" { print $1 }'; }

has_core_signals() { grep -q -m 1 '^.scope module rtl ' "$1"; }
