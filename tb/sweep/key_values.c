/* Values of the key data, and of the moment at which a key changes. */
#include "sweep/script.h"

enum { PER_CASE = 256, MOMENT_STEP = 5 };

static void set_mode(script *s, uint64_t control) {
    s->control = control;
    script_write(s, ALL_FRAMES, "");
}

static void report(script *s, uint32_t keys) {
    script_keys(s, keys);
    script_wait(s, script_request_ticks(s));
    script_keys(s, 0);
    script_read(s);
}

/* Several sets share a scene, as its write takes longer than their reads. */
static void report_each(script *s, const char *what, uint64_t control, const uint32_t *sets,
                        unsigned count) {
    if (!script_scene(s, "%s", what))
        return;
    script_start(s, control);
    if (rng_percent(&s->random, 50))
        script_say(s, "bus rest high");
    for (unsigned i = 0; i < count; i++)
        report(s, sets[i]);
}

static uint32_t in_column(unsigned lines, unsigned column) {
    uint32_t keys = 0;
    for (unsigned line = 0; line < LC75_KS_LINES; line++)
        keys |= (uint32_t)(lines >> line & 1) << (line * LC75_KI_LINES + column);
    return keys;
}

static void rows_and_columns(script *s, uint64_t plain) {
    uint32_t sets[1 << LC75_KS_LINES];
    script_group(s, 0, PER_CASE, "key-rows-and-columns");
    for (unsigned line = 0; line < LC75_KS_LINES; line++) {
        for (unsigned i = 1; i < 1U << LC75_KI_LINES; i++)
            sets[i - 1] = i << line * LC75_KI_LINES;
        report_each(s, "Every set of keys in a row", plain, sets, (1U << LC75_KI_LINES) - 1);
    }
    for (unsigned column = 0; column < LC75_KI_LINES; column++) {
        for (unsigned i = 1; i < 1U << LC75_KS_LINES; i++)
            sets[i - 1] = in_column(i, column);
        report_each(s, "Every set of keys in a column", plain, sets, (1U << LC75_KS_LINES) - 1);
    }
}

/* Chords, and the rectangles that a core might take for ghosts. */
static void small_sets(script *s, uint64_t plain) {
    uint32_t sets[KEYS];
    script_group(s, 0, PER_CASE / 4, "key-chords");
    for (unsigned high = 1; high < KEYS; high++) {
        for (unsigned middle = 0; middle < high; middle++) {
            /* The last set is the pair alone. */
            for (unsigned low = 0; low <= middle; low++)
                sets[low] = UINT32_C(1) << high | UINT32_C(1) << middle | UINT32_C(1) << low;
            report_each(s, "Every two and three keys", plain, sets, middle + 1);
        }
    }
    script_group(s, 0, PER_CASE, "key-rectangles");
    for (unsigned lines = 0; lines < 1U << LC75_KS_LINES; lines++) {
        unsigned count = 0;
        for (unsigned right = 1; right < LC75_KI_LINES; right++)
            for (unsigned left = 0; left < right; left++)
                sets[count++] = in_column(lines, left) | in_column(lines, right);
        if (__builtin_popcount(lines) > 1)
            report_each(s, "The same two keys on several lines", plain, sets, count);
    }
}

static void counts(script *s, uint64_t plain) {
    const sweep_request *request = s->request;
    script_group(s, 0, PER_CASE, "key-counts");
    for (unsigned count = 1; count <= KEYS; count++) {
        if (!script_scene(s, "%u keys at once", count))
            continue;
        script_start(s, plain);
        report(s, (uint32_t)low_bits(count));
        report(s, (uint32_t)low_bits(count) << (KEYS - count));
        for (unsigned draw = 0; draw < 4; draw++) {
            uint32_t keys = 0;
            while ((unsigned)__builtin_popcount(keys) < count)
                keys |= UINT32_C(1) << script_between(s, 0, KEYS - 1);
            report(s, keys);
        }
    }
    for (size_t i = 0; i < request->constant_count; i++) {
        sweep_constant number = request->constants[i];
        uint32_t sets[2 * KEYS], reversed = 0;
        unsigned count = 0, width = (unsigned)min_u64(number.width, KEYS);
        for (unsigned bit = 0; bit < width; bit++)
            reversed |= (uint32_t)(number.value >> bit & 1) << (width - 1 - bit);
        for (unsigned shift = 0; reversed && shift + width <= KEYS; shift++) {
            sets[count++] = (uint32_t)(number.value & low_bits(width)) << shift;
            sets[count++] = reversed << shift;
        }
        report_each(s, "One of the core's constants as keys", plain, sets, count);
    }
}

static void in_each_mode(script *s, uint64_t plain) {
    const lc75_key_scan *scan = s->chip->keys;
    uint32_t sets[KEYS + 1] = {[KEYS] = (uint32_t)low_bits(KEYS)};
    for (unsigned key = 0; key < KEYS; key++)
        sets[key] = UINT32_C(1) << key;
    script_group(s, 0, PER_CASE, "keys-in-each-mode");
    for (unsigned sleep = 0; sleep < 1U << scan->standby.width; sleep++)
        for (unsigned pins = 0; pins < 1U << scan->as_segments.width; pins++)
            report_each(
                s, "Each key alone, and all",
                modes_with(&scan->as_segments, modes_with(&scan->standby, plain, sleep), pins),
                sets, KEYS + 1);
}

/* The two passes differ in one key alone, so a comparison that leaves it out shows. */
static void unequal_passes(script *s, uint64_t plain) {
    unsigned pulse = s->chip->keys->pulse_ticks;
    script_group(s, 0, PER_CASE, "unequal-passes");
    for (unsigned i = 0; i < 3 * KEYS; i++) {
        unsigned key = i % KEYS, line = key / LC75_KI_LINES;
        uint32_t changing = UINT32_C(1) << key, steady = UINT32_C(1) << (key + 7) % KEYS;
        uint32_t beside = UINT32_C(1) << (line * LC75_KI_LINES + (key + 1) % LC75_KI_LINES);
        if (!script_scene(s, "KD%u changes between the passes", key + 1))
            continue;
        script_start(s, plain);
        script_keys(s, steady | (i / KEYS ? changing : 0));
        script_wait(s, (line + LC75_KS_LINES / 2) * pulse + pulse / 2);
        script_keys(s, steady | (i / KEYS == 0 ? changing : i / KEYS == 1 ? 0 : beside));
        script_show(s);
    }
}

static void moments(script *s, uint64_t plain) {
    script_group(s, 0, PER_CASE, "key-moments");
    for (unsigned moment = 1; moment < script_request_ticks(s); moment += MOMENT_STEP) {
        if (!script_scene(s, "A key goes up, and then comes down, %uT into a scan", moment))
            continue;
        set_mode(s, plain);
        script_keys(s, script_some_keys(s));
        script_wait(s, moment);
        script_keys(s, 0);
        script_wait(s, script_request_ticks(s));
        script_read(s);
        script_keys(s, script_some_keys(s));
        script_wait(s, moment);
        script_keys(s, s->keys | UINT32_C(1) << script_between(s, 0, KEYS - 1));
        script_show(s);
    }
}

void sweep_key_values(script *s) {
    uint64_t plain = script_plain_mode(s->chip);
    rows_and_columns(s, plain);
    small_sets(s, plain);
    counts(s, plain);
    in_each_mode(s, plain);
    unequal_passes(s, plain);
    moments(s, plain);
}
