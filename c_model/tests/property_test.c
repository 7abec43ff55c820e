/* What must hold in any state, tried on seeded random traffic. */
#include "controller.h"

#include <string.h>

enum { SEEDS = 40, STEPS = 60 };

/* A 64-bit linear congruential generator, of which only the high bits are good. */
static unsigned below(uint64_t *random, unsigned count) {
    *random = *random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)((*random >> 32) * count >> 32);
}

static void send_random_frame(lc75 *model, unsigned index, uint64_t *random) {
    lc75_bits display = {{0}};
    for (unsigned i = 0; i < model->chip->display_bits; i++)
        lc75_set_bit(&display, i, below(random, 2));
    /* Half of the time, few bits are set: sleep and SC would hide too much. */
    uint64_t control = below(random, 1 << 14);
    send_frame(model, index, &display,
               below(random, 2) ? control & below(random, 1 << 14) : control);
}

static void act(lc75 *model, uint64_t *random) {
    const lc75_chip *chip = model->chip;
    switch (below(random, 10)) {
    case 0:
        set_pin(model, LC75_INH_N, below(random, 4) != 0);
        break;
    case 1:
    case 2:
        set_pin(model, LC75_KI, false);
        set_pin(model, below(random, 4) << LC75_KI_SHIFT, true);
        break;
    case 3:
        begin_read(model);
        clock_out(model, below(random, 34));
        set_pin(model, LC75_CE, below(random, 2));
        break;
    case 4:
        set_pin(model, LC75_CE, false);
        send(model, chip->write_address, below(random, chip->frame_bits), "1 3 4 9");
        break;
    case 5:
    case 6:
        lc75_advance(model, below(random, 3000));
        break;
    default:
        set_pin(model, LC75_CE, false);
        send_random_frame(model, below(random, 2) ? below(random, chip->frame_count) : 0, random);
    }
}

static bool agree(const lc75_outputs *a, const lc75_outputs *b, const lc75_outputs *mask) {
    return !((a->seg_msb ^ b->seg_msb) & mask->seg_msb) &&
           !((a->seg_lsb ^ b->seg_lsb) & mask->seg_lsb) &&
           !((a->com_msb ^ b->com_msb) & mask->com_msb) &&
           !((a->com_lsb ^ b->com_lsb) & mask->com_lsb) && !((a->grid ^ b->grid) & mask->grid) &&
           !((a->ks ^ b->ks) & mask->ks) && !((a->dout ^ b->dout) & mask->dout);
}

static bool same_outputs(const lc75 *a, const lc75 *b) {
    lc75_outputs all;
    memset(&all, 0xFF, sizeof all);
    return agree(&a->out, &b->out, &all) && agree(&a->out_known, &b->out_known, &all);
}

static void in_random_states(void (*check)(const lc75 *model, uint64_t *random)) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            uint64_t random = seed;
            lc75 model = powered_up(id);
            if (seed % 2)
                lc75_skip_power_on_reset(&model);
            for (unsigned step = 0; step < STEPS; step++) {
                act(&model, &random);
                check(&model, &random);
            }
        }
    }
}

static void check_jump(const lc75 *model, uint64_t *random) {
    lc75 jumped = *model, stepped = *model;
    unsigned ticks = below(random, below(random, 16) ? 1000 : 25000), jumped_to, stepped_to;
    unsigned changed = lc75_advance(&jumped, ticks);
    for (unsigned i = 0; i < ticks; i++)
        lc75_advance(&stepped, 1);
    EXPECT(changed, same_outputs(model, &jumped) ? 0 : LC75_CHANGED_OUTPUTS);
    EXPECT(lc75_keys(&jumped, &jumped_to), lc75_keys(&stepped, &stepped_to));
    EXPECT(jumped_to, stepped_to);
    /* Hidden state shows later. */
    for (unsigned step = 0; step < 3; step++) {
        uint64_t again = *random;
        cr_assert(same_outputs(&jumped, &stepped), "%s, %u ticks", model->chip->name, ticks);
        EXPECT(lc75_next_change(&jumped), lc75_next_change(&stepped));
        act(&jumped, random);
        act(&stepped, &again);
    }
}

Test(property, a_jump_equals_single_ticks) { in_random_states(check_jump); }

