#!/usr/bin/env bats
# Programs built against the first release, with today's shared library.
load common

RELEASE=e5578ea
PROGRAM=$ROOT/tb/tests/abi/emulator_1_0.c

# library C_MODEL FOLDER: builds FOLDER/liblc75.so.1.
library() {
    mkdir -p "$2"
    cc -g -shared -fPIC -I"$1/include" -Wl,-soname,liblc75.so.1 "$1"/src/*.c -o "$2/liblc75.so.1"
}

differences() {
    abidiff --no-added-syms --leaf-changes-only --suppressions "$ROOT/tb/tests/abi/growth.suppr" \
        "$OLD/liblc75.so.1" "$1/liblc75.so.1"
}

setup_file() {
    export OLD=$BATS_FILE_TMPDIR/old NEW=$BATS_FILE_TMPDIR/new
    git -C "$ROOT" cat-file -e "$RELEASE" || skip "release $RELEASE is not in this tree's history"
    mkdir "$OLD" "$NEW"
    git -C "$ROOT" archive "$RELEASE" c_model | tar -x -C "$OLD"
    library "$OLD/c_model" "$OLD"
    cp "$LC75SIM_BUILD/pic/liblc75.so" "$NEW/liblc75.so.1"
}

@test "a binary of the first release runs alike with today's library" {
    cc -O2 -I"$OLD/c_model/include" "$PROGRAM" "$OLD/liblc75.so.1" -o program
    LD_LIBRARY_PATH=$OLD ./program >before
    run -0 env LD_LIBRARY_PATH="$NEW" ./program
    diff before - <<<"$output"
    says "lc75725 " "lc75823 is unknown"
}

@test "its source still compiles, and then finds the later chips" {
    cc -O2 -I"$OLD/c_model/include" "$PROGRAM" "$OLD/liblc75.so.1" -o program
    before=$(LD_LIBRARY_PATH=$OLD ./program | head -n 4)
    for source in "$OLD/c_model/examples/emulator.c" "$PROGRAM"; do
        cc -O2 -std=c11 -Wall -Wextra -Wconversion -Werror -I"$ROOT/c_model/include" "$source" \
            "$NEW/liblc75.so.1" -o program
    done
    run -0 env LD_LIBRARY_PATH="$NEW" ./program
    says "$before" "lc75883 " "lc75823 is found"
}

@test "abidiff finds no break, and does find a model or a table that is laid out anew" {
    differences "$NEW"
    cp -r "$ROOT/c_model" .
    for edit in 's/uint64_t shift\[2\];/uint64_t shift[3];/' 's/^    int write_address,/long x;&/'; do
        sed "$edit" "$ROOT/c_model/include/lc75.h" >c_model/include/lc75.h
        library c_model broken
        run ! differences broken
        says "size changed"
    done
}
