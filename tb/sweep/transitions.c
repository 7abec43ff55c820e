/* Combinations of changes: one write moves several control fields, each in its own way. */
#include <stdlib.h>

#include "sweep/covering.h"
#include "sweep/script.h"

enum { PIN, SCAN, FRAMES, FIELDS };
enum { PIN_HIGH, PIN_LOW, PIN_LOW_EARLIER, PIN_RISES, PIN_FALLS, PIN_LEVELS };
/* From the plain value or another, to the plain value or another. The last two need three values.
 */
enum { STAYS_PLAIN, TO_PLAIN, STAYS_OTHER, TO_OTHER, OTHER_UP, OTHER_DOWN, MOVES };
enum { ROWS_A_CASE = 100 };

static const key_state scans[] = {KEYS_STANDBY, KEYS_RELEASED, KEYS_REQUEST, KEYS_FIRST_PASS};

static bool always_hides(const mode_factor *field) {
    return field->hiding == (low_bits(field->count) & ~UINT64_C(1));
}

static void move(script *s, const mode_factor *field, unsigned how, uint64_t *from, uint64_t *to) {
    unsigned old, next;
    bool fits;
    do {
        old = how == STAYS_PLAIN || how == TO_OTHER ? 0 : script_between(s, 1, field->count - 1);
        next = how <= TO_PLAIN ? 0 : script_between(s, 1, field->count - 1);
        fits = how == STAYS_OTHER ? next == old
               : how == OTHER_UP  ? next > old
                                  : how != OTHER_DOWN || next < old;
    } while (!fits || (!always_hides(field) && field->hiding >> next & 1));
    *from = mode_set(field, *from, old);
    *to = mode_set(field, *to, next);
}

static void play_row(script *s, const mode_factor *fields, unsigned count, const uint8_t *level) {
    unsigned pin = level[PIN];
    uint64_t from = 0, to = 0;
    if (!script_scene(s, "One write changes the control data; keys: %s",
                      key_state_names[scans[level[SCAN]]]))
        return;
    for (unsigned i = 0; i < count; i++)
        move(s, &fields[i], level[FIELDS + i], &from, &to);
    script_power_up(s);
    script_pin(s, pin != PIN_LOW_EARLIER);
    s->control = from;
    script_write(s, ALL_FRAMES, "");
    script_wait(s, script_between(s, 12, modes_frame_ticks(s->chip, from)));
    script_enter(s, scans[level[SCAN]]);
    script_pin(s, pin == PIN_HIGH || pin == PIN_FALLS);
    script_wait(s, modes_slot_ticks(s->chip) / 8);
    s->control = to;
    script_transfer(s, TRANSFER_OWN, level[FRAMES] ? ALL_FRAMES : script_control_frame(s),
                    pin >= PIN_RISES ? (int)script_between(s, 0, s->chip->frame_bits) : WHOLE);
    if (pin >= PIN_RISES)
        script_pin(s, pin == PIN_RISES);
    script_resume(s);
    script_reveal(s);
}

void sweep_transitions(script *s) {
    const lc75_chip *chip = s->chip;
    mode_factor fields[MAX_MODE_FACTORS];
    unsigned count = script_factors(chip, fields);
    covering_factor factors[COVERING_FACTORS] = {[PIN] = {chip->control_pin ? PIN_LEVELS : 1, 0},
                                                 [SCAN] = {chip->keys ? COUNT_OF(scans) : 1, 0},
                                                 [FRAMES] = {2, 0}};
    for (unsigned i = 0; i < count; i++)
        factors[FIELDS + i] = (covering_factor){fields[i].count > 2 ? MOVES : OTHER_UP,
                                                always_hides(&fields[i]) ? ~0U << STAYS_OTHER : 0};
    size_t row_count;
    covering_row *rows =
        covering_rows(factors, FIELDS + count, (rng){s->request->seed}, &row_count);
    script_group(s, 0, ROWS_A_CASE, "of-changes");
    for (size_t i = 0; i < row_count; i++)
        play_row(s, fields, count, rows[i].level);
    free(rows);
}
