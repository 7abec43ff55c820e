# Loaded by every command-line test. Each test starts in an empty folder of its own.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/../../.." && pwd)
: "${LC75SIM_BUILD:=$ROOT/build}" "${LC75SIM:=$LC75SIM_BUILD/lc75sim}"
: "${LC75SIM_CACHE:=$LC75SIM_BUILD/test-cache}"
export ROOT LC75SIM LC75SIM_BUILD LC75SIM_CACHE
# A test that fails a core on purpose need not wait for a traced build.
export LC75SIM_CORE_SIGNALS=none

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

needs_shared() {
    [ -d "${LC75SIM_SHARED:-}/captures" ] || skip "LC75SIM_SHARED does not name the captures' folder"
}

# says TEXT...: the last `run` printed each of them.
says() {
    local text
    for text in "$@"; do
        # shellcheck disable=SC2154 # `run` sets it
        [[ $output == *"$text"* ]] || {
            printf 'missing: %s\nin: %s\n' "$text" "$output"
            return 1
        }
    done
}
