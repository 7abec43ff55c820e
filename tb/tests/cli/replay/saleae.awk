# Writes column `column` of a CSV as the \xNN escapes of a .sal member, sampled at 1 GHz.
# Each chunk holds up to 50 runs. `trim` is "FIRST LAST" in samples, or empty.
function number(value, size,    text) {
    for (text = ""; size > 0; size--) {
        text = text sprintf("\\x%02x", value % 256)
        value = int(value / 256)
    }
    return text
}

function run(samples,    value, text, more) {
    for (value = samples - 1; value > 63; value = int(value / 128)) {
        text = number(value % 128 + more, 1) text
        more = 128
    }
    runs = runs number(value + (more ? 64 : 0), 1) text
    held++
}

function end_chunk(end) {
    body = body number(first, 8) number(end, 8)
    body = body (version > 1 ? number(first_level, 2) : number(end - first, 8) number(1e9, 8) number(1, 8))
    body = body number(length(runs) / 4, 8) runs
    body = body (version > 1 ? "" : number(1, 8) number(0, 16) number(first_level, 4))
    chunks++
    runs = ""; held = 0; first = end; first_level = $column
}

BEGIN { FS = "," }
NR == 2 { level = first_level = $column }
NR > 2 { now = sprintf("%.0f", $1 * 1e9) }
NR > 2 && $column != level {
    run(now - since)
    since = now; level = $column
    if (held == 50)
        end_chunk(now)
}
END {
    run(now + 1 - since)
    end_chunk(now + 1)
    rate = "\\x00\\x00\\x00\\x00\\x65\\xcd\\xcd\\x41"
    kept = split(trim, ends, " ") ? "\\x01" number(ends[1], 8) "\\x01" number(ends[2], 8) : number(0, 2)
    print "<SALEAE>" number(version, 4) number(100, 4) number(1, 1) rate number(0, 16) kept \
        number(chunks, 8) body
}
