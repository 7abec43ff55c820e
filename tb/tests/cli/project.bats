#!/usr/bin/env bats
# What the Makefile does for a newcomer: packages, CI jobs and the manual page.
load common

# Stands in for a fresh machine, on which apt-get only says what it would install.
fresh_machine() {
    mkdir bin
    printf '#!/bin/sh\nexit 1\n' >bin/dpkg-query
    printf '#!/bin/sh\necho "$@"\n' >bin/apt-get
    printf '#!/bin/sh\nexec "$@"\n' >bin/sudo
    chmod +x bin/*
    PATH=$PWD/bin:$PATH
}

@test "setup installs only what the other goals need, and alone installs everything" {
    fresh_machine
    run -0 make -C "$ROOT" setup help
    says "verilator libzip-dev"
    [[ $output != *chromium* ]]
    for goals in regress "regress lint" test; do
        # shellcheck disable=SC2086 # a word a goal
        "$ROOT/scripts/setup.sh" "$ROOT/scripts/packages.txt" $goals >"$goals.txt"
    done
    [ "$(grep -l verilator ./*.txt | wc -l)" = 3 ]
    [ "$(grep -l chromium ./*.txt)" = ./test.txt ]
    [ "$(grep -l clang-tidy ./*.txt)" = "./regress lint.txt" ]
    run -1 grep -E 'clang|yosys|bats' regress.txt
    run -0 make -C "$ROOT" setup
    says "$(sed 's/#.*//; /^\[/d' "$ROOT/scripts/packages.txt" | xargs)"
}

@test "a CI job names the URL and the revision, and no password" {
    git -C "$ROOT" rev-parse HEAD || skip "this is not a git clone"
    for service in github gitlab; do
        run -0 make -s -C "$ROOT" "$service-job" LC75SIM_URL="https://me:secret@example.com/a&'b.git"
        says "LC75SIM_URL: 'https://example.com/a&''b.git'" "lc75sim check" \
            "LC75SIM_REVISION: '$(git -C "$ROOT" rev-parse HEAD)'"
        [[ $output != *secret* && $output != *vars.* ]]
    done
}

@test "the manual page has every option and variable that --help has" {
    run -0 "$LC75SIM" --version
    [[ $output =~ ^lc75sim\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
    run -0 --separate-stderr env LC_ALL=C MANWIDTH=200 man --warnings -l "$LC75SIM_BUILD/lc75sim.1"
    # shellcheck disable=SC2154 # `run` sets it
    [ -z "$stderr" ]
    says LC75SIM_CACHE "LC75SIM REPLAY" "a pin map, for ports without the standard names"
    commands=$("$LC75SIM" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
    [[ $commands == *run* ]]
    for command in $commands; do
        for option in $("$LC75SIM" help "$command" | sed -n 's/^  \(-[-A-Za-z]*\) .*/\1/p'); do
            grep -qE -e "^ +$option( |$)" <<<"$output"
        done
    done
}
