/* What the conformance checker expects of a core, and the table of waivers. */
#include <criterion/criterion.h>
#include <string.h>

#include "checker/conform.h"
#include "types/masks.h"

static const ps_t T = 20 * PS_US;

/* The core is a second model, whose oscillator the test can stop. */
static struct {
    dut_type type;
    dut core;
    lc75 model;
    conform_checker checker;
    check_failure failure;
    ps_t now;
} rig;

static void judge_now(void) {
    rig.core.out = rig.model.out;
    if (!rig.failure.found)
        conform_judge(&rig.checker, rig.now, &rig.core);
}

static void set_pins(unsigned pins) {
    lc75_set_pins(&rig.model, pins | LC75_INH_N);
    conform_pins(&rig.checker, rig.now, &rig.model);
    judge_now();
}

static void pass(unsigned ticks, bool ticking) {
    while (ticks--) {
        rig.now += T;
        lc75_advance(&rig.model, ticking);
        judge_now();
    }
}

static void send(unsigned ce, bool bit) {
    set_pins(ce | (bit ? LC75_DI : 0));
    set_pins(ce | (bit ? LC75_DI : 0) | LC75_CL);
    set_pins(ce);
}

static void write_frame(unsigned index) {
    const lc75_chip *chip = rig.type.chip;
    uint8_t bits[LC75_MAX_FRAME_BITS];
    lc75_frame_build(chip, &chip->frames[index], &(lc75_bits){{0x5A5}}, 0, bits);
    for (unsigned i = 0; i < 8; i++)
        send(0, chip->write_address >> i & 1);
    for (unsigned i = 0; i < chip->frame_bits; i++)
        send(LC75_CE, bits[i]);
    set_pins(0);
}

static void power_up(lc75_id id) {
    const lc75_chip *chip = lc75_chip_get(id);
    uint8_t commons = (uint8_t)low_bits(chip->commons);
    memset(&rig, 0, sizeof rig);
    rig.type = (dut_type){.chip = chip,
                          .out_mask = {.seg_msb = low_bits(chip->segments),
                                       .seg_lsb = low_bits(chip->segments),
                                       .com_msb = commons,
                                       .com_lsb = commons}};
    lc75_init(&rig.model, chip);
    conform_open(&rig.checker, &rig.type, T, PS_US, &rig.failure);
    conform_restart(&rig.checker, 0, &rig.model, false);
}

Test(checker, what_is_expected_runs_on_from_where_a_frame_stalled) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        if (!chip->lcd || chip->lcd->waveform_assumed)
            continue;
        power_up(id);
        for (unsigned frame = 0; frame < chip->frame_count; frame++)
            write_frame(frame);
        pass(1000, true);
        cr_assert_not(rig.failure.found, "%s: %s", chip->name, rig.failure.rule);
        lc75 unstalled = rig.model;
        pass(100, false);
        cr_assert(rig.failure.found, "%s", chip->name);

        lc75_advance(&unstalled, 100);
        for (unsigned ticks = 0; ticks < 600; ticks++, lc75_advance(&unstalled, 1)) {
            ps_t now = rig.now + ticks * T;
            conform_picture wanted = conform_expected(&rig.checker, now, &rig.core.out);
            cr_assert_eq(wanted.known.com_msb, rig.type.out_mask.com_msb);
            cr_assert_not(outputs_differ(&wanted.out, &unstalled.out, &wanted.known), "%s at %uT",
                          chip->name, ticks);
            cr_assert_eq(wanted.until, now + lc75_next_change(&unstalled) * T);
        }
    }
}

Test(checker, a_core_that_runs_has_left_a_reset_whose_end_was_in_doubt) {
    power_up(LC75884);
    for (unsigned frame = 4; frame-- > 0;)
        write_frame(frame);
    pass(10, true);
    write_frame(0);
    pass(1000, true);
    cr_assert_not(rig.failure.found, "%s", rig.failure.rule);
    pass(100, false);
    cr_assert(rig.failure.found);
}

Test(waiver, each_feature_that_a_chip_offers_is_read_by_its_name) {
    unsigned offered_by_any = 0;
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        offered_by_any |= waiver_offered(chip);
        for (unsigned feature = 1; feature <= WAIVE_DIMMER; feature *= 2) {
            unsigned waived = 0;
            diag error;
            bool read = waiver_add(&waived, chip, waiver_name(feature), "a.map", 3, &error);
            cr_assert_eq(waived, feature & waiver_offered(chip));
            cr_assert(read ? waived != 0 : strstr(error.text, "a.map:3: error: ") != NULL);
        }
    }
    cr_assert_eq(offered_by_any, 2 * WAIVE_DIMMER - 1);
}
