#!/usr/bin/env bats
# The panel over time in a replay's report, in headless Chromium.
load common
load replay/captures

# in_browser PAGE XPATH
in_browser() {
    HOME=$PWD timeout 120 chromium --headless --no-sandbox --disable-gpu \
        --disable-background-networking --user-data-dir="$PWD/profile" --virtual-time-budget=5000 \
        --dump-dom "file://$PWD/$1" 2>/dev/null | xmllint --html --huge --xpath "$2" - 2>/dev/null
}

# The page's policy admits no second script, so the viewer gets a copy without it.
view() {
    { grep -v Content-Security-Policy out/report.html && echo "<script>" &&
        cat "$TOOLS/viewer.js" && echo "</script>"; } >viewed.html
    in_browser viewed.html 'string(//*[@id="seen"])'
}

@test "the tape deck's panel steps and plays, with its key reads, on the grid and on a glass" {
    needs_shared
    run -0 "$LC75SIM" replay --chip lc75853 "$LC75SIM_SHARED/captures/lc75853n_tape_deck.sal" \
        --glass "$ROOT/docs/example-glass.svg" --out out
    # The listing ends with the same panel, as text.
    last=$(sed -n '/^  lit:/,/^$/p' <<<"$output" | grep -oE 'D[0-9]+(-D[0-9]+)?' |
        while IFS=D- read -r _ first _ end; do seq "$first" "${end:-$first}"; done | paste -sd,)
    run -0 view
    says "opened: Step 1 of" "pointed: D8: S3, COM2" "pointed: D3: S1, COM3" "Went lit: D"
    [ "$(grep -c '^next.*Keys read: KD25\.' <<<"$output")" = 4 ]
    [ "$(grep -c '^next.*Keys read: KD20\.' <<<"$output")" = 4 ]
    [[ $(grep ^played <<<"$output") == *"| lit $last |" ]]
    [ "$(sed -n 's/^played//p' <<<"$output")" = "$(sed -n 's/^next//p' <<<"$output" | tail -n 1)" ]
}

@test "each state is a step that names the bits that changed, and --at chooses where it opens" {
    capture bus.csv CE,CL,DI "${LC75844[@]}" "${LC75844[@]}" 'wait 1000000' 'send 44 0111 0*52' \
        'wait 1000000' 'send 44 0111 0*49 100'
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv --glass "$ROOT/docs/example-glass.svg" \
        --at 2.5ms --out out
    run -0 view
    says "opened: Step 4 of 5" "Went lit: D45 D88. Went dark: D46-D87. | lit 1,3,45,88 |" \
        "Went lit: D2 D4. Went dark: D1. | lit 2,3,4,45,88 |" "Went dark: D2-D4 D45 D88. Was " \
        "pointed: D8: S2, COM4, dark" "glass: lit  |" "left: Step 4 of 5" "played: Step 5 of 5"
}

@test "nothing in a drawing runs, or gets out of its place" {
    capture bus.csv CE,CL,DI "${LC75844[@]}"
    cat >glass.svg <<'END'
<svg xmlns="http://www.w3.org/2000/svg" onload="document.title='ran'"><!-- </pre><h1>out</h1> -->
<script>document.title='ran'</script><image href="x" onerror="document.title='ran'"/>
<rect id="D1" width="9" height="9"/></svg>
END
    run -0 "$LC75SIM" replay --chip lc75844 bus.csv --glass glass.svg --out out
    run -0 in_browser out/report.html 'concat(//title, count(//h1), //*[@class="when headline"])'
    says "lc75sim: 1 passed, 0 failed1Step 1 of 3"
}
