#include <criterion/criterion.h>
#include <math.h>

#include "board/glass.h"
#include "board/keypad.h"

#define KD(n) (UINT32_C(1) << ((n)-1))

static wiring wired(lc75_id id, const char *name, unsigned value) {
    const lc75_chip *chip = lc75_chip_get(id);
    return wiring_for(chip, lc75_field_set(lc75_field_find(chip, name), 0, value));
}

Test(keypad, three_corners_make_a_ghost_only_without_diodes) {
    keypad pad = {KD(1) | KD(2) | KD(6), true};
    cr_assert_eq(keypad_scan(&pad, 0x3F), pad.keys);
    pad.diodes = false;
    cr_assert_eq(keypad_scan(&pad, 0x3F), pad.keys | KD(7));
}

Test(keypad, a_sneak_path_may_cross_several_low_lines) {
    keypad pad = {KD(26) | KD(11) | KD(12) | KD(2) | KD(5), false};
    cr_assert_eq(keypad_ki(&pad, 0x20), 0x13);
    cr_assert_eq(keypad_ki(&pad, 0x02), 0);
}

Test(wiring, half_duty_skips_d53) {
    wiring board = wired(LC75821, "DP", 1);
    cr_assert_eq(wiring_bit(&board, 25, 1), 51);
    cr_assert_eq(wiring_bit(&board, 26, 0), 53);
    cr_assert_eq(wiring_bit(&board, 51, 1), 104);
    cr_assert_eq(wiring_bit(&board, 52, 0), WIRING_ALWAYS_LIT);
}

Test(wiring, ports_and_key_pins_are_not_on_the_glass) {
    wiring board = wired(LC75884, "P1", 1);
    cr_assert_eq(wiring_bit(&board, 1, 0), WIRING_NO_BIT);
    cr_assert_eq(wiring_bit(&board, 2, 0), 8);
    cr_assert_eq(wiring_bit(&board, 53, 0), WIRING_NO_BIT);
    board = wired(LC75884, "K1", 1);
    cr_assert_eq(wiring_bit(&board, 53, 3), 215);
    cr_assert_eq(wiring_bit(&board, 54, 0), WIRING_NO_BIT);
}

Test(wiring, a_third_duty_pin_has_three_bits_in_its_chips_order) {
    wiring board = wired(LC75823, "DR", 0);
    cr_assert(board.rows == 3 && board.bias == 2 && wiring_frame_ticks(&board) == 384);
    cr_assert_eq(wiring_bit(&board, 1, 2), 3);
    board = wired(LC75853, "P0", 1);
    cr_assert_eq(board.ports, 7);
    cr_assert_eq(wiring_port_bit(&board, 2), 6);
    cr_assert_eq(wiring_bit(&board, 3, 2), 11);
}

static glass panel;

/* A frame with S1 on the given rails in its eight halves. */
static void draw(unsigned dr, const char *rails) {
    wiring board = wired(LC75844, "DR", dr);
    lc75_outputs pins = {0};
    glass_start(&panel, &board, 0, &pins);
    for (unsigned half = 0; half < 8; half++) {
        unsigned selected = 1U << half / 2, rail = (unsigned)(rails[half] - '0');
        pins.com_msb = (uint8_t)(half % 2 ? 15 & ~selected : selected);
        pins.com_lsb = half % 2 ? 0 : 15;
        pins.seg_msb = rail >> 1;
        pins.seg_lsb = rail & 1;
        glass_see(&panel, half * 64, &pins);
    }
    glass_see(&panel, 512, &pins);
}

Test(glass, third_bias_has_the_textbook_rms) {
    draw(0, "21032121");
    cr_assert_float_eq(glass_rms(&panel, 0, 1), 1 / sqrt(3), 1e-9);
    cr_assert_float_eq(glass_rms(&panel, 0, 0), 1.0 / 3, 1e-9);
    cr_assert_eq(glass_cell(&panel, 0, 1), CELL_LIT);
    cr_assert_eq(glass_cell(&panel, 0, 0), CELL_DARK);
}

Test(glass, half_bias_has_the_textbook_rms) {
    draw(1, "30033030");
    cr_assert_float_eq(glass_rms(&panel, 0, 1), sqrt(7) / 4, 1e-9);
    cr_assert_float_eq(glass_rms(&panel, 0, 2), sqrt(3) / 4, 1e-9);
}

Test(glass, sees_dc_and_a_level_between_lit_and_dark) {
    draw(0, "21002121");
    cr_assert_eq(glass_cell(&panel, 0, 1), CELL_DC);
    draw(0, "21122121");
    cr_assert_eq(glass_cell(&panel, 0, 1), CELL_FAINT);
}

Test(glass, a_tube_glows_only_where_grid_and_segment_overlap) {
    wiring board = wired(LC75725, "GN", 4);
    glass_start(&panel, &board, 0, &(lc75_outputs){.grid = 2, .seg_msb = 3});
    glass_see(&panel, 50, &(lc75_outputs){.grid = 2, .seg_msb = 1});
    glass_see(&panel, 100, &(lc75_outputs){.seg_msb = 4});
    glass_see(&panel, 200, &(lc75_outputs){0});
    cr_assert_eq(glass_cell(&panel, 0, 1), CELL_LIT);
    cr_assert_eq(glass_cell(&panel, 1, 1), CELL_FAINT);
    cr_assert_eq(glass_cell(&panel, 2, 1), CELL_DARK);
    cr_assert_eq(panel.grid_on[1], 100);
}
