#include "checker/exact.h"

#include <stdlib.h>
#include <string.h>

/* Each lane is a run of whole words in lc75_outputs or lc75_registers. */
enum { OUTPUT_WORDS = 3, LATCH_WORDS = 9, SHIFT_WORDS = 2 };
_Static_assert(sizeof(lc75_outputs) == OUTPUT_WORDS * sizeof(uint64_t), "no padding");
_Static_assert(offsetof(lc75_registers, shift) == LATCH_WORDS * sizeof(uint64_t), "no padding");

/* Inlined so that each lane's word count is a constant. */
#define LANE_FUNCTION static inline __attribute__((always_inline))

LANE_FUNCTION exact_state *state_at(const exact_checker *checker, const exact_lane *lane,
                                    unsigned age) {
    return &lane->ring[(lane->first + age) & checker->ring_mask];
}

LANE_FUNCTION void set_due(const exact_checker *checker, exact_lane *lane) {
    lane->due =
        lane->count > 1 ? state_at(checker, lane, 1)->clock + checker->max_latency : UINT64_MAX;
}

LANE_FUNCTION void drop_oldest(exact_lane *lane) {
    lane->first++;
    lane->count--;
}

LANE_FUNCTION void push(exact_checker *checker, exact_lane *lane, unsigned words, uint64_t clock,
                        const void *value, const void *known) {
    /* Two causes at one edge leave one state. */
    if (lane->count < 2 || state_at(checker, lane, lane->count - 1)->clock != clock)
        lane->count++;
    exact_state *state = state_at(checker, lane, lane->count - 1);
    state->clock = clock;
    memcpy(state->value, value, words * sizeof(uint64_t));
    memcpy(state->known, known, words * sizeof(uint64_t));
    for (unsigned i = 0; i < words; i++)
        state->known[i] &= lane->mask[i];
    set_due(checker, lane);
}

/* Returns the state to report if some bit matches none that the core may show. */
LANE_FUNCTION const exact_state *compare(exact_checker *checker, exact_lane *lane, unsigned words,
                                         uint64_t clock, const void *core, void *bad_out) {
    while (lane->count > 1 && state_at(checker, lane, 1)->clock + checker->max_latency <= clock)
        drop_oldest(lane);

    uint64_t actual[EXACT_LANE_WORDS], bad[EXACT_LANE_WORDS];
    memcpy(actual, core, words * sizeof(uint64_t));
    memset(bad, 0xFF, words * sizeof(uint64_t));
    const exact_state *state = NULL;
    uint64_t any_bad = 0, newest_differs = 0, any_known = 0;
    unsigned age = 0;
    for (; age < lane->count; age++) {
        const exact_state *next = state_at(checker, lane, age);
        if (age && lane->min_latency && next->clock + lane->min_latency > clock)
            break;
        state = next;
        any_bad = newest_differs = 0;
        for (unsigned i = 0; i < words; i++) {
            uint64_t differs = (actual[i] ^ state->value[i]) & state->known[i];
            bad[i] &= differs;
            any_bad |= bad[i];
            newest_differs |= differs;
            any_known |= state->known[i];
        }
    }
    /* A core that has arrived early may not go back, and needs no look when its time is up. */
    if (age == 2 && lane->count == 2 && !newest_differs)
        drop_oldest(lane);
    set_due(checker, lane);
    checker->compared += any_known != 0;
    if (!any_bad)
        return NULL;
    memcpy(bad_out, bad, words * sizeof(uint64_t));
    return state;
}

static void update_due(exact_checker *checker) {
    checker->due = min_u64(checker->outputs.due, min_u64(checker->latches.due, checker->shift.due));
}

