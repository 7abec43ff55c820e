/* Long holds: every state in which a controller may wait, for as long as it likes. */
#include <string.h>

#include "sweep/script.h"

/* A hold leaves the state at one point of its cycle. These leave it with each bit of a timer set:
 * 3 x 2^n ns from half a microsecond, and then 3 x 2^n T. */
enum { FIRST_RUNG_NS = 384, RUNGS_IN_NS = 8, RUNGS_IN_T = 15, RUNGS = RUNGS_IN_NS + RUNGS_IN_T };
enum { UNTIL_IT_REPEATS = RUNGS };

typedef struct state state;
struct state {
    void (*play)(script *s, const state *where, unsigned rung);
    uint64_t control;
    key_state keys;
    bool blanked, rests_high;
    transfer_type transfer;
    int count; /* the clocks or frames that go before the wait */
};

static void linger(script *s, unsigned rung) {
    if (rung == UNTIL_IT_REPEATS) {
        script_say(s, "hold");
        s->length.holds++;
    } else if (rung < RUNGS_IN_NS) {
        script_say(s, "wait %uns", FIRST_RUNG_NS << rung);
    } else {
        script_wait(s, 3U << (rung - RUNGS_IN_NS));
    }
}

/* The core must have kept its data, and must still take more. */
static void go_on(script *s) {
    script_reveal(s);
    script_transfer(s, TRANSFER_OWN, ALL_FRAMES, WHOLE);
    script_watch(s);
}

static void set_up(script *s, const state *where) {
    script_start(s, where->control);
    if (where->rests_high) {
        script_say(s, "bus rest high");
        script_write(s, ALL_FRAMES, "");
    }
    script_pin(s, !where->blanked);
    script_enter(s, where->keys);
}

static void idle(script *s, const state *where, unsigned rung) {
    set_up(s, where);
    script_transfer(s, where->transfer, ALL_FRAMES, WHOLE);
    linger(s, rung);
    go_on(s);
}

/* The first frames after the wait have no other to make up for them. */
static void idle_then_write(script *s, const state *where, unsigned rung) {
    set_up(s, where);
    linger(s, rung);
    script_transfer(s, TRANSFER_OWN, ALL_FRAMES, WHOLE);
    script_reveal(s);
}

static void after_a_read(script *s, const state *where, unsigned rung) {
    set_up(s, where);
    script_read(s);
    linger(s, rung);
    go_on(s);
}

static void in_a_transfer(script *s, const state *where, unsigned rung) {
    set_up(s, where);
    script_transfer(s, where->transfer, ALL_FRAMES, where->count);
    linger(s, rung);
    script_resume(s);
    go_on(s);
}

static void in_the_control_frame(script *s, const state *where, unsigned rung) {
    set_up(s, where);
    s->control = script_open_mode(s->chip);
    script_transfer(s, TRANSFER_OWN, script_control_frame(s), where->count);
    linger(s, rung);
    script_resume(s);
    go_on(s);
}

static void write_around(script *s, unsigned count, unsigned rung) {
    unsigned first = (unsigned)low_bits(count);
    if (first)
        script_write(s, first, "");
    linger(s, rung);
    script_write(s, ~first, "");
    script_reveal(s);
}

static void between_frames(script *s, const state *where, unsigned rung) {
    set_up(s, where);
    script_invert(s, ALL_FRAMES);
    write_around(s, (unsigned)where->count, rung);
}

static void after_power_up(script *s, const state *where, unsigned rung) {
    script_power_up(s);
    s->control = where->control;
    script_pin(s, !where->blanked);
    write_around(s, (unsigned)where->count, rung);
}

static void hold_in(script *s, const char *name, int number, state where) {
    char group[40];
    snprintf(group, sizeof group, number ? "%s-%d" : "%s", name, number);
    script_group(s, GROUP_WHOLE, 1, group);
    if (script_scene(s, "A hold: %s", group))
        where.play(s, &where, UNTIL_IT_REPEATS);
    snprintf(group + strlen(group), sizeof group - strlen(group), "-briefly");
    script_group(s, 0, RUNGS, group);
    for (unsigned rung = 0; rung < RUNGS; rung++)
        if (script_scene(s, "A wait: %s", group))
            where.play(s, &where, rung);
}

