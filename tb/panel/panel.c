#include "panel/panel.h"

#include <glib.h>
#include <math.h>

#include "types/pin.h"
#include "util/base.h"

enum { PINS_PER_GROUP = 10, TEXT_WIDTH = 78 };

static const char *why_dark(const lc75 *model, const wiring *board, bool control_known) {
    const lc75_chip *chip = model->chip;
    if (chip->control_pin && !(model->pins & LC75_INH_N)) {
        g_autofree char *reason = g_strdup_printf("%s is low", chip->control_pin);
        return g_intern_string(reason);
    }
    if (chip->power_on_reset && lc75_keys(model, NULL) == LC75_KEYS_RESET)
        return "power-on reset has not ended";
    if (!control_known)
        return NULL;
    if (board->stopped)
        return chip->keys ? "sleep mode" : "power-saving mode";
    if (board->segments_off)
        return "SC is 1";
    return chip->vfd && board->on_time == 0 ? "DM is 0" : NULL;
}

panel panel_of_model(const lc75 *model) {
    const lc75_chip *chip = model->chip;
    const lc75_registers *regs = &model->regs, *known = &model->regs_known;
    bool control_known = (~known->control & low_bits(chip->control_bits)) == 0;
    panel view = {.board = wiring_for(chip, regs->control & known->control),
                  .control_undefined = !control_known};
    view.dark = why_dark(model, &view.board, control_known);
    if (view.dark)
        return view;
    if (!control_known) {
        view.board.rows = chip->commons + chip->grids;
        for (unsigned bit = 0; bit < chip->display_bits; bit++)
            lc75_set_bit(&view.undefined, bit, true);
        return view;
    }
    lc75_bits set, unknown;
    for (size_t i = 0; i < COUNT_OF(set.word); i++) {
        set.word[i] = regs->display.word[i] & known->display.word[i];
        unknown.word[i] = ~known->display.word[i];
    }
    view.lit = wiring_lit(&view.board, &set);
    view.undefined = wiring_lit(&view.board, &unknown);
    return view;
}

panel panel_of_bits(const lc75_chip *chip, uint64_t control, const lc75_bits *lit) {
    return (panel){.board = wiring_for(chip, control), .lit = *lit};
}

panel_cell panel_bit(const panel *view, unsigned bit) {
    if (lc75_bit(&view->undefined, bit))
        return CELL_UNDEFINED;
    return lc75_bit(&view->lit, bit) ? CELL_LIT : CELL_DARK;
}

panel_cell panel_at(const panel *view, unsigned pin, unsigned row) {
    if (view->control_undefined)
        return view->dark ? CELL_DARK : CELL_UNDEFINED;
    if (view->board.ports >> pin & 1)
        return CELL_PORT;
    if (view->board.keys >> pin & 1)
        return CELL_KEY;
    int bit = wiring_bit(&view->board, pin, row);
    if (bit == WIRING_ALWAYS_LIT)
        return view->dark ? CELL_DARK : CELL_LIT;
    return bit == WIRING_NO_BIT ? CELL_NONE : panel_bit(view, (unsigned)bit);
}

/* Of the longest time for which a digit can be on. */
static double on_share(const wiring *board) {
    return board->on_time / (2.0 * board->chip->vfd->max_dimmer);
}

double panel_brightness(const panel *view) {
    if (!view->board.chip->vfd)
        return 1;
    /* The floor keeps the dimmest setting apart from a dark segment. */
    return 0.3 + 0.7 * sqrt(on_share(&view->board));
}

void panel_describe(const panel *view, FILE *to) {
    const wiring *board = &view->board;
    fprintf(to, "%s, ", board->chip->part);
    if (view->drive_unknown)
        fputs("as the core drove it", to);
    else if (view->control_undefined)
        fputs("control data undefined", to);
    else if (board->chip->vfd)
        fprintf(to, "%u digits, brightness %.1f%% (on for %uT of %uT)", board->rows,
                100 * on_share(board), board->on_time, board->chip->vfd->digit_ticks);
    else if (board->rows == 1)
        fputs("static drive", to);
    else
        fprintf(to, "1/%u duty, 1/%u bias", board->rows, board->bias);
    if (view->dark)
        fprintf(to, "; dark: %s", view->dark);
}

/* "lit: D1 D5-D9", or nothing if there are none. */
static void print_runs(const char *label, const lc75_bits *bits, unsigned count, FILE *to) {
    int column = 0, indent = 0;
    for (unsigned first = 0; first < count; first++) {
        if (!lc75_bit(bits, first))
            continue;
        unsigned last = first;
        while (last + 1 < count && lc75_bit(bits, last + 1))
            last++;
        if (column == 0)
            column = indent = fprintf(to, "  %s:", label);
        else if (column + (int)sizeof " D100-D100" > TEXT_WIDTH)
            column = fprintf(to, "\n%*s", indent, "");
        column += fprintf(to, " D%u", first + 1);
        if (last > first)
            column += fprintf(to, "-D%u", last + 1);
        first = last;
    }
    if (column)
        fputc('\n', to);
}

void panel_print(const panel *view, FILE *to) {
    static const char marks[] = "#.?PK ";
    static const char *const meanings[] = {"lit", "dark", "undefined", "port", "key scan"};
    const lc75_chip *chip = view->board.chip;
    unsigned used = 0;
    panel_describe(view, to);
    fprintf(to, "\n%6s", "");
    for (unsigned pin = 0; pin < chip->segments; pin += PINS_PER_GROUP)
        fprintf(to, " S%-*u", pin + PINS_PER_GROUP < chip->segments ? PINS_PER_GROUP - 1 : 0,
                pin + 1);
    for (unsigned row = 0; row < view->board.rows; row++) {
        fprintf(to, "\n  %-4s", pin_name((chip_pin){chip->grids ? PIN_GRID : PIN_COM, row}).text);
        for (unsigned pin = 0; pin < chip->segments; pin++) {
            panel_cell cell = panel_at(view, pin, row);
            used |= 1U << cell;
            fprintf(to, "%s%c", pin % PINS_PER_GROUP ? "" : " ", marks[cell]);
        }
    }
    fprintf(to, "\n%5s", "");
    for (panel_cell cell = 0; cell < CELL_NONE; cell++)
        if (used >> cell & 1)
            fprintf(to, "  %c %s", marks[cell], meanings[cell]);
    fputc('\n', to);
    print_runs("lit", &view->lit, chip->display_bits, to);
    print_runs("undefined", &view->undefined, chip->display_bits, to);
}
