/* Combinations with time: an event at each T of a frame or a scan, and at each clock near a tick.
 */
#include "sweep/script.h"

enum { NEAR_A_TICK = 30, PER_CASE = 200 };

/* Each round is 1T longer than some whole frames, whatever the core's phase. A VFD's digits are
 * alike, and too long for more than some of their moments. */
static void writes_through_a_frame(script *s) {
    const lc75_chip *chip = s->chip;
    unsigned moments = chip->vfd ? chip->vfd->digit_ticks / 8 : chip->lcd->frame_ticks;
    unsigned step = chip->vfd ? chip->vfd->digit_ticks + 8 + 1 : 1;
    script_group(s, 0, 1, "each-moment-of-a-frame");
    if (!script_scene(s, "A write at each moment of a frame"))
        return;
    script_start(s, chip->vfd ? script_plain_mode(chip) : script_open_mode(chip));
    script_watch(s);
    unsigned frame = modes_frame_ticks(chip, s->control);
    unsigned round = (script_watch_ticks(s) / frame + 1) * frame + step;
    for (unsigned i = 0; i < moments * s->request->effort / SWEEP_FULL_EFFORT + 1; i++) {
        script_say(s, "mark");
        script_transfer(s, TRANSFER_OWN, script_used_frames(s), WHOLE);
        script_say(s, "wait until %uT", round);
        s->length.ticks += round;
    }
}

static void through_a_scan(script *s) {
    script_group(s, 0, PER_CASE, "each-moment-of-a-scan");
    for (unsigned moment = 1; moment < script_request_ticks(s); moment++) {
        if (!script_scene(s, "Transfers %uT into a scan", moment))
            continue;
        s->control = script_plain_mode(s->chip);
        script_random_data(s);
        script_write(s, ALL_FRAMES, "");
        script_keys(s, script_some_keys(s));
        script_wait(s, moment);
        script_transfer(s, TRANSFER_OWN, 1U << moment % s->chip->frame_count, WHOLE);
        script_transfer(s, TRANSFER_FOREIGN, 0, WHOLE);
        script_wait(s, (unsigned)max_u64(script_request_ticks(s) - moment, script_watch_ticks(s)));
        script_keys(s, 0);
        script_read(s);
    }
}

/* From half a microsecond before a tick to just after it, in steps shorter than a usual clock. */
static void aim(script *s, unsigned step) {
    unsigned parts = s->chip->vfd ? NEAR_A_TICK : 1000;
    script_say(s, "wait tick\nwait %.3fT", 2 + (step - NEAR_A_TICK * 0.9) / parts);
}

static void near_a_tick(script *s) {
    script_group(s, 0, NEAR_A_TICK, "near-a-tick");
    for (unsigned step = 0; step < NEAR_A_TICK; step++) {
        if (!script_scene(s, "Each edge close to an oscillator tick"))
            continue;
        script_start(s, script_port_mode(s->chip));
        script_watch(s);
        for (unsigned frame = 1; frame <= script_last_frame(s); frame *= 2) {
            aim(s, step);
            script_transfer(s, TRANSFER_OWN, frame, (int)s->chip->frame_bits);
            aim(s, step);
            script_resume(s);
        }
        aim(s, step);
        if (s->chip->keys) {
            script_enter(s, KEYS_REQUEST);
            script_transfer(s, TRANSFER_KEY_READ, 0, READ_CLOCKS);
            aim(s, step);
            script_resume(s);
        }
        script_show(s);
        for (unsigned level = 0; level < 2 && s->chip->control_pin; level++) {
            aim(s, step);
            script_pin(s, level);
            script_watch(s);
        }
    }
}

void sweep_moments(script *s) {
    writes_through_a_frame(s);
    near_a_tick(s);
    if (s->chip->keys)
        through_a_scan(s);
}