static void check_next_change(const lc75 *model, uint64_t *random) {
    (void)random;
    lc75 later = *model;
    uint64_t ticks = lc75_next_change(model);
    unsigned changed = 0;
    cr_assert(ticks >= 1);
    for (unsigned i = 1; i < ticks && i < 2500; i++)
        changed |= lc75_advance(&later, 1);
    /* A pin's round trip works the outputs out afresh, in case lc75_advance skipped that. */
    if (!model->chip->keys) {
        changed |= set_pin(&later, LC75_KI, !(later.pins & LC75_KI));
    }
    cr_assert(!changed && same_outputs(model, &later), "%s changes early", model->chip->name);
    if (ticks == LC75_NEVER) {
        EXPECT(lc75_advance(&later, UINT64_MAX), 0);
        return;
    }
    /* It may be early only for the key scan's decision, and while the control data is undefined. */
    changed = lc75_advance(&later, 1);
    unsigned position;
    bool decides = model->chip->keys && lc75_keys(model, &position) == LC75_KEYS_SCAN &&
                   position + ticks == model->chip->keys->scan_ticks;
    cr_assert(changed || decides || !(model->regs_known.control & 1), "%s changes late",
              model->chip->name);
}

Test(property, next_change_is_never_late_and_seldom_early) { in_random_states(check_next_change); }

static void check_restore(const lc75 *model, uint64_t *random) {
    uint8_t state[256];
    lc75 original = *model;
    /* In the middle of a frame, too. */
    clock_in(&original, below(random, 1 << 30), below(random, 30));
    lc75 restored = powered_up(model->chip->id);
    EXPECT(lc75_restore(&restored, state, lc75_save(&original, state, sizeof state)),
           LC75_RESTORED);
    for (unsigned step = 0; step < 3; step++) {
        uint64_t again = *random;
        cr_assert(same_outputs(&original, &restored), "%s", model->chip->name);
        cr_assert_arr_eq(&original.regs, &restored.regs, sizeof original.regs);
        cr_assert_arr_eq(&original.regs_known, &restored.regs_known, sizeof original.regs);
        EXPECT(lc75_next_change(&restored), lc75_next_change(&original));
        act(&original, random);
        act(&restored, &again);
    }
}

Test(property, a_restored_model_goes_on_as_the_original_does) { in_random_states(check_restore); }

static void check_change_flags(const lc75 *model, uint64_t *random) {
    lc75 after = *model;
    for (unsigned i = 0; i < 20; i++) {
        lc75 before = after;
        unsigned changed = lc75_set_pins(&after, below(random, 1 << 16));
        const lc75_registers *regs[] = {&before.regs, &after.regs, &before.regs_known,
                                        &after.regs_known};
        unsigned expected = same_outputs(&before, &after) ? 0 : LC75_CHANGED_OUTPUTS;
        for (unsigned j = 0; j < 4; j += 2) {
            if (memcmp(&regs[j]->display, &regs[j + 1]->display, sizeof(lc75_bits)) != 0 ||
                regs[j]->control != regs[j + 1]->control)
                expected |= LC75_CHANGED_LATCHES;
            if (memcmp(regs[j]->shift, regs[j + 1]->shift, sizeof regs[j]->shift) != 0)
                expected |= LC75_CHANGED_SHIFT;
        }
        EXPECT(changed, expected);
    }
}

Test(property, set_pins_says_exactly_what_changed) { in_random_states(check_change_flags); }

/* The twin stands for a real chip, which powers up with something in every register. */
static void compare_with_twin(lc75_id id, uint64_t seed) {
    uint64_t random = seed;
    lc75 model = powered_up(id), twin = model;
    lc75_skip_power_on_reset(&model);
    for (unsigned i = 0; i < twin.chip->frame_count; i++)
        send_random_frame(&twin, i, &random);
    for (unsigned step = 0; step < 12; step++) {
        cr_assert(agree(&model.out, &twin.out, &model.out_known), "%s, seed %u, step %u",
                  model.chip->name, (unsigned)seed, step);
        EXPECT(model.out_known.seg_lsb, model.out_known.seg_msb);
        uint64_t again = random;
        lc75 next = model, next_twin = twin;
        act(&next, &random);
        act(&next_twin, &again);
        /* Counters and the key scan take undefined control data as 0, so they wait for it. */
        bool ran = next.phase != model.phase || next_twin.phase != twin.phase ||
                   lc75_keys(&next, NULL) == LC75_KEYS_SCAN || next.digit != model.digit;
        if ((model.regs_known.control & 1) || !ran) {
            model = next;
            twin = next_twin;
        }
    }
}

Test(property, undefined_bits_never_reach_a_defined_output) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        for (uint64_t seed = 0; seed < 500; seed++)
            compare_with_twin(id, seed);
}
