#include "checker/view.h"

#include <stdio.h>
#include <string.h>

#include "util/base.h"

enum { PORT_PINS = 4, BITS_PER_PORT = 4 };

static void add_ports(view *v) {
    /* What a reserved code or SC does to a port is only assumed. */
    if (v->board.reserved || v->board.segments_off)
        return;
    for (unsigned pin = 0; pin < PORT_PINS; pin++) {
        if ((v->board.ports >> pin & 1) && lc75_bit(&v->display_known, pin * BITS_PER_PORT)) {
            v->level |= (uint64_t)lc75_bit(&v->display, pin * BITS_PER_PORT) << pin;
            v->level_known |= UINT64_C(1) << pin;
        }
    }
}

static void add_glass(view *v) {
    const wiring *board = &v->board;
    for (unsigned row = 0; row < board->rows; row++) {
        if (board->segments_off) {
            v->known[row] = board->glass;
            continue;
        }
        for (unsigned pin = 0; pin < board->chip->segments; pin++) {
            int bit = wiring_bit(board, pin, row);
            bool always = bit == WIRING_ALWAYS_LIT;
            if (always || (bit >= 0 && lc75_bit(&v->display_known, (unsigned)bit))) {
                v->known[row] |= UINT64_C(1) << pin;
                v->lit[row] |= (uint64_t)(always || lc75_bit(&v->display, (unsigned)bit)) << pin;
            }
        }
    }
}

view view_of(const spec_tracker *spec, const lc75 *model) {
    const lc75_chip *chip = spec->chip;
    view v = {.board = wiring_for(chip, model->regs.control),
              .display = model->regs.display,
              .display_known = spec->display_known};
    if (chip->id == LC75821) {
        /* D106 is a don't-care bit, and so is D53 at 1/2 duty. */
        lc75_set_bit(&v.display_known, 105, false);
        if (v.board.rows == 2)
            lc75_set_bit(&v.display_known, 52, false);
    }
    spec_answer blanked = spec_blanked(spec);
    if (blanked == SPEC_YES) {
        v.state = VIEW_BLANKED;
        v.level_known = low_bits(chip->segments);
    } else if (blanked == SPEC_UNKNOWN || !spec->control_known ||
               (chip->grids && v.board.reserved)) {
        v.state = VIEW_UNKNOWN;
    } else if (v.board.stopped) {
        v.state = VIEW_STOPPED;
        v.level_known = v.board.glass;
        add_ports(&v);
    } else {
        v.state = VIEW_RUNNING;
        add_ports(&v);
        add_glass(&v);
    }
    return v;
}

bool view_equal(const view *a, const view *b) {
    return a->state == b->state && a->board.rows == b->board.rows &&
           a->board.bias == b->board.bias && a->board.on_time == b->board.on_time &&
           a->board.glass == b->board.glass && a->board.segments_off == b->board.segments_off &&
           a->level == b->level && a->level_known == b->level_known &&
           !memcmp(&a->display, &b->display, sizeof a->display) &&
           !memcmp(&a->display_known, &b->display_known, sizeof a->display_known);
}

/* Only the selected COM is at VSS or VLCD. */
static unsigned selected_commons(unsigned rows, const lc75_outputs *pins) {
    return ~(unsigned)(pins->com_msb ^ pins->com_lsb) & (unsigned)low_bits(rows);
}

int view_half(unsigned rows, const lc75_outputs *pins) {
    unsigned selected = selected_commons(rows, pins);
    if (__builtin_popcount(selected) != 1)
        return VIEW_NO_HALF;
    return 2 * __builtin_ctz(selected) + ((pins->com_msb & selected) != 0);
}

static void expect_lcd(const view *v, const lc75_outputs *pins, lc75_outputs *expected,
                       lc75_outputs *mask) {
    const wiring *board = &v->board;
    unsigned commons = (unsigned)low_bits(board->rows);
    unsigned selected = selected_commons(board->rows, pins);
    unsigned row = selected ? (unsigned)__builtin_ctz(selected) : 0;
    uint64_t invert = pins->com_msb >> row & 1 ? 0 : UINT64_MAX;

    /* The half in which the selected COM is at VLCD; the other half is its complement. */
    unsigned msb = (1U << row ^ (unsigned)invert) & commons;
    unsigned lsb = ~(unsigned)invert & commons;
    if (board->bias != 3) {
        /* The two middle rails are one. */
        unsigned middle = commons & ~selected & ~(1U << row);
        msb = (msb & ~middle) | (pins->com_msb & middle);
        lsb = (lsb & ~middle) | (pins->com_lsb & middle);
    }
    expected->com_msb = (uint8_t)msb;
    expected->com_lsb = (uint8_t)lsb;
    mask->com_msb = mask->com_lsb = (uint8_t)commons;

    uint64_t dark = ~v->lit[row];
    expected->seg_msb |= (dark ^ invert) & v->known[row];
    expected->seg_lsb |= ((board->bias == 3 ? 0 : dark) ^ invert) & v->known[row];
    mask->seg_msb = mask->seg_lsb = mask->seg_msb | v->known[row];
}

