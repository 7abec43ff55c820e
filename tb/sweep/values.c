/* Values: of the control word, of the frames that are sent, and of the bus's times. */
#include "sweep/script.h"

enum { PER_CASE = 128 };

static void control_word(script *s, uint64_t control) {
    if (!script_scene(s, "One value of the control data"))
        return;
    s->control = control;
    script_random_data(s);
    script_write(s, script_used_frames(s), "");
    script_show(s);
    if (s->chip->lcd) {
        script_invert(s, ALL_FRAMES);
        script_write_and_watch(s, "");
    }
}

static void control_words(script *s) {
    const lc75_chip *chip = s->chip;
    mode_factor factors[MAX_MODE_FACTORS];
    unsigned count = script_factors(chip, factors), words = 1;
    script_group(s, 0, PER_CASE, "control");
    for (unsigned i = 0; i < count; i++)
        words *= factors[i].count;
    for (unsigned word = 0; word < words; word++) {
        uint64_t control = 0;
        for (unsigned i = 0, rest = word; i < count; rest /= factors[i++].count)
            control = mode_set(&factors[i], control, rest % factors[i].count);
        control_word(s, control);
    }
    script_group(s, 0, PER_CASE, "dimmer");
    for (unsigned level = 0; chip->vfd && level < low_bits(chip->vfd->dimmer->width); level++)
        control_word(s, lc75_field_set(chip->vfd->dimmer, script_plain_mode(chip), level));
}

static void control_changes(script *s) {
    mode_factor factors[MAX_MODE_FACTORS];
    unsigned count = script_factors(s->chip, factors);
    script_group(s, 0, PER_CASE, "control-changes");
    for (const mode_factor *factor = factors; factor < factors + count; factor++) {
        for (unsigned pair = 0; pair < factor->count * factor->count; pair++) {
            unsigned from = pair / factor->count, to = pair % factor->count;
            if (from == to || !script_scene(s, "A change of the %s", factor->name))
                continue;
            script_start(s, mode_set(factor, script_plain_mode(s->chip), from));
            script_show(s);
            s->control = mode_set(factor, s->control, to);
            script_write(s, script_control_frame(s), "");
            script_reveal(s);
        }
    }
}

/* Any three frames in a row; on a VFD, which has many, any two. */
static void frame_orders(script *s) {
    unsigned frames = s->chip->frame_count, length = s->chip->vfd ? 2 : 3;
    script_group(s, 0, PER_CASE, "frame-orders");
    for (unsigned order = 0; order < frames * frames * (length == 3 ? frames : 1); order++) {
        if (!script_scene(s, "Frames out of their usual order"))
            continue;
        s->control = script_open_mode(s->chip);
        script_random_data(s);
        script_write(s, ALL_FRAMES, "");
        for (unsigned i = 0, rest = order; i < length; i++, rest /= frames) {
            script_transfer(s, TRANSFER_OWN, 1U << rest % frames, WHOLE);
        }
        script_watch(s);
    }
}

static void partial_writes(script *s) {
    const lc75_chip *chip = s->chip;
    char option[24];
    script_group(s, 0, PER_CASE, "partial-writes");
    for (unsigned skip = 1; chip->short_frames && skip <= chip->frames->count; skip++) {
        if (!script_scene(s, "A frame without its first %u bits", skip))
            continue;
        script_start(s, script_open_mode(chip));
        script_invert(s, ALL_FRAMES);
        snprintf(option, sizeof option, "skip %u", skip);
        script_write_and_watch(s, option);
        script_invert(s, ALL_FRAMES);
        script_write_and_watch(s, "");
    }
    for (unsigned sent = 1; chip->later_frames_optional && sent < chip->frame_count; sent++) {
        if (!script_scene(s, "Only %u of the frames after power-up", sent))
            continue;
        script_power_up(s);
        for (unsigned again = 0; again < 3; again++) {
            script_transfer(s, TRANSFER_OWN, (unsigned)low_bits(sent), WHOLE);
            script_watch(s);
        }
    }
}

/* A slow bus, in every one of its times or in one alone. */
static void bus_times(script *s) {
    static const char *const times[] = {"all", "tds",   "tdh",  "tcp", "tcs",
                                        "tch", "thigh", "tlow", "tgap"};
    const lc75_chip *chip = s->chip;
    unsigned longest = (unsigned)(8 * period_of(chip->fosc_typ) / PS_NS);
    script_group(s, 0, PER_CASE, "bus-times");
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        for (unsigned ns = 4000; ns < max_u64(longest, 20000); ns *= i ? 6 : 2) {
            if (!script_scene(s, "A slow bus"))
                continue;
            script_start(s, script_plain_mode(chip));
            script_say(s, "bus minimum %s %uns rest %s", times[i], ns,
                       rng_percent(&s->random, 50) ? "high" : "low");
            script_transfer(s, TRANSFER_OWN, script_used_frames(s), WHOLE);
            script_transfer(s, TRANSFER_FOREIGN, 0, WHOLE);
            script_show(s);
        }
    }
}

void sweep_values(script *s) {
    control_words(s);
    control_changes(s);
    sweep_data_values(s);
    frame_orders(s);
    partial_writes(s);
    bus_times(s);
    if (s->chip->keys)
        sweep_key_values(s);
}
