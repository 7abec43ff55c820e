#!/usr/bin/env bats
# The rules of docs/architecture.md.
load common

# Each include under tb/ as "FOLDER/FILE FOLDER/FILE", without extensions.
includes() {
    (cd "$ROOT/tb" && grep -rP '^#include "[a-z]+/' --include='*.[ch]' --include='*.cpp' \
        --exclude-dir=tests .) | sed -E 's|^\./([^.]*)\.[a-z]*:#include "([^.]*).*|\1 \2|'
}

@test "a folder includes only those that the page lists before it" {
    order=$(sed -n '/^| In .tb/,/^$/s/^| \(`[^|]*\)|.*/\1/p' "$ROOT/docs/architecture.md" | tr -d '`,' | xargs)
    [[ $order == util\ * ]]
    includes | awk -v order="$order" '
        BEGIN { for (i = split(order, names, " "); i; i--) rank[names[i]] = i }
        { split($1, from, "/"); split($2, to, "/") }
        !rank[from[1]] || !rank[to[1]] || rank[to[1]] > rank[from[1]] { print; bad = 1 }
        END { exit bad || NR < 100 }'
}

@test "no files include each other in a circle" {
    includes | tsort >/dev/null
}

@test "the bench and the scripts never ask which chip they have" {
    run -1 grep -rnE '[!=]= *LC75[0-9]{3}\b|(case|<<) LC75[0-9]{3}\b|\[LC75[0-9]{3}\]|ifdef lc75[0-9]{3}' \
        --exclude-dir=tests "$ROOT/tb" "$ROOT/scripts" "$ROOT/Makefile"
}

@test "the manual's links lead somewhere" {
    cd "$ROOT"
    for page in README.md docs/*.md docs/chips/*.md; do
        while IFS='#' read -r file anchor; do
            echo "$page: $file#$anchor"
            file=$(dirname "$page")/${file:-$(basename "$page")}
            [ -e "$file" ]
            [ -z "$anchor" ] || sed -n 's/^##* //p' "$file" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-' |
                grep -qxF "$anchor"
        done < <(grep -oP '\]\(\K(?!http)[^)]+' "$page")
    done
}
