/* The chip tables and their look-ups. */
#include "controller.h"

#include <string.h>

Test(chips, names_in_either_case_with_or_without_the_package) {
    static const struct {
        const char *name;
        lc75_id id;
    } names[] = {{"lc75844", LC75844},  {"LC75844M", LC75844},  {"lc75884w", LC75884},
                 {"LC75884E", LC75884}, {"Lc75821E", LC75821},  {"lc75821W", LC75821},
                 {"LC75725", LC75725},  {"lc75725e", LC75725},  {"LC75853NE", LC75853},
                 {"sc75823w", LC75823}, {"PT6523-LQ", LC75823}, {"LC7582A", LC75821},
                 {"nju6432", LC75821}};
    for (unsigned i = 0; i < sizeof names / sizeof *names; i++) {
        cr_assert(lc75_chip_find(names[i].name) == lc75_chip_get(names[i].id), "%s", names[i].name);
        EXPECT(lc75_chip_get(names[i].id)->id, names[i].id);
    }
}

Test(chips, other_names_are_not_found) {
    static const char *const names[] = {"",      "lc7588",   "lc758844", "lc75844e",  "lc75884ew",
                                        "75884", "lc75844_", "lc75826",  "pt6523 lcd"};
    for (unsigned i = 0; i < sizeof names / sizeof *names; i++)
        cr_assert_null(lc75_chip_find(names[i]), "%s", names[i]);
    cr_assert_null(lc75_chip_get(LC75_CHIP_COUNT));
    cr_assert_null(lc75_field_find(lc75_chip_get(LC75884), "BU"));
    cr_assert_null(lc75_field_find(lc75_chip_get(LC75725), "DM0"));
}

Test(chips, a_field_is_set_without_touching_its_neighbours) {
    const lc75_field *dm = lc75_field_find(lc75_chip_get(LC75725), "dm");
    const lc75_field *gn = lc75_field_find(lc75_chip_get(LC75725), "GN");
    uint64_t control = lc75_field_set(dm, lc75_field_set(gn, 0, 6), 1024 + 5);
    EXPECT(lc75_field_get(dm, control), 5);
    EXPECT(lc75_field_get(gn, control), 6);
}

Test(chips, frames_carry_each_display_bit_once) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        unsigned next = 0;
        for (const lc75_frame *frame = chip->frames; frame < chip->frames + chip->frame_count;
             frame++) {
            EXPECT(frame->first, next);
            next += frame->count;
        }
        EXPECT(next, chip->display_bits);
    }
}

Test(chips, a_built_frame_is_found_and_only_its_spare_bits_are_empty) {
    lc75_bits ones;
    memset(&ones, 0xFF, sizeof ones);
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        for (const lc75_frame *frame = chip->frames; frame < chip->frames + chip->frame_count;
             frame++) {
            uint8_t bits[LC75_MAX_FRAME_BITS];
            lc75_frame_build(chip, frame, &ones, UINT64_MAX, bits);
            cr_assert(lc75_frame_find(chip, bits) == frame);
            for (unsigned i = 0; i < chip->frame_bits; i++)
                EXPECT(lc75_frame_spare(chip, frame, i),
                       !bits[i] && i < chip->frame_bits - chip->dd_bits);
        }
    }
}

Test(chips, direction_data_above_11_selects_no_vfd_frame) {
    uint8_t bits[LC75_MAX_FRAME_BITS];
    memset(bits, 1, sizeof bits);
    cr_assert_null(lc75_frame_find(lc75_chip_get(LC75725), bits));
}

Test(chips, only_those_without_a_figure_of_their_frames_have_a_caveat) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        EXPECT(lc75_chip_get(id)->caveat != NULL, id == LC75725 || id == LC75853 || id == LC75883);
}

Test(chips, a_work_alike_is_told_from_the_chip_itself) {
    cr_assert(lc75_chip_stands_in(lc75_chip_get(LC75821), "LC7582"));
    cr_assert(!lc75_chip_stands_in(lc75_chip_get(LC75821), "LC75821E"));
}

Test(chips, the_released_functions_give_only_the_released_chips) {
    cr_assert((lc75_chip_get)(LC75725) && !(lc75_chip_get)(LC75854));
    cr_assert((lc75_chip_find)("lc75725") && !(lc75_chip_find)("lc75823"));
    cr_assert_null(lc75_chip_get_among(LC75_CHIP_COUNT, 99));
}
