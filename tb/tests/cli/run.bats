#!/usr/bin/env bats
# The command line, the verdicts and the exit status of lc75sim run.
load common
load runner

@test "a pass says how much was compared" {
    passing a.vec
    run -0 "$LC75SIM" run a.vec
    [[ ${lines[0]} =~ ^PASS\ +lc75844\ a\ +[1-9][0-9]*\ comparisons,\ 1\ expect\ in ]]
    ends_with "1 passed, 0 failed"
    xml_is build/run/junit.xml 'count(//testcase[not(failure|error|skipped)])' 1
}

@test "a failure reads like a compiler's, and the other results are kept" {
    passing a.vec
    failing b.vec
    passing c.vec
    run -1 "$LC75SIM" run a.vec b.vec c.vec --out out
    [[ $output =~ b\.vec:3:\ error:\ at\ 0\.[0-9]{9}\ s\ \([0-9.]+T\):\ .*D2\ is\ dark,\ expected\ lit ]]
    says "3 | expect lit D1 D2" "waveform: gtkwave out/lc75844-b.gtkw"
    ends_with "2 passed, 1 failed"
    xml_is out/junit.xml 'string(//testcase[failure]/@name)' b
    xml_is out/junit.xml 'concat(//testsuite/@tests, " ", //testsuite/@failures)' "3 1"
}

@test "usage errors exit 2 and name their cause" {
    passing a.vec
    while IFS='|' read -r words cause; do
        # shellcheck disable=SC2086 # several words
        run -2 "$LC75SIM" run a.vec $words
        says "$cause"
    done <<'END'
--chip lc7599|expected a chip (lc75844, lc75884
--chip lc75884|this vector is for the lc75844
--job 2|unknown option '--job'
--jobs 0|from 1 to 512
--seed -1|a whole number
--seed 18446744073709551616|a whole number
--shard 0/2|K from 1 to N
--shard 3/2|K from 1 to N
--shard 2/2|has no case
--clock fast|a frequency
--clock 1kHz|slower than the oscillator
--timeout 0|a time
--out|needs a value
--out --quiet|needs a value
--out a.vec|cannot create this folder
--quiet=1|takes no value
--exact --conformance|not both
--latency 4|needs --exact
--exact --latency 5-2|a range
--top mine|needs your core's sources
-DFAST|needs your core's sources
core.v|put --rtl before each
missing.vec|missing.vec: error:
END
    run -2 "$LC75SIM"
    run -2 "$LC75SIM" ran
    says "unknown command 'ran'"
}

@test "every bad vector is reported, and nothing runs" {
    passing v/a.vec
    printf 'chip lc75844\nwrit D1=1\n' >v/b.vec
    printf 'chip lc75844\n\nwrite D89=1\n' >v/c.vec
    run -2 "$LC75SIM" run v
    says "v/b.vec:2: error:" "v/c.vec:3: error:"
    [[ $output != *PASS* ]]
    mkdir empty
    run -2 "$LC75SIM" run empty
    says "holds no .vec file"
}

@test "a case that compares nothing is no pass, and a run of such cases fails" {
    passing a.vec
    printf 'chip lc75844\nwait 100T\n' >idle.vec
    run -0 "$LC75SIM" run a.vec idle.vec
    says "SKIP  lc75844 idle" "not checked: 1 case"
    ends_with "1 passed, 0 failed"
    xml_is build/run/junit.xml 'string(//testcase[skipped]/@name)' idle
    run -1 "$LC75SIM" run idle.vec
    says "nothing was compared"
    xml_is build/run/junit.xml 'count(//failure)' 1
}

@test "conformance mode says which expects it skipped" {
    passing a.vec
    echo 'expect lit D1 assumed' >>a.vec
    run -0 "$LC75SIM" run a.vec --conformance
    says "1 skipped as assumed" "in conformance mode" "not checked: 1 expect"
    grep -q '<li>1 expect: ' build/run/report.html
    xml_is build/run/junit.xml 'count(//property[@name="not checked"])' 1
}

@test "the LC75725's caveat is in the output, JUnit and the report" {
    run -0 "$LC75SIM" run --quiet --no-trace "$ROOT/vectors/lc75725/bus-timing.vec"
    says "are a guess"
    grep -q "are a guess" build/run/junit.xml
    grep -q "are a guess" build/run/report.html
}

@test "the bundled suite is found from any folder, for a chip in any spelling" {
    run -0 "$LC75SIM" run --chip LC75844M --no-trace
    ends_with "$(find "$ROOT/vectors/lc75844" -name '*.vec' | wc -l) passed, 0 failed"
}

@test "--osc, --clock and --latency reach the run" {
    printf 'chip lc75844\nosc 40kHz\nwrite D1=1\nwait 4000T\n' >a.vec
    run -0 "$LC75SIM" run a.vec
    says " in 100."
    run -0 "$LC75SIM" run a.vec --osc 20kHz
    says " in 200."
    passing b.vec
    run -1 "$LC75SIM" run b.vec --clock 500kHz --every-clock
    run -1 "$LC75SIM" run b.vec --exact --latency 3
    run -0 "$LC75SIM" run b.vec --exact --latency 3-5
}

@test "the output does not depend on --jobs" {
    printf 'chip lc75844\nclock 25MHz\nwrite D1=1\nwait 100ms\n' >0-slow.vec
    for n in 1 2 3 4 5 6; do passing "$n.vec" "D$n"; done
    failing 3.vec
    for options in --trace --fail-fast; do
        run -1 "$LC75SIM" run . --jobs 1 --out out "$options"
        one=$output
        files=$(cksum out/*.vcd out/*.gtkw out/*.html)
        run -1 "$LC75SIM" run . -j5 --out out "$options"
        [ "$output" = "$one" ]
        [ "$(cksum out/*.vcd out/*.gtkw out/*.html)" = "$files" ]
    done
    says "not checked: 3 cases: --fail-fast"
    ends_with "3 passed, 1 failed"
}

@test "equal names in different folders stay apart, and a vector given twice runs once" {
    passing one/a.vec D1
    failing two/a.vec
    passing "b c.vec"
    passing b_c.vec
    run -1 "$LC75SIM" run one two one/a.vec ./*.vec --out out
    says "PASS  lc75844 one/a" "FAIL  lc75844 two/a"
    ends_with "3 passed, 1 failed"
    traces=(out/*.vcd)
    [ "${#traces[@]}" = 4 ]
    [ -z "$(mismatch_time out/lc75844-one-a.vcd)" ]
    [ -n "$(mismatch_time out/lc75844-two-a.vcd)" ]
}
