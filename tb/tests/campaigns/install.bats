#!/usr/bin/env bats
# Installs from a tarball, a Debian package and a git clone, deletes the sources, and uses each.
load ../cli/common

# With the usual flags, so that ccache has the objects already.
build() {
    make -s -C "$1" BUILD=build "${@:2}" >&2
}

setup_file() {
    export AREA="$BATS_FILE_TMPDIR/an area"
    mkdir -p "$AREA/source" && cd "$AREA" || return
    make -s -C "$ROOT" dist BUILD="$BATS_FILE_TMPDIR/dist" >&2
    tar -xf "$BATS_FILE_TMPDIR"/dist/lc75sim-*.tar.gz -C source --strip-components=1

    cp -r source repository
    git -C repository init -q
    git -C repository add -A
    git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm test
    git clone -q "file://$AREA/repository" clone
    build clone install PREFIX="$AREA/from git"

    build source install PREFIX="$AREA/from tarball"
    build source install PREFIX=/opt/lc75 DESTDIR="$AREA/staged"
    build source deb dist
    mv source/build/*.deb lc75sim.deb
    mv source/build/*.tar.gz again.tar.gz
    dpkg-deb --extract lc75sim.deb package
    rm -rf source clone repository
}

# works PREFIX: the suite passes, a user's core passes, and a broken one fails.
works() {
    run -0 "$1/bin/lc75sim" run --no-trace --quiet
    says "$(find "$ROOT/vectors" -name '*.vec' | wc -l) passed, 0 failed"

    cp "$1"/share/lc75sim/rtl/*.[vf] .
    sed -i "s/8'h44/\`ADDRESS/" lc75844.v
    local core=(--chip lc75844 -f lc75844.f -D "$BATS_TEST_NAME${BATS_RUN_TMPDIR//[^[:alnum:]]/}")
    run -0 "$1/bin/lc75sim" random --count 5 "${core[@]}" -D "ADDRESS=8'h44"
    says "building lc75844" "5 passed, 0 failed"
    run -1 "$1/bin/lc75sim" run --no-trace --fail-fast "${core[@]}" -D "ADDRESS=8'h45"

    printf 'chip lc75844\nwrite D1=1\nexpect lit D2\n' >wrong.vec
    run -1 "$1/bin/lc75sim" run wrong.vec --out out --core-signals first
    grep -q '^.scope module rtl ' out/lc75844-wrong.vcd
}

@test "installed from a tarball" {
    works "$AREA/from tarball"
}

@test "installed from a git clone" {
    works "$AREA/from git"
}

@test "installed from a Debian package" {
    run -0 dpkg-deb --field "$AREA/lc75sim.deb" Depends
    says libzip verilator g++
    lintian --fail-on error "$AREA/lc75sim.deb"
    works "$AREA/package/usr"
}

@test "the library links from C and C++, shared and static, by pkg-config" {
    local prefix="$AREA/from tarball" example=$ROOT/c_model/examples/emulator.c
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
    pkg-config --cflags --libs lc75 | xargs cc -std=c11 "$example" -o shared
    pkg-config --cflags --libs lc75 | xargs c++ -x c++ "$example" -o shared++
    pkg-config --cflags --libs --static lc75 | xargs cc -static "$example" -o static
    run -0 readelf --dynamic shared
    says '[liblc75.so.1]'
    for program in shared shared++ static; do
        run -0 env LD_LIBRARY_PATH="$prefix/lib" "./$program"
        says "COM1: S1 lit, S2 dark"
    done
    [ "lc75sim $(pkg-config --modversion lc75)" = "$("$prefix/bin/lc75sim" --version)" ]
}

@test "the shared library exports its header's functions and no others" {
    run -0 nm --dynamic --defined-only --format=just-symbols "$AREA/from git/lib/liblc75.so"
    local declared
    declared=$(cc -E "$AREA/from git/include/lc75.h" | sed '/^static/,/^}/d' |
        grep -oP '\blc75_\w+(?=\()')
    [ "$(sort <<<"$output")" = "$(sort -u <<<"$declared")" ]
}

@test "the manual page is found" {
    run -0 man -M "$AREA/package/usr/share/man" lc75sim
    says --chip
}

@test "DESTDIR stays out of the files, and uninstall leaves only what is the user's" {
    cp -a "$AREA/staged" .
    run -0 grep -x prefix=/opt/lc75 staged/opt/lc75/lib/pkgconfig/lc75.pc
    run -1 grep -rIl "$AREA" staged
    touch staged/opt/lc75/share/lc75sim/vectors/mine.vec staged/opt/lc75/bin/other
    make -s -C "$ROOT" uninstall PREFIX=/opt/lc75 DESTDIR="$PWD/staged"
    [ "$(find staged ! -type d -printf '%f\n' | sort | xargs)" = "mine.vec other" ]
}

@test "a tarball made from the tarball is the same" {
    cmp "$BATS_FILE_TMPDIR"/dist/lc75sim-*.tar.gz "$AREA/again.tar.gz"
}
