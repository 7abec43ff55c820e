/* Combinations: one transfer, in every three-way combination of what may surround it. */
#include <stdlib.h>

#include "sweep/covering.h"
#include "sweep/script.h"

/* Those with most levels go first, which makes for fewer rows. The control fields follow. */
enum { DURING, PIN, SCAN, START, BEFORE, AFTER, PACE, FINGER, FIELDS };

enum {
    PIN_HIGH,
    PIN_LOW,
    PULSE_BEFORE,
    PULSE_AFTER,
    FALLS,
    RISES,
    PULSE_IN,
    FALLS_IN_ADDRESS,
    RISES_IN_ADDRESS,
    PIN_LEVELS
};
static const char *const pin_names[PIN_LEVELS] = {
    "is high",     "is low",       "pulses before it",     "pulses after it",     "falls in it",
    "rises in it", "pulses in it", "falls in its address", "rises in its address"};

static const char *const paces[] = {"default rest low", "minimum rest high", "default rest high",
                                    "minimum rest low di narrow"};
/* What goes on among the first frames after power-up. */
enum { START_PLAIN, START_BLANKED, START_PULSE, START_FOREIGN, START_KEY, START_READ, STARTS };
/* What the keys do in the middle of the transfer. */
enum { FINGER_STILL, FINGER_PRESSES, FINGER_LIFTS, FINGERS };

/* Some rows are played again with a wait that outlasts a timer of 16 bits. */
enum { WAIT_NOWHERE, WAIT_BEFORE, WAIT_WITHIN, WAIT_AFTER, LONG_TICKS = 70000, LONG_ROWS = 90 };

enum { PACE_WITH_A_STOP = 2, ROWS_A_CASE = 100, MOST_FRAMES = 4 };

typedef struct {
    const char *name;
    transfer_type type;
    unsigned frame;             /* from 1, among MOST_FRAMES spread over those in use; 0 is all */
    const mode_factor *changes; /* or NULL */
} transfer_kind;

typedef struct {
    transfer_kind kind[COVERING_LEVELS];
    unsigned count;
} transfer_kinds;

typedef struct {
    mode_factor fields[MAX_MODE_FACTORS];
    unsigned field_count;
    transfer_kinds before, during, after;
} design;

static void add(transfer_kinds *kinds, transfer_kind kind) { kinds->kind[kinds->count++] = kind; }

static void lay_out(const lc75_chip *chip, design *plan) {
    unsigned frames = (unsigned)min_u64(chip->frame_count, MOST_FRAMES);
    transfer_kinds common = {{{.name = "nothing"}, {"another device", .type = TRANSFER_FOREIGN}},
                             2};
    if (chip->keys)
        add(&common, (transfer_kind){"a read", .type = TRANSFER_KEY_READ});
    plan->field_count = script_factors(chip, plan->fields);
    plan->before = plan->during = plan->after = common;
    add(&plan->before, (transfer_kind){"the first frame", TRANSFER_OWN, .frame = 1});
    add(&plan->before, (transfer_kind){"every frame", .type = TRANSFER_OWN});
    add(&plan->after, (transfer_kind){"the last frame", TRANSFER_OWN, .frame = frames});
    for (unsigned frame = 1; frame <= frames; frame++)
        add(&plan->during, (transfer_kind){"a frame", TRANSFER_OWN, .frame = frame});
    if (frames > 2)
        add(&plan->during, (transfer_kind){"every frame", .type = TRANSFER_OWN});
    for (const mode_factor *field = plan->fields; field < plan->fields + plan->field_count; field++)
        add(&plan->during, (transfer_kind){"new control data", TRANSFER_OWN, 1, field});
}

static unsigned frames_of(script *s, const transfer_kind *kind) {
    unsigned last = (unsigned)__builtin_ctz(script_last_frame(s));
    if (!kind->frame)
        return ALL_FRAMES;
    if (s->chip->frame_count > MOST_FRAMES && kind->frame > 2)
        return 1U << (kind->frame == MOST_FRAMES ? last : script_between(s, 2, last - 1));
    return 1U << min_u64(kind->frame - 1, last);
}

/* From a mode that hides the data, back to the plain one, so that the change shows. */
static void change_field(script *s, const mode_factor *field) {
    unsigned level = 0;
    while (mode_set(field, s->control, level) != s->control)
        level++;
    unsigned next = (level + script_between(s, 1, field->count - 1)) % field->count;
    s->control = mode_set(field, s->control, field->hiding >> level & 1 ? 0 : next);
}

static void start(script *s, uint64_t control, unsigned how) {
    script_power_up(s);
    s->control = control;
    unsigned first = (unsigned)low_bits(script_between(s, 1, modes_frames(s->chip, control)) - 1);
    script_pin(s, how != START_BLANKED);
    if (how == START_KEY)
        script_enter(s, KEYS_REQUEST);
    if (first)
        script_write(s, first, "");
    if (how == START_PULSE)
        script_pin_pulse(s);
    else if (how == START_FOREIGN || how == START_READ)
        script_transfer(s, how == START_READ ? TRANSFER_KEY_READ : TRANSFER_FOREIGN, 0, WHOLE);
    script_write(s, ~first, "");
    script_wait(s, script_between(s, 12, modes_frame_ticks(s->chip, control)));
    script_pin(s, true);
    if (how == START_KEY) {
        s->requested = false;
        script_show(s);
    }
}

