/* Saved states. */
#include "controller.h"

#include <stdlib.h>
#include <string.h>

/* Format 1, as docs/library.md lays it out: an LC75883 with D1, D171 and DR set, 100T after KD7
 * went down. Every later version must read it. */
static const char FROZEN[] =
    "4c433735016c6337353838330000000001000000000000000000000000000000000000000004000000000000"
    "0000000000000000000000000000000000000000000000000000000000000000000000008000000000000000"
    "000000000000000140000000000000000000000000000000ffffffffffffffffffffffffffffffffffffffff"
    "ff07000000000000000000000000000000000000000000000000000000000000000000000000000000000000"
    "ff00000000000000ffffffffffffffffff000000000000000000000000000000080064000042070264004000"
    "000000000000000080823841";

enum { SIZE = sizeof FROZEN / 2 };

static void thaw(uint8_t *state) {
    for (size_t i = 0; i < SIZE; i++)
        state[i] = (uint8_t)strtoul((char[]){FROZEN[2 * i], FROZEN[2 * i + 1], 0}, NULL, 16);
}

Test(state, format_1_is_read_and_runs_on) {
    uint8_t state[SIZE];
    lc75 model = powered_up(LC75883);
    thaw(state);
    EXPECT(lc75_restore(&model, state, SIZE), LC75_RESTORED);
    expect_display(&model, "D1 D171");
    EXPECT(segment(&model, 1), 3);
    hold_keys(&model, KD(7), 514);
    EXPECT(model.out.dout, 1);
    hold_keys(&model, KD(7), 1);
    EXPECT(read_keys(&model), KD(7));
}

Test(state, is_written_as_documented_and_only_if_there_is_room) {
    uint8_t frozen[SIZE], state[SIZE] = {0};
    lc75 model = written(LC75883, "D1 D171 DR");
    hold_keys(&model, KD(7), 100);
    EXPECT(lc75_save(&model, NULL, 0), SIZE);
    EXPECT(lc75_save(&model, state, SIZE - 1), SIZE);
    EXPECT(state[0], 0);
    lc75_save(&model, state, SIZE);
    thaw(frozen);
    cr_assert_arr_eq(state, frozen, SIZE);
}

static void expect_refusal(lc75_id id, const uint8_t *state, size_t size, lc75_restore_result why) {
    lc75 model = written(id, "D9");
    EXPECT(lc75_restore(&model, state, size), why);
    expect_display(&model, "D9");
}

Test(state, a_bad_one_is_refused_with_its_cause_and_changes_nothing) {
    uint8_t state[SIZE];
    thaw(state);
    expect_refusal(LC75884, state, SIZE, LC75_STATE_OTHER_CHIP);
    for (size_t i = 0; i < SIZE; i++) {
        expect_refusal(LC75883, state, i, LC75_STATE_DAMAGED);
        state[i] ^= 2;
        expect_refusal(LC75883, state, SIZE, i == 4 ? LC75_STATE_TOO_NEW : LC75_STATE_DAMAGED);
        state[i] ^= 2;
    }
}

Test(state, counters_out_of_range_are_refused) {
    lc75 models[] = {powered_up(LC75883), powered_up(LC75883), powered_up(LC75883),
                     powered_up(LC75883), powered_up(LC75844), powered_up(LC75725),
                     powered_up(LC75725)};
    models[0].phase = 384;
    models[1].scan.position = 615;
    models[2].scan.read_falls = 33;
    models[3].scan.state = LC75_KEYS_REQUEST + 1;
    models[4].scan.state = LC75_KEYS_SCAN;
    models[5].digit = 11;
    models[6].phase = 2048;
    for (unsigned i = 0; i < sizeof models / sizeof *models; i++) {
        uint8_t state[SIZE];
        lc75_save(&models[i], state, SIZE);
        expect_refusal(models[i].chip->id, state, SIZE, LC75_STATE_DAMAGED);
    }
}
