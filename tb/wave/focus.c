#include "wave/focus.h"

#include <stdlib.h>
#include <string.h>

#include "board/wiring.h"
#include "types/masks.h"

/* How far back to look, in T: a frame, a key scan, and three digits of a VFD, with a margin. */
enum { LCD_SPAN = 600, KEY_SPAN = 900, VFD_SPAN = 6400 };

/* The number in a name such as "D45", or 0. */
static unsigned number_after(const char *name, const char *prefix) {
    size_t length = strlen(prefix);
    return strncmp(name, prefix, length) == 0 ? (unsigned)strtoul(name + length, NULL, 10) : 0;
}

static void find_crossing(focus *view, const wiring *board) {
    for (unsigned pin = 0; pin < view->chip->segments; pin++) {
        for (unsigned row = 0; row < board->rows; row++) {
            if (wiring_bit(board, pin, row) == view->bit) {
                view->pin = (chip_pin){PIN_SEGMENT, pin};
                view->row.index = row;
            }
        }
    }
}

/* The last sample at or before that time, or else the first. */
static size_t index_at(const recording *tape, ps_t time) {
    size_t at = recording_count(tape) - 1;
    while (at > 0 && recording_at(tape, at)->time > time)
        at--;
    return at;
}

/* The COM that is at an outer rail when it fails, or the grid that is on. */
static unsigned selected_row(const focus *view, const recording *tape) {
    const sample *then = recording_at(tape, index_at(tape, view->time));
    const lc75_outputs *out = &then->side[view->has_core ? SIDE_CORE : SIDE_MODEL].out;
    uint64_t rows =
        out->grid | (~(uint64_t)(out->com_msb ^ out->com_lsb) & low_bits(view->chip->commons));
    return rows ? (unsigned)__builtin_ctzll(rows) : 0;
}

static void choose_pins(focus *view, const check_failure *failure, const recording *tape) {
    const lc75_chip *chip = view->chip;
    unsigned bit = number_after(failure->signal, "D"), key = number_after(failure->signal, "KD");
    const char *slash = strchr(failure->signal, '/'); /* KS1/S54 is shown as a segment pin */
    view->pin = pin_find(chip, slash ? slash + 1 : failure->signal);
    view->row = (chip_pin){chip->grids ? PIN_GRID : PIN_COM, selected_row(view, tape)};
    if (bit >= 1 && bit <= chip->display_bits) {
        wiring board = wiring_for(chip, failure->control);
        view->bit = (int)bit - 1;
        find_crossing(view, &board);
    } else if (pin_count(chip, PIN_DO) && (key || strcmp(failure->signal, "SA") == 0)) {
        view->pin = (chip_pin){PIN_DO, 0};
    }
    if (view->pin.kind == PIN_DO)
        view->row = (chip_pin){PIN_KS, pin_count(chip, PIN_KS) - 1};
    else if (view->pin.kind == PIN_KS)
        view->row = (chip_pin){PIN_DO, 0};
    else if (view->pin.kind == view->row.kind)
        view->row.kind = PIN_NONE;
}

/* The start of the transfer during which, or just after which, it failed; else PS_NEVER. */
static ps_t transfer_start(const recording *tape, ps_t time) {
    size_t at = index_at(tape, time);
    while (at > 0 && !(recording_at(tape, at)->pins & LC75_CE) &&
           recording_at(tape, at)->time + 2 * PS_US >= time)
        at--;
    if (!(recording_at(tape, at)->pins & LC75_CE))
        return PS_NEVER;
    while (at > 0 && recording_at(tape, at)->pins & LC75_CE)
        at--;
    ps_t rise = recording_at(tape, at + (at + 1 < recording_count(tape)))->time;
    /* Room for the address before it, at the pace of the clocks after it. */
    ps_t lead = (time - min_u64(rise, time)) / 4 + 4 * PS_US;
    return rise - min_u64(rise, lead);
}

static void choose_times(focus *view, const recording *tape, ps_t osc_ps) {
    bool keys = view->pin.kind == PIN_DO || view->pin.kind == PIN_KS;
    ps_t span = osc_ps * (view->chip->grids ? VFD_SPAN : keys ? KEY_SPAN : LCD_SPAN);
    ps_t start = transfer_start(tape, view->time);
    if (start < view->time)
        span = min_u64(span, view->time - start);
    view->from = max_u64(view->from, view->time - min_u64(span, view->time));
    /* A wrong segment is dated from the start of the frame that showed it. */
    ps_t after = view->bit == WIRING_NO_BIT ? span / 2 : span;
    view->to = view->time + max_u64(span / 8, min_u64(after, view->to - view->time));
}

focus focus_on(const sim_config *config, const check_failure *failure, const recording *tape) {
    focus view = {.chip = config->chip,
                  .failed = failure->found,
                  .has_core = config->core != NULL,
                  .has_latches = config->core && bits_any(&config->core->regs_mask.display),
                  .reference = tape->plan.expected ? SIDE_EXPECTED : SIDE_MODEL,
                  .bit = WIRING_NO_BIT,
                  .from = failure->found || tape->plan.from > 0 ? recording_at(tape, 0)->time : 0,
                  .to = recording_at(tape, recording_count(tape) - 1)->time};
    if (failure->found) {
        view.time = max_u64(failure->time, view.from);
        view.to = max_u64(view.to, view.time);
        choose_pins(&view, failure, tape);
        choose_times(&view, tape, config->osc_ps);
    }
    view.to = max_u64(view.to, view.from + PS_US);
    return view;
}