static void play_subject(script *s, const transfer_kind *kind, unsigned frames,
                         const uint8_t *level, bool waits) {
    unsigned pin = level[PIN];
    bool lingers =
        level[PACE] == PACE_WITH_A_STOP || level[SCAN] == KEYS_DECIDING || level[FINGER] || waits;
    bool stops = lingers || pin >= FALLS;
    int clocks = script_any_stop(s, kind->type);
    if (pin >= FALLS_IN_ADDRESS)
        clocks = IN_ADDRESS(script_between(s, 1, ADDRESS_BITS));
    else if (pin == FALLS || pin == RISES)
        clocks = abs(clocks);
    if (kind->changes)
        change_field(s, kind->changes);
    script_transfer(s, kind->type, frames, stops ? clocks : WHOLE);
    if (pin == PULSE_IN)
        script_pin_pulse(s);
    else if (pin >= FALLS)
        script_pin(s, s->blanked);
    if (level[FINGER])
        script_keys(s, level[FINGER] == FINGER_PRESSES ? script_some_keys(s) : 0);
    if (lingers)
        script_wait(s, waits ? LONG_TICKS : script_between(s, 12, modes_slot_ticks(s->chip)));
    script_resume(s);
}

static void play_row(script *s, const design *plan, const uint8_t *level, unsigned wait) {
    const transfer_kind *before = &plan->before.kind[level[BEFORE]];
    const transfer_kind *during = &plan->during.kind[level[DURING]];
    const transfer_kind *after = &plan->after.kind[level[AFTER]];
    if (!script_scene(s, "Sent: %s, %s, then %s. The control pin %s; keys: %s", before->name,
                      during->name, after->name, pin_names[level[PIN]],
                      key_state_names[level[SCAN]]))
        return;
    uint64_t control = 0;
    for (unsigned i = 0; i < plan->field_count; i++)
        control = mode_set(&plan->fields[i], control, level[FIELDS + i]);
    start(s, control, level[START]);
    script_say(s, "bus %s", paces[level[PACE]]);
    script_enter(s, (key_state)level[SCAN]);
    if (level[PIN] == PIN_LOW || level[PIN] == RISES || level[PIN] == RISES_IN_ADDRESS) {
        script_pin(s, false);
        script_wait(s, modes_slot_ticks(s->chip) / 8);
    }
    /* Where frames must go in order, others may still use the bus between them. */
    unsigned frames = frames_of(s, during);
    if (modes_in_order(s->chip) && !(frames & 1) && before->type != TRANSFER_OWN)
        script_transfer(s, TRANSFER_OWN, frames - 1, WHOLE);
    script_transfer(s, before->type, frames_of(s, before), WHOLE);
    if (wait == WAIT_BEFORE)
        script_wait(s, LONG_TICKS);
    if (level[PIN] == PULSE_BEFORE)
        script_pin_pulse(s);
    play_subject(s, during, frames, level, wait == WAIT_WITHIN);
    if (wait == WAIT_AFTER)
        script_wait(s, LONG_TICKS);
    if (level[PIN] == PULSE_AFTER)
        script_pin_pulse(s);
    script_transfer(s, after->type, frames_of(s, after), WHOLE);
    script_reveal(s);
}

void sweep_combinations(script *s) {
    design plan;
    lay_out(s->chip, &plan);
    covering_factor factors[COVERING_FACTORS] = {
        [DURING] = {plan.during.count, 0},
        [PIN] = {s->chip->control_pin ? PIN_LEVELS : 1, 1U << PIN_LOW},
        [SCAN] = {script_key_states(s), 0},
        [START] = {s->chip->keys ? STARTS : START_KEY, 0},
        [FINGER] = {s->chip->keys ? FINGERS : 1, 0},
        [BEFORE] = {plan.before.count, 0},
        /* A later write may mend what went wrong. */
        [AFTER] = {plan.after.count, 1U << (plan.after.count - 1)},
        [PACE] = {COUNT_OF(paces), 0}};
    for (unsigned i = 0; i < plan.field_count; i++)
        factors[FIELDS + i] = (covering_factor){plan.fields[i].count, plan.fields[i].hiding};

    if (s->request->quick)
        return;
    sweep_moments(s);
    sweep_transitions(s);
    script_group(s, 0, ROWS_A_CASE, "three-way");
    size_t count = 0;
    covering_row *rows =
        covering_rows(factors, FIELDS + plan.field_count, (rng){s->request->seed}, &count);
    for (size_t i = 0; i < count; i++)
        play_row(s, &plan, rows[i].level, WAIT_NOWHERE);
    script_group(s, 0, LONG_ROWS / 6, "with-a-long-wait");
    for (size_t i = 0; i < LONG_ROWS; i++)
        play_row(s, &plan, rows[i * count / LONG_ROWS].level, WAIT_BEFORE + (unsigned)i % 3);
    free(rows);
}
