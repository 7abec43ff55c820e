/* Where the later chips differ from the first four, and the cells that are lit. */
#include "controller.h"

Test(family, lc75823_has_its_first_bit_under_com3_and_half_bias_at_dr_0) {
    lc75 model = powered_up(LC75823);
    send(&model, 0x41, 160, "1 156");
    expect_display(&model, "D1 D156");
    expect_wave(model, common, 1, 64, "30121230");
    expect_wave(model, segment, 1, 64, "303003");
    expect_wave(model, segment, 52, 64, "033030");
    send(&model, 0x41, 160, "1 157");
    expect_wave(model, segment, 1, 64, "212103");
}

Test(family, a_short_lc75823_frame_defines_the_last_bits) {
    lc75 model = powered_up(LC75823);
    send(&model, 0x41, 67, "1 63");
    expect_display(&model, "D94 D156");
    EXPECT(segment(&model, 31), UNDEFINED);
    expect_wave(model, segment, 32, 64, "303003");
}

Test(family, lc75824_counts_up_to_twelve_ports) {
    lc75 model = powered_up(LC75824);
    send(&model, 0x41, 64, "41 45 56 58 59");
    expect_wave(model, segment, 11, 64, "33333333");
    expect_wave(model, segment, 12, 64, "03212121");
}

Test(family, lc75854_port_codes_are_no_count) {
    lc75 model = written(LC75854, "P1 D5 D9");
    expect_wave(model, segment, 2, 64, "33");
    expect_wave(model, segment, 3, 64, "03");
}

Test(family, a_chip_without_a_control_pin_ignores_it) {
    lc75 model = written(LC75853, "D1");
    EXPECT(set_pin(&model, LC75_RES_N, false), 0);
    expect_wave(model, segment, 1, 64, "03212103");
}

Test(family, at_third_duty_the_request_comes_at_615t) {
    lc75 model = written(LC75883, "");
    hold_keys(&model, KD(25), 614);
    EXPECT(model.out.dout, 1);
    hold_keys(&model, KD(25), 1);
    EXPECT(model.out.dout, 0);
    EXPECT(read_keys(&model), KD(25));
}

static void expect_lit(const lc75 *model, const char *bits) {
    lc75 shown = *model;
    shown.regs.display = lc75_lit(model).bits;
    expect_display(&shown, bits);
}

Test(lit, allows_for_all_that_hides_a_cell) {
    static const struct {
        lc75_id id;
        const char *written, *lit;
    } cases[] = {{LC75844, "D1 D88", "D1 D88"},
                 {LC75844, "D1 SC", ""},
                 {LC75844, "D1 BU", ""},
                 {LC75824, "P0 P1 D1 D48 D49", "D49"},
                 {LC75884, "D212 D213 D220", "D212"},
                 {LC75884, "K1 D213 D220", "D213"},
                 {LC75883, "S1 D20", ""},
                 {LC75823, "D1 D156", "D1 D156"},
                 {LC75821, "D53 D54", "D53"},
                 {LC75821, "DP D52 D53 D54 D106", "D52 D54"},
                 {LC75725, "DM=1 GN=4 D172 D173", "D172"},
                 {LC75725, "GN=4 D1", ""}};
    for (unsigned i = 0; i < sizeof cases / sizeof *cases; i++) {
        lc75 model = written(cases[i].id, cases[i].written);
        expect_lit(&model, cases[i].lit);
        set_pin(&model, LC75_INH_N, false);
        expect_lit(&model, "");
    }
}

Test(lit, nothing_is_lit_in_power_on_reset) {
    lc75 model = powered_up(LC75854);
    write_frame(&model, 0, "D1");
    expect_lit(&model, "");
}

Test(lit, rows_are_by_com_or_grid) {
    lc75 model = written(LC75823, "D4");
    EXPECT(lc75_lit(&model).row[2], BIT(1));
    model = written(LC75821, "DP D55");
    EXPECT(lc75_lit(&model).row[1], BIT(26) | BIT(52));
    model = written(LC75725, "DM=9 GN=11 D473");
    EXPECT(lc75_lit(&model).row[10], BIT(42));
}
