#!/usr/bin/env bash
# Usage: install.sh install BUILD VERSION | install.sh uninstall
# Takes PREFIX, LIBDIR and DESTDIR from the environment. Each installed file is listed in
# share/lc75sim/installed.txt, so that an uninstall or an upgrade removes those and no others.
set -euo pipefail
umask 022

for folder in "$PREFIX" "$LIBDIR"; do
    [[ $folder == /* ]] || {
        echo "error: PREFIX and LIBDIR must be absolute paths, not '$folder'" >&2
        exit 2
    }
done
PREFIX=${PREFIX%/}
data=$PREFIX/share/lc75sim
list=$DESTDIR$data/installed.txt

remove_installed() {
    local path folder
    while IFS= read -r path; do
        rm -f -- "$DESTDIR$path"
    done <"$list"
    rm -- "$list"
    for folder in "$data" "$LIBDIR/lc75sim" "$PREFIX/share/doc/lc75sim"; do
        [ ! -d "$DESTDIR$folder" ] || find "$DESTDIR$folder" -depth -type d -empty -delete
    done
}

# put MODE SOURCE TARGET
put() {
    printf '%s\n' "$3" >>"$list"
    install -D -m "$1" -- "$2" "$DESTDIR$3"
}

put_link() {
    printf '%s\n' "$2" >>"$list"
    ln -sfn -- "$1" "$DESTDIR$2"
}

# put_tree TARGET SOURCE...: each keeps its path from the top of the source tree.
put_tree() {
    local target=$1 path
    shift
    find "$@" -type f -not -name '.*' -print0 | sort -z |
        while IFS= read -r -d '' path; do
            put 644 "$path" "$target/$path"
        done
}

put_library() {
    local build=$1 version=$2 library name file
    put 644 c_model/include/lc75.h "$PREFIX/include/lc75.h"
    put 644 tb/hosts/systemc/lc75_systemc.h "$PREFIX/include/lc75_systemc.h"
    put 644 "$build/pic/liblc75.a" "$LIBDIR/liblc75.a"
    put 644 "$build/liblc75dpi.a" "$LIBDIR/liblc75dpi.a"
    for library in "$build/pic/liblc75.so" "$build/liblc75dpi.so"; do
        name=${library##*/}
        put 644 "$library" "$LIBDIR/$name.$version"
        put_link "$name.$version" "$LIBDIR/$name.${version%%.*}"
        put_link "$name.${version%%.*}" "$LIBDIR/$name"
    done
    for file in "$build"/dpi-sv/{,example/}*.sv; do
        put 644 "$file" "$data/tb/dpi/${file#"$build"/dpi-sv/}"
    done
    put 644 /dev/stdin "$LIBDIR/pkgconfig/lc75.pc" <<END
prefix=${PREFIX// /\\ }
libdir=${LIBDIR// /\\ }
includedir=\${prefix}/include
datadir=\${prefix}/share/lc75sim

Name: lc75
Description: Golden models of Sanyo's LC75 display drivers
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir} -llc75
END
}

if [ "$1" = uninstall ]; then
    if [ -f "$list" ]; then
        remove_installed
        echo "removed lc75sim from $DESTDIR$PREFIX"
    else
        echo "lc75sim is not installed in $DESTDIR$PREFIX"
    fi
    exit
fi

[ ! -f "$list" ] || remove_installed
mkdir -p -- "$DESTDIR$data"
put 755 "$2/lc75sim" "$PREFIX/bin/lc75sim"
put 644 "$2/lc75sim.1" "$PREFIX/share/man/man1/lc75sim.1"
put_library "$2" "$3"
# The shim and its two headers are what a user's core is compiled with.
put_tree "$data" rtl vectors tb/dut/shim tb/dut/vendor tb/dut/dut.h tb/panel/timeline.js c_model/include
for part in runtime.o trace.o tools.txt; do
    put 644 "$2/runtime/$part" "$LIBDIR/lc75sim/$part"
done
put_link "$(realpath -ms --relative-to="$data" "$LIBDIR/lc75sim")" "$data/runtime"
put_tree "$PREFIX/share/doc/lc75sim" README.md LICENSE docs
echo "installed lc75sim $3 in $DESTDIR$PREFIX"
