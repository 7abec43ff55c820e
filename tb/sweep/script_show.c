/* Statements that work the keys, and that make a wrong state show on the pins. */
#include "sweep/script.h"

enum {
    MARGIN = 12,    /* T, well clear of what a correct clone may be late by */
    FREE_FRAMES = 5 /* where the frame's length is assumed, a clone's may be several of ours */
};

const char *const key_state_names[KEYS_STATES] = {
    "standby",        "first-pass", "second-pass",     "deciding",
    "scanning-again", "request",    "request-released"};

unsigned script_key_states(const script *s) { return s->chip->keys ? KEYS_STATES : 1; }

void script_keys(script *s, uint32_t down) {
    if (s->chip->keys)
        modes_put_keys(s->out, s->keys = down);
}

uint32_t script_some_keys(script *s) {
    uint32_t keys = UINT32_C(1) << script_between(s, KEYS - LC75_KI_LINES, KEYS - 1);
    for (unsigned more = script_between(s, 0, 4); more > 0; more--)
        keys |= UINT32_C(1) << script_between(s, 0, KEYS - 1);
    return keys;
}

unsigned script_request_ticks(const script *s) { return s->chip->keys->scan_ticks + MARGIN; }

void script_enter(script *s, key_state state) {
    if (state == KEYS_STANDBY)
        return;
    unsigned scan = s->chip->keys->scan_ticks, pass = LC75_KS_LINES * s->chip->keys->pulse_ticks;
    script_keys(s, script_some_keys(s));
    if (state == KEYS_FIRST_PASS || state == KEYS_SECOND_PASS) {
        script_wait(s, script_between(s, MARGIN, pass - MARGIN) +
                           (state == KEYS_SECOND_PASS ? pass : 0));
    } else if (state == KEYS_DECIDING) {
        script_wait(s, scan - script_between(s, 1, 4));
    } else if (state == KEYS_RESCANNING) {
        uint32_t last_line = (uint32_t)low_bits(LC75_KI_LINES) << (KEYS - LC75_KI_LINES);
        script_wait(s, pass + MARGIN);
        script_keys(s, (s->keys & last_line) == last_line ? s->keys >> 1 : s->keys | last_line);
        script_wait(s, scan - pass + script_between(s, 0, pass));
    } else {
        script_wait(s, script_request_ticks(s));
        s->requested = !s->blanked;
        if (state == KEYS_RELEASED)
            script_keys(s, 0);
    }
}

unsigned script_watch_ticks(const script *s) {
    const lc75_chip *chip = s->chip;
    unsigned frame = modes_frame_ticks(chip, s->control), slot = modes_slot_ticks(chip);
    if (chip->vfd)
        return s->grace + frame + slot + slot / 16;
    return (chip->lcd->waveform_assumed ? FREE_FRAMES * frame : frame + slot) + MARGIN;
}

void script_watch(script *s) {
    script_wait(s, script_watch_ticks(s));
    s->grace = 0;
}

void script_write_and_watch(script *s, const char *options) {
    script_write(s, script_used_frames(s), options);
    script_watch(s);
}

void script_show(script *s) {
    if (s->blanked)
        script_wait(s, modes_slot_ticks(s->chip));
    script_pin(s, true);
    if (!s->chip->keys) {
        script_watch(s);
        return;
    }
    /* A scan that is under way may have been disturbed, and need another. */
    unsigned scans = s->requested ? 0 : s->keys ? 2 : 1;
    if (scans == 1)
        script_keys(s, script_some_keys(s));
    script_wait(s, (unsigned)max_u64(script_watch_ticks(s), scans * script_request_ticks(s)));
    if (s->keys)
        script_keys(s, 0);
    script_read(s);
}

/* Only the control frame is sent again, so what went wrong in the others stays. */
void script_reveal(script *s) {
    const lc75_chip *chip = s->chip;
    uint64_t open = script_open_mode(chip);
    bool had_all = modes_frames(chip, s->control) == chip->frame_count;
    script_show(s);
    if (s->control == open)
        return;
    s->control = open;
    script_write(s, had_all ? script_control_frame(s) : ALL_FRAMES, "");
    script_show(s);
}