void exact_open(exact_checker *checker, const dut_type *core, unsigned min_latency,
                unsigned max_latency) {
    unsigned size = 4;
    while (size < max_latency + 4)
        size *= 2;
    *checker =
        (exact_checker){.chip = core->chip, .ring_mask = size - 1, .max_latency = max_latency};
    exact_state *rings = xcalloc(3 * (size_t)size, sizeof *rings);
    checker->outputs = (exact_lane){.ring = rings, .min_latency = min_latency};
    checker->latches.ring = rings + size;
    checker->shift.ring = rings + 2 * (size_t)size;
    memcpy(checker->outputs.mask, &core->out_mask, sizeof core->out_mask);
    memcpy(checker->latches.mask, &core->regs_mask, LATCH_WORDS * sizeof(uint64_t));
    memcpy(checker->shift.mask, core->regs_mask.shift, sizeof core->regs_mask.shift);
}

void exact_close(exact_checker *checker) { free(checker->outputs.ring); }

void exact_restart(exact_checker *checker, const lc75 *model) {
    checker->outputs.count = checker->latches.count = checker->shift.count = 0;
    exact_expect(checker, 0, model, ~0U);
}

void exact_expect(exact_checker *checker, uint64_t clock, const lc75 *model, unsigned changed) {
    if (changed & LC75_CHANGED_OUTPUTS)
        push(checker, &checker->outputs, OUTPUT_WORDS, clock, &model->out, &model->out_known);
    if (changed & LC75_CHANGED_LATCHES)
        push(checker, &checker->latches, LATCH_WORDS, clock, &model->regs, &model->regs_known);
    if (changed & LC75_CHANGED_SHIFT)
        push(checker, &checker->shift, SHIFT_WORDS, clock, model->regs.shift,
             model->regs_known.shift);
    update_due(checker);
}

static bool check_shift(exact_checker *checker, uint64_t clock, const dut *core, ps_t now,
                        check_failure *failure) {
    uint64_t wrong[SHIFT_WORDS];
    const exact_state *state =
        compare(checker, &checker->shift, SHIFT_WORDS, clock, core->regs.shift, wrong);
    if (!state)
        return true;
    lc75_registers bad = {.shift = {wrong[0], wrong[1]}};
    lc75_registers expected = {.shift = {state->value[0], state->value[1]}};
    return fail_registers(failure, now, checker->chip, &bad, &expected, &core->regs,
                          "the shift register follows the model's");
}

static bool check_latches(exact_checker *checker, uint64_t clock, const dut *core, ps_t now,
                          check_failure *failure) {
    lc75_registers bad = {0}, expected = {0};
    const exact_state *state =
        compare(checker, &checker->latches, LATCH_WORDS, clock, &core->regs, &bad);
    if (!state)
        return true;
    memcpy(&expected, state->value, LATCH_WORDS * sizeof(uint64_t));
    return fail_registers(failure, now, checker->chip, &bad, &expected, &core->regs,
                          "the latches follow the model's");
}

static bool check_outputs(exact_checker *checker, uint64_t clock, const dut *core, ps_t now,
                          check_failure *failure) {
    lc75_outputs bad, expected;
    const exact_state *state =
        compare(checker, &checker->outputs, OUTPUT_WORDS, clock, &core->out, &bad);
    if (!state)
        return true;
    memcpy(&expected, state->value, sizeof expected);
    return fail_outputs(failure, now, checker->chip, &bad, &expected, &core->out,
                        "every pin follows the model's, after the core's latency");
}

bool exact_check(exact_checker *checker, uint64_t clock, const dut *core, unsigned changed,
                 ps_t now, check_failure *failure) {
    bool ok = !core->do_driven_high || fail_driven_high(failure, now);
    if ((changed & LC75_CHANGED_SHIFT) || checker->shift.due <= clock)
        ok &= check_shift(checker, clock, core, now, failure);
    if ((changed & LC75_CHANGED_LATCHES) || checker->latches.due <= clock)
        ok &= check_latches(checker, clock, core, now, failure);
    if ((changed & LC75_CHANGED_OUTPUTS) || checker->outputs.due <= clock)
        ok &= check_outputs(checker, clock, core, now, failure);
    update_due(checker);
    return ok;
}
