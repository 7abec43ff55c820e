/* The Nth event: whatever a controller or a finger may do again and again. Each round shows its own
 * effect, since the next would repair it. */
#include <inttypes.h>

#include "sweep/script.h"

enum { EVERY_LENGTH = 300, LONGEST_POWER = 2048, BURST = 70 };

static bool soak(script *s, const char *name, uint64_t control, key_state keys) {
    script_group(s, GROUP_WHOLE, 1, name);
    if (!script_scene(s, "A loop: %s", name))
        return false;
    script_start(s, control);
    script_watch(s);
    script_enter(s, keys);
    return true;
}

/* Returns what end_loop needs. */
static uint64_t begin_loop(script *s) {
    script_say(s, "loop\nmark");
    s->control_said = false;
    s->in_order = 0;
    return s->length.ticks;
}

/* A round of whole frames lets the state repeat soon. */
static void end_loop(script *s, uint64_t began) {
    uint64_t frame = modes_frame_ticks(s->chip, s->control);
    uint64_t round = ((s->length.ticks - began) / frame + 1) * frame;
    script_say(s, "wait until %" PRIu64 "T\nend", round);
    s->length.round_ticks += round;
    s->length.ticks = began;
}

static void go_on(script *s) {
    script_show(s);
    script_transfer(s, TRANSFER_OWN, ALL_FRAMES, WHOLE);
    script_reveal(s);
}

static void loop_writes(script *s, const char *name, unsigned frames, transfer_type between) {
    const lc75_chip *chip = s->chip;
    if (!soak(s, name, chip->vfd ? script_plain_mode(chip) : script_open_mode(chip), KEYS_STANDBY))
        return;
    frames &= script_used_frames(s);
    uint64_t began = begin_loop(s);
    for (unsigned half = 0; half < 2; half++) {
        script_transfer(s, between, 0, WHOLE);
        script_transfer(s, TRANSFER_OWN, frames, WHOLE);
        script_watch(s);
    }
    end_loop(s, began);
    go_on(s);
}

/* The same transfer, which must change nothing. */
static void loop_idly(script *s, const char *name, transfer_type type, key_state keys) {
    if (!soak(s, name, script_port_mode(s->chip), keys))
        return;
    uint64_t began = begin_loop(s);
    if (type == TRANSFER_OWN)
        script_write(s, script_used_frames(s), "");
    else
        script_transfer(s, type, 0, WHOLE);
    end_loop(s, began);
    go_on(s);
}

/* Writes that nobody sees, until the display comes back. */
static void loop_in_the_dark(script *s, const char *name, uint64_t control, bool blanked) {
    if (!soak(s, name, control, KEYS_STANDBY))
        return;
    script_pin(s, !blanked);
    uint64_t began = begin_loop(s);
    script_write(s, script_last_frame(s), "");
    end_loop(s, began);
    go_on(s);
}

static void loop_modes(script *s) {
    const lc75_chip *chip = s->chip;
    mode_factor factors[MAX_MODE_FACTORS];
    unsigned count = script_factors(chip, factors);
    uint64_t plain = script_plain_mode(chip), other = plain, dark = plain;
    for (const mode_factor *factor = factors; factor < factors + count; factor++) {
        if (factor->hiding)
            dark = mode_set(factor, dark, (unsigned)__builtin_ctz(factor->hiding));
        /* A VFD may take long to obey a lower GN, so it changes its dimmer. */
        if (chip->vfd ? factor->hiding : !factor->hiding)
            other = mode_set(factor, other, factor->count - 1);
    }
    if (dark != plain)
        loop_in_the_dark(s, "writes-in-the-dark", dark, false);
    if (chip->control_pin)
        loop_in_the_dark(s, "writes-while-blanked", plain, true);
    const uint64_t modes[] = {other, dark};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (modes[i] == plain || !soak(s, i ? "going-dark" : "mode-changes", plain, KEYS_STANDBY))
            continue;
        uint64_t began = begin_loop(s);
        for (unsigned half = 0; half < 2; half++) {
            s->control = half ? plain : modes[i];
            script_write(s, script_control_frame(s), "");
            script_wait(
                s, s->grace + 2 * modes_slot_ticks(chip) +
                       (chip->lcd && chip->lcd->waveform_assumed ? chip->lcd->frame_ticks : 0));
            s->grace = 0;
        }
        end_loop(s, began);
        go_on(s);
    }
}

static void loop_blanking(script *s) {
    if (!s->chip->control_pin || !soak(s, "blanking", script_port_mode(s->chip), KEYS_STANDBY))
        return;
    uint64_t began = begin_loop(s);
    script_pin_pulse(s);
    script_watch(s);
    end_loop(s, began);
    go_on(s);
}

/* A core that wakes up in the middle takes the good frame at the end. */
static void loop_foreign_bits(script *s, const char *name, const char *bits, bool ce) {
    const lc75_chip *chip = s->chip;
    if (!soak(s, name, script_open_mode(chip), chip->keys ? KEYS_RELEASED : KEYS_STANDBY))
        return;
    /* An address of all ones or all zeros goes with the clocks before it. */
    if (ce)
        script_say(s, "shift %s\npin ce 1", script_address_bits(script_foreign_address(s)).text);
    script_say(s, "loop\nmark\nshift %s\nwait until %uT\nend", bits, modes_slot_ticks(chip));
    s->length.round_ticks += modes_slot_ticks(chip);
    bit_text decoy = script_decoy(s, script_data_frame(s));
    if (ce)
        script_say(s, "shift %s\npin ce 0", decoy.text);
    else
        script_foreign(s, *bits == '1' ? UINT8_MAX : 0, decoy.text);
    go_on(s);
}

