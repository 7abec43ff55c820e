#!/usr/bin/env bash
# Usage: deb.sh BUILD VERSION
# One package holds the command and the library. DEB_MAINTAINER names whoever ships it.
set -euo pipefail
umask 022

work=$(realpath "$1")/deb
root=$work/root
architecture=$(dpkg --print-architecture)
libdir=/usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
doc=$root/usr/share/doc/lc75sim
maintainer=${DEB_MAINTAINER:-The lc75sim authors <authors@lc75sim.invalid>}
package=$1/lc75sim_$2_$architecture.deb

rm -rf "$work"
mkdir -p "$root/DEBIAN" "$work/debian"
PREFIX=/usr LIBDIR=$libdir DESTDIR=$root scripts/install.sh install "$1" "$2" >/dev/null
rm "$root/usr/share/lc75sim/installed.txt" # dpkg keeps its own list
cp LICENSE "$doc/copyright"
gzip -9n >"$doc/changelog.gz" <<END
lc75sim ($2) unstable; urgency=medium

  * Built from the sources of this version, whose history lists the changes.

 -- $maintainer  $(date -R -d "@${SOURCE_DATE_EPOCH:-$(stat -c %Y c_model/include/lc75.h)}")
END
gzip -9n "$root/usr/share/man/man1/lc75sim.1"
strip --strip-unneeded "$root/usr/bin/lc75sim" "$root$libdir"/liblc75{,dpi}".so.$2"
strip --strip-debug "$root$libdir"/*.a

touch "$work/debian/control" # dpkg-shlibdeps will not run without one
libraries=$(cd "$work" && dpkg-shlibdeps -O root/usr/bin/lc75sim | sed 's/^shlibs:Depends=//')

cat >"$root/DEBIAN/control" <<END
Package: lc75sim
Version: $2
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $libraries, verilator (>= 5.006), g++
Recommends: ghdl, gtkwave
Section: electronics
Priority: optional
Description: check RTL against models of Sanyo display drivers
 Runs a Verilog, SystemVerilog or VHDL clone of an LC75-series LCD or VFD driver
 beside a golden model, and shows where it first goes wrong. Includes the models
 as the library liblc75, a Verilog core of each chip and the vectors.
END
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
printf "%s ${2%%.*} lc75sim (>= $2)\n" liblc75 liblc75dpi >"$root/DEBIAN/shlibs"
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
rm -rf "$work"
echo "$package"