static void hold_in_modes(script *s) {
    const lc75_chip *chip = s->chip;
    uint64_t ports = script_port_mode(chip), other = ports;
    mode_factor factors[MAX_MODE_FACTORS];
    unsigned count = script_factors(chip, factors);
    int dark = 0;
    for (const mode_factor *factor = factors; factor < factors + count; factor++) {
        if (!factor->hiding)
            other = mode_set(factor, other, factor->count - 1);
        for (unsigned level = 0; level < factor->count; level++)
            if (factor->hiding >> level & 1)
                hold_in(s, "dark", ++dark,
                        (state){idle, .control = mode_set(factor, ports, level)});
    }
    hold_in(s, "idle", 0, (state){idle_then_write, .control = script_open_mode(chip)});
    hold_in(s, "idle-in-another-mode", 0, (state){idle, other, .rests_high = true});
    hold_in(s, "after-another-device", 0, (state){idle, ports, .transfer = TRANSFER_FOREIGN});
    if (chip->control_pin)
        hold_in(s, "blanked", 0, (state){idle, ports, .blanked = true});
}

static void hold_on_the_bus(script *s) {
    const lc75_chip *chip = s->chip;
    uint64_t open = script_open_mode(chip);
    int bits = (int)chip->frame_bits, frames = (int)chip->frame_count;
    hold_in(s, "after-ce-rises", 0, (state){in_a_transfer, open, .transfer = TRANSFER_OWN});
    hold_in(s, "in-a-write", 0,
            (state){in_the_control_frame, script_plain_mode(chip), .count = bits / 2});
    hold_in(s, "in-a-write-with-cl-high", 0,
            (state){in_a_transfer, open, .rests_high = true, .transfer = TRANSFER_OWN, bits / 3});
    hold_in(s, "before-ce-falls", 0, (state){in_a_transfer, open, .transfer = TRANSFER_OWN, bits});
    /* After the first frame, before the last, and one between. */
    for (int sent = 0; sent < frames; sent++) {
        if (sent > 1 && sent != frames / 2 && sent != frames - 1)
            continue;
        hold_in(s, "at-power-up", sent, (state){after_power_up, open, .count = sent});
        if (sent)
            hold_in(s, "after-frame", sent, (state){between_frames, open, .count = sent});
    }
    if (chip->write_address == LC75_NO_ADDRESS)
        return;
    hold_in(s, "in-an-address", 0,
            (state){in_a_transfer, open, .transfer = TRANSFER_OWN, IN_ADDRESS(ADDRESS_BITS / 2)});
    hold_in(s, "after-an-address", 0,
            (state){in_a_transfer, open, .rests_high = true, .transfer = TRANSFER_OWN,
                    IN_ADDRESS(ADDRESS_BITS)});
    hold_in(s, "in-a-foreign-transfer", 0,
            (state){in_a_transfer, open, chip->keys ? KEYS_RELEASED : KEYS_STANDBY,
                    .transfer = TRANSFER_FOREIGN});
}

static void hold_with_keys(script *s) {
    const lc75_chip *chip = s->chip;
    uint64_t plain = script_plain_mode(chip), asleep = modes_with(&chip->lcd->asleep, plain, 1);
    state read = {in_a_transfer, plain, KEYS_RELEASED, .transfer = TRANSFER_KEY_READ};
    hold_in(s, "request", 0, (state){idle, plain, .keys = KEYS_REQUEST});
    hold_in(s, "request-released", 0, (state){idle, plain, .keys = KEYS_RELEASED});
    hold_in(s, "request-in-sleep", 0, (state){idle, asleep, .keys = KEYS_RELEASED});
    hold_in(s, "after-a-read", 0, (state){after_a_read, plain, .keys = KEYS_RELEASED});
    hold_in(s, "key-in-a-write", 0,
            (state){in_a_transfer, plain, KEYS_FIRST_PASS, .transfer = TRANSFER_OWN, 1});
    if (chip->control_pin)
        hold_in(s, "key-in-reset", 0, (state){idle, plain, KEYS_FIRST_PASS, .blanked = true});
    for (; read.count <= READ_CLOCKS; read.count += READ_CLOCKS / 2, read.rests_high ^= 1)
        hold_in(s, "in-a-read", read.count, read);
    read.count = IN_ADDRESS(ADDRESS_BITS - 1);
    hold_in(s, "in-a-read-address", 0, read);
}

void sweep_holds(script *s) {
    hold_in_modes(s);
    hold_on_the_bus(s);
    if (s->chip->keys)
        hold_with_keys(s);
}
