#include "checker/view.h"

#include <string.h>

#include "types/masks.h"

static void add_ports(view *v) {
    /* What a reserved code or SC does to a port is only assumed. */
    if (v->board.reserved || v->board.segments_off)
        return;
    for (unsigned pin = 0; v->board.ports >> pin & 1; pin++) {
        unsigned bit = wiring_port_bit(&v->board, pin);
        if (lc75_bit(&v->display_known, bit)) {
            v->level |= (uint64_t)lc75_bit(&v->display, bit) << pin;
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

/* A D bit that is left over when its frame has fed its pins is a don't-care bit. */
static void forget_wasted_bits(view *v) {
    const lc75_chip *chip = v->board.chip;
    for (unsigned i = 0; chip->lcd && i < chip->frame_count; i++) {
        const lc75_frame *frame = &chip->frames[i];
        unsigned rows = frame->control ? v->board.rows : chip->commons;
        for (unsigned bit = frame->count - frame->count % rows; bit < frame->count; bit++)
            lc75_set_bit(&v->display_known, frame->first + bit, false);
    }
}

static bool is_waived(const wiring *board, unsigned waived) {
    if (board->chip->vfd)
        return !board->on_time && (waived & WAIVE_DIMMER);
    return waived & (board->stopped     ? WAIVE_SLEEP
                     : board->rows == 1 ? WAIVE_STATIC
                     : board->rows == 2 ? WAIVE_HALF_DUTY
                                        : 0);
}

static void draw_glass(view *v, unsigned waived) {
    if (v->state == VIEW_RUNNING && !(v->board.segments_off && (waived & WAIVE_SEGMENTS_OFF)))
        add_glass(v);
}

/* These pins may rest with the glass, or be low as ports and KS pins are. */
static void free_resting_pins(view *v, unsigned waived, bool control_known) {
    const lc75_chip *chip = v->board.chip;
    uint64_t either = control_known ? (waived & WAIVE_PORTS ? v->board.ports : 0) |
                                          (waived & WAIVE_KEYS ? v->board.keys : 0)
                                    : low_bits(wiring_most_ports(chip)) |
                                          wiring_shared_pins(chip, WIRING_SHARED_LINES);
    v->board.glass &= ~either;
    v->level_known &= ~either;
}

view view_of(const judge *j, const spec_tracker *spec, const lc75 *model) {
    const lc75_chip *chip = spec->chip;
    unsigned waived = j->core->waived;
    view v = {.board = wiring_for(chip, model->regs.control),
              .display = model->regs.display,
              .display_known = spec->display_known};
    forget_wasted_bits(&v);
    if (waived & WAIVE_KEY_SEGMENTS)
        v.board.glass &= ~wiring_shared_pins(chip, WIRING_SHARED_LINES);
    spec_answer blanked = spec_blanked(spec);
    if (blanked == SPEC_YES) {
        v.state = VIEW_BLANKED;
        v.level_known = low_bits(chip->segments);
    } else if (blanked == SPEC_UNKNOWN || !spec->control_known || (chip->vfd && v.board.reserved)) {
        v.state = VIEW_UNKNOWN;
    } else {
        v.state = is_waived(&v.board, waived) ? VIEW_UNKNOWN
                  : v.board.stopped           ? VIEW_STOPPED
                                              : VIEW_RUNNING;
        v.level_known = v.state == VIEW_STOPPED ? v.board.glass : 0;
        if (!(waived & WAIVE_PORTS))
            add_ports(&v);
        draw_glass(&v, waived);
    }
    if (v.state == VIEW_BLANKED && (waived & WAIVE_WAVEFORM))
        free_resting_pins(&v, waived, spec->control_known);
    v.any_bias = v.state == VIEW_RUNNING &&
                 (waived & (v.board.bias == 2 ? WAIVE_HALF_BIAS : WAIVE_THIRD_BIAS));
    v.may_rest = (waived & WAIVE_WAVEFORM) && (v.state != VIEW_RUNNING || v.board.segments_off);
    return v;
}

view view_with_data(const judge *j, const view *v, const view *other) {
    view mixed = *v;
    mixed.display = other->display;
    mixed.display_known = other->display_known;
    memset(mixed.lit, 0, sizeof mixed.lit);
    memset(mixed.known, 0, sizeof mixed.known);
    draw_glass(&mixed, j->core->waived);
    return mixed;
}

bool view_equal(const view *a, const view *b) {
    return a->state == b->state && a->board.rows == b->board.rows &&
           a->board.bias == b->board.bias && a->board.on_time == b->board.on_time &&
           a->board.glass == b->board.glass && a->board.segments_off == b->board.segments_off &&
           a->level == b->level && a->level_known == b->level_known &&
           !memcmp(&a->display, &b->display, sizeof a->display) &&
           !memcmp(&a->display_known, &b->display_known, sizeof a->display_known);
}

unsigned view_selected(unsigned rows, const lc75_outputs *pins) {
    return ~(unsigned)(pins->com_msb ^ pins->com_lsb) & (unsigned)low_bits(rows);
}

int view_half(unsigned rows, const lc75_outputs *pins) {
    unsigned selected = view_selected(rows, pins);
    if (__builtin_popcount(selected) != 1)
        return VIEW_NO_HALF;
    return 2 * __builtin_ctz(selected) + ((pins->com_msb & selected) != 0);
}

static void expect_lcd(const view *v, const lc75_outputs *pins, lc75_outputs *expected,
                       lc75_outputs *mask) {
    const wiring *board = &v->board;
    unsigned commons = (unsigned)low_bits(board->rows);
    unsigned selected = view_selected(board->rows, pins);
    unsigned row = selected ? (unsigned)__builtin_ctz(selected) : 0;
    uint64_t invert = pins->com_msb >> row & 1 ? 0 : UINT64_MAX;

    /* The half in which the selected COM is at VLCD; the other half is its complement. */
    unsigned msb = (1U << row ^ (unsigned)invert) & commons;
    unsigned lsb = ~(unsigned)invert & commons;
    if (board->bias != 3 || v->any_bias) {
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
    /* The biases differ only in a dark segment's lower bit. */
    uint64_t either = v->any_bias ? dark & v->known[row] : 0;
    expected->seg_lsb = (expected->seg_lsb & ~either) | (pins->seg_lsb & either);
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

/* The segment pins that can rest. A port or a KS pin is not one, even in reset. */
static uint64_t resting_pins(const judge *j, const view *v) {
    return v->board.glass & j->core->out_mask.seg_msb;
}

static bool all_at(uint64_t word, uint64_t pins, bool level) {
    return (word & pins) == (level ? pins : 0);
}

bool view_rests(const judge *j, const view *v, const lc75_outputs *pins) {
    uint64_t commons = low_bits(v->board.rows) & j->core->out_mask.com_msb;
    bool msb = pins->com_msb & 1, lsb = pins->com_lsb & 1;
    return all_at(pins->com_msb, commons, msb) && all_at(pins->com_lsb, commons, lsb) &&
           all_at(pins->seg_msb, resting_pins(j, v), msb) &&
           all_at(pins->seg_lsb, resting_pins(j, v), lsb);
}

lc75_outputs view_expected(const judge *j, const view *v, const lc75_outputs *pins,
                           lc75_outputs *expected) {
    const lc75_chip *chip = v->board.chip;
    *expected = (lc75_outputs){.seg_msb = v->level, .seg_lsb = v->level};
    lc75_outputs mask = {.seg_msb = v->level_known, .seg_lsb = v->level_known};
    if (v->state == VIEW_UNKNOWN)
        return mask;
    if (v->may_rest && view_rests(j, v, pins)) {
        mask.seg_msb = mask.seg_lsb = v->level_known & ~v->board.glass;
        return mask;
    }
    mask.grid = (uint32_t)low_bits(chip->grids);
    mask.com_msb = mask.com_lsb = (uint8_t)low_bits(chip->commons);
    if (v->state == VIEW_RUNNING && chip->vfd)
        expect_tube(v, pins, expected, &mask);
    else if (v->state == VIEW_RUNNING)
        expect_lcd(v, pins, expected, &mask);
    return mask;
}

lc75_bits view_wrong_cells(const view *v, const lc75_bits *lit, lc75_bits *known) {
    const wiring *board = &v->board;
    lc75_bits expected = {{0}};
    *known = expected;
    bool unjudged = v->state == VIEW_RUNNING && board->segments_off && !v->known[0];
    if (v->state == VIEW_UNKNOWN || unjudged)
        return expected;
    memset(known, 0xFF, sizeof *known);
    if (v->state == VIEW_RUNNING && !board->segments_off && (board->chip->lcd || board->on_time)) {
        lc75_bits cells = wiring_lit(board, known);
        for (unsigned i = 0; i < COUNT_OF(known->word); i++) {
            uint64_t data = v->display.word[i], sure = v->display_known.word[i];
            expected.word[i] = data & cells.word[i];
            /* A digit beyond GN is dark. An LCD has no cell at a port, so there the data may show.
             */
            known->word[i] =
                board->chip->vfd ? sure | ~cells.word[i] : sure & (cells.word[i] | ~data);
        }
    }
    return bits_diff(lit, &expected, known);
}
