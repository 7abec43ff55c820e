#include "board/glass.h"

#include <math.h>
#include <string.h>

/* In VLCD. Both leave room for edges that are a few T off, and for nothing that shows. */
static const double RMS_MARGIN = 0.03;
static const double DC_LIMIT = 0.02;

static double volts(const wiring *board, uint64_t msb, uint64_t lsb, unsigned pin) {
    static const double third_bias[] = {0, 1.0 / 3, 2.0 / 3, 1};
    static const double half_bias[] = {0, 0.5, 0.5, 1};
    return (board->bias == 3 ? third_bias : half_bias)[(msb >> pin & 1) * 2 + (lsb >> pin & 1)];
}

static void charge_lcd(glass *panel, double held) {
    const wiring *board = &panel->board;
    const lc75_outputs *pins = &panel->pins;
    unsigned segments = board->chip->segments;
    double segment[GLASS_MAX_PINS];
    for (unsigned pin = 0; pin < segments; pin++)
        segment[pin] = volts(board, pins->seg_msb, pins->seg_lsb, pin);
    for (unsigned row = 0; row < board->rows; row++) {
        double common = volts(board, pins->com_msb, pins->com_lsb, row);
        for (unsigned pin = 0; pin < segments; pin++) {
            double across = common - segment[pin];
            panel->sum[row][pin] += across * held;
            panel->square[row][pin] += across * across * held;
        }
    }
}

static void charge_tube(glass *panel, ps_t held) {
    for (unsigned row = 0; row < WIRING_MAX_ROWS; row++) {
        if (!(panel->pins.grid >> row & 1))
            continue;
        panel->grid_on[row] += held;
        for (uint64_t on = panel->pins.seg_msb; on; on &= on - 1)
            panel->square[row][__builtin_ctzll(on)] += (double)held;
    }
}

static bool first_row_on(const lc75_outputs *pins) {
    return ((pins->com_msb & pins->com_lsb) | pins->grid) & 1;
}

void glass_start(glass *panel, const wiring *board, ps_t now, const lc75_outputs *pins) {
    memset(panel, 0, sizeof *panel);
    panel->board = *board;
    panel->start = panel->time = now;
    panel->pins = *pins;
}

void glass_see(glass *panel, ps_t now, const lc75_outputs *pins) {
    if (panel->board.chip->vfd)
        charge_tube(panel, now - panel->time);
    else
        charge_lcd(panel, (double)(now - panel->time));
    if (first_row_on(pins) && !first_row_on(&panel->pins) && panel->frame_starts < 2)
        panel->frame_start[panel->frame_starts++] = now;
    panel->time = now;
    panel->pins = *pins;
}

double glass_rms(const glass *panel, unsigned pin, unsigned row) {
    return sqrt(panel->square[row][pin] / (double)(panel->time - panel->start));
}

double glass_dc(const glass *panel, unsigned pin, unsigned row) {
    return panel->sum[row][pin] / (double)(panel->time - panel->start);
}

double glass_ideal_rms(const wiring *board, bool lit) {
    double step = 1.0 / board->bias;
    double selected = lit ? 1 : board->bias == 3 ? step : 0;
    return sqrt((selected * selected + (board->rows - 1) * step * step) / board->rows);
}

static cell_state tube_cell(const glass *panel, unsigned pin, unsigned row) {
    double on = panel->square[row][pin];
    double grid = (double)panel->grid_on[row];
    if (on <= 0)
        return CELL_DARK;
    return on >= grid * (1 - RMS_MARGIN) ? CELL_LIT : CELL_FAINT;
}

cell_state glass_cell(const glass *panel, unsigned pin, unsigned row) {
    if (panel->board.chip->vfd)
        return tube_cell(panel, pin, row);
    if (fabs(glass_dc(panel, pin, row)) > DC_LIMIT)
        return CELL_DC;
    /* Squares, because the root would magnify a brief error on a cell that should see nothing. */
    double square = panel->square[row][pin] / (double)(panel->time - panel->start);
    double lit = glass_ideal_rms(&panel->board, true);
    double dark = glass_ideal_rms(&panel->board, false);
    if (square >= lit * lit - RMS_MARGIN)
        return CELL_LIT;
    return square <= dark * dark + RMS_MARGIN ? CELL_DARK : CELL_FAINT;
}

lc75_bits glass_lit(const glass *panel) {
    lc75_bits lit = {{0}};
    for (unsigned pin = 0; pin < panel->board.chip->segments; pin++) {
        for (unsigned row = 0; row < panel->board.rows; row++) {
            int bit = wiring_bit(&panel->board, pin, row);
            if (bit >= 0)
                lc75_set_bit(&lit, (unsigned)bit, glass_cell(panel, pin, row) != CELL_DARK);
        }
    }
    return lit;
}