static void foreign_length(script *s, unsigned length) {
    const lc75_chip *chip = s->chip;
    char bits[sizeof(bit_text) + 16];
    if (!script_scene(s, "Another device takes %u bits", length))
        return;
    s->control = script_plain_mode(chip);
    script_random_data(s);
    script_write(s, script_used_frames(s), "");
    bit_text decoy = script_decoy(s, script_data_frame(s));
    if (length > chip->frame_bits)
        snprintf(bits, sizeof bits, "%u*%u %s", length % 2, length - chip->frame_bits, decoy.text);
    else
        snprintf(bits, sizeof bits, "%s", decoy.text + chip->frame_bits - length);
    script_foreign(s, script_foreign_address(s), bits);
    script_watch(s);
}

/* A loop ends after one count only, and a bit counter may mistake another for a frame's. */
static void foreign_lengths(script *s) {
    script_group(s, 0, EVERY_LENGTH / 2, "foreign-lengths");
    for (unsigned length = 0; length <= EVERY_LENGTH; length++)
        foreign_length(s, length);
    for (unsigned power = 256; power <= LONGEST_POWER; power *= 2) {
        foreign_length(s, power);
        foreign_length(s, power + s->chip->frame_bits);
    }
}

/* With no time between them, so that a queue or a busy flag overflows. */
static void bursts(script *s) {
    script_group(s, 0, BURST, "bursts");
    for (unsigned count = 2; count <= BURST; count += count < 10 ? 1 : count - 1) {
        if (!script_scene(s, "%u writes with no pause", count))
            continue;
        script_start(s, script_open_mode(s->chip));
        script_say(s, "bus minimum");
        for (unsigned i = 0; i < count; i++) {
            script_random_data(s);
            script_write(s, ALL_FRAMES, "");
        }
        script_watch(s);
    }
}

static void loop_reports(script *s, const char *name, uint64_t control, bool held) {
    if (!soak(s, name, control, KEYS_STANDBY))
        return;
    uint32_t keys = script_some_keys(s);
    uint64_t began = begin_loop(s);
    for (unsigned half = 0; half < (held ? 1U : 2U); half++) {
        script_keys(s, half ? ~keys & (uint32_t)low_bits(KEYS) : keys);
        script_wait(s, script_request_ticks(s));
        if (!held)
            script_keys(s, 0);
        script_read(s);
    }
    end_loop(s, began);
    go_on(s);
}

static void loop_scans(script *s) {
    const lc75_key_scan *scan = s->chip->keys;
    uint64_t plain = script_plain_mode(s->chip);
    unsigned pass = LC75_KS_LINES * scan->pulse_ticks;
    if (soak(s, "bounce", plain, KEYS_STANDBY)) {
        /* A key on KS3 changes while the last line is scanned, so the passes never agree. */
        uint32_t steady = UINT32_C(1) << (KEYS - 1), loose = UINT32_C(1) << 2 * LC75_KI_LINES;
        script_say(s, "wait tick\nloop\nmark");
        script_keys(s, steady | loose);
        script_say(s, "wait until %uT", pass - scan->pulse_ticks / 2);
        script_keys(s, steady);
        script_say(s, "wait until %uT\nend", scan->scan_ticks);
        s->length.round_ticks += scan->scan_ticks;
        go_on(s);
    }
    if (soak(s, "the-same-key", plain, KEYS_STANDBY)) {
        uint64_t began = begin_loop(s);
        script_keys(s, UINT32_C(1) << script_between(s, 0, KEYS - 1));
        script_wait(s, script_request_ticks(s));
        script_keys(s, 0);
        script_read(s);
        end_loop(s, began);
        go_on(s);
    }
    if (soak(s, "short-presses", plain, KEYS_STANDBY)) {
        uint64_t began = begin_loop(s);
        script_keys(s, script_some_keys(s));
        script_wait(s, pass);
        script_keys(s, 0);
        script_wait(s, script_request_ticks(s) - pass);
        end_loop(s, began);
        go_on(s);
    }
    if (s->chip->control_pin && soak(s, "requests-reset", plain, KEYS_STANDBY)) {
        uint64_t began = begin_loop(s);
        script_enter(s, KEYS_RELEASED);
        script_pin_pulse(s);
        end_loop(s, began);
        go_on(s);
    }
}

void sweep_loops(script *s) {
    const lc75_chip *chip = s->chip;
    bool addressed = chip->write_address != LC75_NO_ADDRESS;
    loop_writes(s, "writes", ALL_FRAMES, TRANSFER_NOTHING);
    loop_writes(s, "one-frame-and-another-device", chip->frames->count ? 1 : 2, TRANSFER_FOREIGN);
    loop_idly(s, "the-same-write", TRANSFER_OWN, chip->keys ? KEYS_RELEASED : KEYS_STANDBY);
    loop_idly(s, "foreign-transfers", TRANSFER_FOREIGN, chip->keys ? KEYS_RELEASED : KEYS_STANDBY);
    loop_modes(s);
    loop_blanking(s);
    if (addressed) {
        loop_foreign_bits(s, "foreign-ones", "1", true);
        loop_foreign_bits(s, "foreign-zeros", "0", true);
    }
    loop_foreign_bits(s, "clocks-with-ce-low", "1", false);
    foreign_lengths(s);
    bursts(s);
    if (!chip->keys)
        return;
    uint64_t plain = script_plain_mode(chip);
    loop_reports(s, "presses", plain, false);
    loop_reports(s, "presses-in-sleep", modes_with(&chip->lcd->asleep, plain, 3), false);
    loop_reports(s, "a-held-key", plain, true);
    loop_idly(s, "unasked-reads", TRANSFER_KEY_READ, KEYS_STANDBY);
    loop_scans(s);
}
