#include <criterion/criterion.h>
#include <string.h>

#include "system/escape.h"
#include "wave/recording.h"

static char *text;
static size_t size;

static void free_text(void) { free(text); }
TestSuite(vcd, .fini = free_text);

/* The signal's changes, as "TIME=VALUE ...". `after` is the scope that holds it. */
static void expect_changes(const char *after, const char *name, const char *wanted) {
    char declared[32], id[3] = "", changes[1024] = "";
    snprintf(declared, sizeof declared, " %s ", name);
    const char *declaration = strstr(strstr(text, after), declared);
    cr_assert(declaration, "%s is not declared", name);
    memcpy(id, declaration - 2, 2);

    char *copy = xstrdup(strstr(text, "$enddefinitions")), *rest = copy;
    const char *time = "";
    for (char *line; (line = strsep(&rest, "\n"));) {
        int length = (int)strlen(line) - 2, vector = *line == 'b';
        size_t used = strlen(changes);
        if (*line == '#')
            time = line + 1;
        else if (length > 0 && strcmp(line + length, id) == 0)
            snprintf(changes + used, sizeof changes - used, "%s%s=%.*s", used ? " " : "", time,
                     length - 2 * vector, line + vector);
    }
    free(copy);
    cr_expect_str_eq(changes, wanted, "%s: '%s', not '%s'", name, changes, wanted);
}

Test(vcd, holds_each_change_once_with_x_where_undefined) {
    const lc75_chip *chip = lc75_chip_get(LC75884);
    dut_type core = {.chip = chip};
    vcd_writer vcd;
    FILE *to = text_stream(&text, &size);
    vcd_begin(&vcd, to, chip, &core, false);
    vcd_declare(&vcd, NULL, to);
    sample now = {.pins = LC75_RES_N};
    sample_side *model = &now.side[SIDE_MODEL], *ours = &now.side[SIDE_CORE];
    ours->out_known.dout = ours->out.dout = 1;
    vcd_add(&vcd, &now);

    now.time = 2 * PS_US;
    now.pins |= LC75_CE;
    model->out.seg_msb = UINT64_C(1) << 54;
    model->out_known.seg_msb = model->out_known.seg_lsb = UINT64_C(1) << 54;
    model->regs.shift[0] = 5;
    model->regs_known.shift[0] = ~UINT64_C(8);
    model->regs_known.shift[1] = 0xFF;
    vcd_add(&vcd, &now);

    now.time = 3 * PS_MS;
    model->out.seg_lsb = UINT64_MAX; /* only S55 is defined */
    model->regs.control = lc75_field_set(lc75_field_find(chip, "DR"), 0, 1);
    model->regs_known.control = UINT64_MAX;
    ours->out.dout = 0;
    vcd_add(&vcd, &now);
    fclose(to);

    expect_changes("module pins", "ce", "0=0 2000=1");
    expect_changes("module pins", "res_n", "0=1");
    expect_changes("module model", "S55", "0=xx 2000=10 3000000=11");
    expect_changes("module model", "S54", "0=xx");
    expect_changes("module model", "DR", "0=x 3000000=1");
    expect_changes("module core", "DO", "0=1 3000000=0");
    expect_changes("module core", "COM1", "0=xx");
    cr_expect(strstr(text, "b0x101 "), "leading zeros must not be read as x");
}

enum { NO_LIMIT = 1 << 30 };

/* CL toggles each microsecond; the failure is found late, and dated 9.5 us before the end. Returns
 * whether it was cut. */
static bool record(ps_t from, unsigned length_us, uint64_t limit) {
    lc75 model;
    lc75_init(&model, lc75_chip_get(LC75844));
    vcd_writer vcd;
    recording tape;
    FILE *to = text_stream(&text, &size);
    vcd_begin(&vcd, to, model.chip, NULL, false);
    vcd_declare(&vcd, NULL, to);
    recording_begin(&tape, (recording_plan){.vcd = &vcd, .from = from, .limit = limit});
    for (unsigned us = 0; us < length_us; us++) {
        sim_moment moment = {.time = us * PS_US, .pins = us % 2 ? LC75_CL : 0, .model = &model};
        tape.observer.see(&tape.observer, &moment);
    }
    recording_end(&tape, &(check_failure){.found = true, .time = length_us * PS_US - 9500 * PS_NS});
    recording_free(&tape);
    fclose(to);
    return tape.cut;
}

Test(vcd, the_marker_rises_at_the_time_of_the_failure) {
    cr_expect_not(record(0, 10000, NO_LIMIT));
    expect_changes("module", "mismatch", "0=0 9990500=1");
    expect_changes("module", "left_out", "0=0");
    cr_expect(strstr(text, "\n#1000\n") && strstr(text, "\n#9999000\n"));
}

Test(vcd, a_window_starts_late_with_every_value) {
    cr_expect_not(record(PS_NEVER, 10000, NO_LIMIT));
    expect_changes("module", "mismatch", "5904000=0 9990500=1");
    expect_changes("module model", "S22", "5904000=xx");
    cr_expect_not(strstr(text, "\n#1000\n"));
}

Test(vcd, any_limit_is_kept_with_the_start_and_the_failure) {
    for (uint64_t limit = 20000; limit < 400000; limit += limit / 3) {
        free(text);
        cr_expect(record(0, 50000, limit));
        cr_expect_leq(size, limit);
        expect_changes("module", "mismatch", "0=0 49990500=1");
        cr_expect(strstr(text, "\n#1000\n") && strstr(text, "\n#49990000\n"));
        cr_expect_not(strstr(text, "\n#30000000\n"));
    }
}

Test(vcd, a_jump_is_marked_and_shows_no_output) {
    lc75 model;
    lc75_init(&model, lc75_chip_get(LC75844));
    model.out_known.com_msb = model.out_known.com_lsb = model.out.com_msb = 1;
    model.out.com_lsb = 0;
    vcd_writer vcd;
    recording tape;
    FILE *to = text_stream(&text, &size);
    vcd_begin(&vcd, to, model.chip, NULL, false);
    vcd_declare(&vcd, NULL, to);
    recording_begin(&tape, (recording_plan){.vcd = &vcd, .limit = NO_LIMIT});
    const sim_moment moments[] = {{.time = 0}, {.time = PS_US}, {.time = PS_MS + PS_US, PS_MS}};
    for (size_t i = 0; i < COUNT_OF(moments); i++) {
        sim_moment moment = moments[i];
        moment.pins = LC75_CE;
        moment.model = &model;
        tape.observer.see(&tape.observer, &moment);
    }
    recording_end(&tape, &(check_failure){0});
    recording_free(&tape);
    fclose(to);
    expect_changes("module", "left_out", "0=0 1000=1 1001000=0");
    expect_changes("module model", "COM1", "0=10 1000=xx 1001000=10");
    expect_changes("module pins", "ce", "0=1");
}