static void expect_tube(const view *v, const lc75_outputs *pins, lc75_outputs *expected,
                        lc75_outputs *mask) {
    uint64_t known = low_bits(v->board.chip->segments);
    if (pins->grid) {
        unsigned row = (unsigned)__builtin_ctz(pins->grid);
        expected->grid = 1U << row;
        expected->seg_msb = expected->seg_lsb = v->lit[row];
        known = v->known[row];
    }
    mask->seg_msb = mask->seg_lsb = known;
}

lc75_outputs view_expected(const view *v, const lc75_outputs *pins, lc75_outputs *expected) {
    *expected = (lc75_outputs){.seg_msb = v->level, .seg_lsb = v->level};
    if (v->state == VIEW_UNKNOWN)
        return (lc75_outputs){0};
    const lc75_chip *chip = v->board.chip;
    lc75_outputs mask = {.seg_msb = v->level_known,
                         .seg_lsb = v->level_known,
                         .grid = (uint32_t)low_bits(chip->grids),
                         .com_msb = (uint8_t)low_bits(chip->commons),
                         .com_lsb = (uint8_t)low_bits(chip->commons)};
    if (v->state == VIEW_RUNNING && chip->grids)
        expect_tube(v, pins, expected, &mask);
    else if (v->state == VIEW_RUNNING)
        expect_lcd(v, pins, expected, &mask);
    return mask;
}

static const char *drive_name(const wiring *board) {
    return board->bias == 3 ? "1/3 bias" : board->bias == 2 ? "1/2 bias" : "static drive";
}

static void glass_rule(const view *v, const lc75_outputs *pins, unsigned pin, char *rule,
                       unsigned size) {
    const wiring *board = &v->board;
    bool tube = board->chip->grids;
    unsigned rows_on = tube ? pins->grid : selected_commons(board->rows, pins);
    if (!rows_on) {
        snprintf(rule, size, "the dimmer turns the segments off with their grid");
        return;
    }
    unsigned row = (unsigned)__builtin_ctz(rows_on);
    int bit = wiring_bit(board, pin, row);
    bool lit = v->lit[row] >> pin & 1;
    if (board->segments_off)
        snprintf(rule, size, "SC = 1 gives every segment the off waveform (%s)", drive_name(board));
    else if (bit == WIRING_ALWAYS_LIT)
        snprintf(rule, size, "S53 is always on at 1/2 duty");
    else if (tube)
        snprintf(rule, size, "D%d = %d turns the segment %s while G%u is on", bit + 1, lit,
                 lit ? "on" : "off", row + 1);
    else
        snprintf(rule, size, "D%d = %d gives the segment the %s waveform at COM%u (%s)", bit + 1,
                 lit, lit ? "on" : "off", row + 1, drive_name(board));
}

void view_rule(const view *v, const lc75_outputs *pins, const lc75_outputs *bad, char *rule,
               unsigned size) {
    const wiring *board = &v->board;
    const lc75_chip *chip = board->chip;
    uint64_t segments = bad->seg_msb | bad->seg_lsb;
    bool row_pin = bad->grid || bad->com_msb || bad->com_lsb;
    unsigned pin = row_pin ? 0 : (unsigned)__builtin_ctzll(segments);
    const char *saving = chip->id == LC75884 ? "sleep mode" : "power-saving mode";

    if (v->state == VIEW_BLANKED && chip->id == LC75884)
        snprintf(rule, size,
                 "in reset (RES low, or until all four frames have come since "
                 "power-on) segments, ports and COMs are low");
    else if (v->state == VIEW_BLANKED)
        snprintf(rule, size, "%s low turns the display off: every output is low",
                 chip->control_pin);
    else if (!row_pin && (board->ports >> pin & 1))
        snprintf(rule, size, "general-purpose port P%u outputs D%u%s%s", pin + 1,
                 pin * BITS_PER_PORT + 1, board->stopped ? ", even in " : "",
                 board->stopped ? saving : "");
    else if (v->state == VIEW_STOPPED)
        snprintf(rule, size, "in %s segments and COMs are low", saving);
    else if (bad->grid)
        snprintf(rule, size, "one grid is on at a time");
    else if (row_pin)
        snprintf(rule, size,
                 "while the display is on, one COM is at VLCD or VSS and the others "
                 "at their bias level (%s)",
                 drive_name(board));
    else
        glass_rule(v, pins, pin, rule, size);
}
