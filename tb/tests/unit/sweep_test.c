#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "checker/spec.h"
#include "sweep/constants.h"
#include "sweep/covering.h"
#include "sweep/sweep.h"
#include "vector/vector.h"

static vector *parse(const sweep_case *which) {
    diag error;
    g_autofree char *text = sweep_text(which, NULL);
    vector *vec = vector_parse(which->name, text, strlen(text), NULL, &error);
    cr_assert(vec, "%s: %s", which->request.chip->name, error.text);
    return vec;
}

/* Plays a case through the model, and calls `see` after each CE edge. */
typedef void edge_watcher(const lc75 *model, const spec_tracker *before, const spec_tracker *after,
                          const char *where, void *context);

static void follow(const sweep_case *which, edge_watcher *see, void *context) {
    const lc75_chip *chip = which->request.chip;
    vector *vec = parse(which);
    event_source *source = vector_open(vec, &(vector_timing){.osc_ps = period_of(chip->fosc_typ)});
    lc75 model;
    spec_tracker spec;
    diag error;
    event next = {.kind = EVENT_POWER};
    do {
        if (next.kind == EVENT_POWER) {
            lc75_init(&model, chip);
            spec_start(&spec, chip, model.pins, false);
        } else if (next.kind == EVENT_PINS) {
            lc75_set_pins(&model, next.value);
            if (!((spec.pins ^ next.value) & LC75_CE)) {
                spec_pins(&spec, next.value, &model);
                continue;
            }
            spec_tracker before = spec;
            spec_pins(&spec, next.value, &model);
            see(&model, &before, &spec, vec->lines[next.line - 1], context);
        }
    } while (source->next(source, &next, &error) > 0);
    source->close(source);
    vector_free(vec);
}

static void follow_all(sweep_request request, sweep_kind kind, const char *prefix,
                       edge_watcher *see, void *context) {
    size_t count;
    g_autofree sweep_case *cases = sweep_plan(&request, kind, &count);
    cr_assert_gt(count, 0);
    for (size_t i = 0; i < count; i++)
        if (g_str_has_prefix(cases[i].name, prefix))
            follow(&cases[i], see, context);
}

static void stays_specified(const lc75 *model, const spec_tracker *before,
                            const spec_tracker *after, const char *where, void *context) {
    (void)context;
    bool lost = before->control_known && !after->control_known;
    for (size_t i = 0; i < COUNT_OF(after->display_known.word) && !strstr(where, " skip "); i++)
        lost |= (before->display_known.word[i] & ~after->display_known.word[i]) != 0;
    if (lost || after->transfer == TRANSFER_DOUBTFUL || after->power_on_reset == SPEC_UNKNOWN)
        cr_assert_fail("%s: %s", model->chip->name, where);
}

/* After stimulus that the datasheet leaves open nothing is judged, and any core would pass. */
Test(sweep, sends_only_what_the_datasheets_specify) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        for (sweep_kind kind = 0; kind < SWEEP_KINDS; kind++)
            follow_all((sweep_request){lc75_chip_get(id), 1, .effort = 2}, kind, "",
                       stays_specified, NULL);
}

static void note_bytes(const lc75 *model, const spec_tracker *before, const spec_tracker *after,
                       const char *where, void *context) {
    bool(*seen)[256] = context;
    (void)before, (void)where;
    for (unsigned at = 0; !after->transfer && at + 8 <= model->chip->display_bits; at++) {
        unsigned byte = 0;
        for (unsigned bit = 0; bit < 8; bit++)
            byte |= (unsigned)lc75_bit(&model->regs.display, at + bit) << bit;
        seen[at][byte] = true;
    }
}

Test(sweep, puts_every_byte_at_every_offset) {
    static bool seen[LC75_MAX_DISPLAY_BITS][256];
    const lc75_chip *chip = lc75_chip_get(LC75844);
    follow_all((sweep_request){chip, 1, .effort = SWEEP_FULL_EFFORT}, SWEEP_VALUES, "values-bytes",
               note_bytes, seen);
    for (const lc75_frame *frame = chip->frames; frame < chip->frames + chip->frame_count; frame++)
        for (unsigned at = frame->first; at + 8 <= frame->first + frame->count; at++)
            cr_assert_null(memchr(seen[at], false, sizeof seen[at]), "from D%u", at + 1);
}

static void note_address(const lc75 *model, const spec_tracker *before, const spec_tracker *after,
                         const char *where, void *context) {
    (void)model, (void)where;
    if (after->transfer)
        ((bool *)context)[before->address] = true;
}

Test(sweep, sends_every_address_within_a_scan) {
    bool seen[256] = {false};
    follow_all((sweep_request){lc75_chip_get(LC75884), 1, .effort = SWEEP_FULL_EFFORT},
               SWEEP_ADDRESSES, "addresses-first-pass", note_address, seen);
    cr_assert_null(memchr(seen, false, sizeof seen));
}

enum { FACTORS = 6 };
static const covering_factor factors[FACTORS] = {{5, 0}, {4, 0xC}, {3, 0}, {2, 2}, {1, 0}, {3, 0}};

static bool shows(const covering_row *row, const unsigned factor[3], const unsigned level[3]) {
    for (unsigned i = 0, at = 0; i < FACTORS; i++) {
        if (at < 3 && factor[at] == i ? row->level[i] != level[at++]
                                      : factors[i].hiding >> row->level[i] & 1)
            return false;
    }
    return true;
}

Test(covering, has_every_three_levels_with_nothing_else_to_hide_them) {
    size_t count;
    g_autofree covering_row *rows = covering_rows(factors, FACTORS, (rng){1}, &count);
    cr_assert_lt(count, 5 * 4 * 3 * 2 * 3 / 2);
    for (unsigned n = 0; n < FACTORS * FACTORS * FACTORS * 125; n++) {
        const unsigned level[] = {n % 5, n / 5 % 5, n / 25 % 5}, rest = n / 125;
        const unsigned factor[] = {rest % FACTORS, rest / FACTORS % FACTORS,
                                   rest / FACTORS / FACTORS};
        bool exists = factor[0] < factor[1] && factor[1] < factor[2], found = false;
        for (unsigned i = 0; i < 3; i++)
            exists &= level[i] < factors[factor[i]].count;
        for (size_t i = 0; exists && i < count; i++)
            found |= shows(&rows[i], factor, level);
        cr_assert_eq(found, exists, "combination %u", n);
    }
}

Test(constants, are_the_wide_literals_that_are_no_masks) {
    static const sweep_constant wanted[] = {
        {0xBEEF, 16}, {0x2A5, 10}, {1234, 12}, {0xC0DE, 16}, {0x169, 9}};
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(sweep_constant));
    constants_in_text("16'hBE_EF 8'h44 16'hFFF0 10'b10_1010_0101 12'd1234 16'hbeef 200'h1234 "
                      "X\"C0DE\" \"101101001\" \"decade\" 12'b1x10",
                      found);
    cr_assert_eq(found->len, COUNT_OF(wanted));
    for (unsigned i = 0; i < found->len; i++) {
        cr_expect_eq(g_array_index(found, sweep_constant, i).value, wanted[i].value);
        cr_expect_eq(g_array_index(found, sweep_constant, i).width, wanted[i].width);
    }
}
