#!/bin/sh
# Usage: setup.sh LIST [GOAL ...]
# Installs the Debian packages in LIST that are missing: all of them, or those that the goals need.
set -euf
list=$1
shift

# wanted PATTERNS GOAL...
wanted() {
    patterns=$1
    shift
    for goal; do
        for pattern in $patterns; do
            # shellcheck disable=SC2254 # it is a pattern
            case $goal in $pattern) return ;; esac
        done
    done
    [ $# = 0 ]
}

section='*'
missing=$(sed 's/#.*//' "$list" | while read -r line; do
    case $line in
    \[*\]) section=$(echo "$line" | tr -d '[]') ;;
    *) ! wanted "$section" "$@" || echo "$line" ;;
    esac
done | xargs -r -n 1 | while read -r package; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
        echo "$package"
done)
if [ -z "$missing" ]; then
    echo "The packages that are needed from $list are installed."
    exit 0
fi

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

as_root apt-get update
# shellcheck disable=SC2086 # one word a package
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
