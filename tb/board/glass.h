/* The virtual glass. It sees only pins: on an LCD the voltage from COM to segment, on a VFD the
 * time that grid and segment are on together. */
#ifndef BOARD_GLASS_H
#define BOARD_GLASS_H

#include "board/wiring.h"
#include "util/base.h"

enum { GLASS_MAX_PINS = 64 };

typedef enum { CELL_DARK, CELL_LIT, CELL_FAINT, CELL_DC } cell_state;

typedef struct {
    wiring board;
    ps_t start, time;
    lc75_outputs pins;
    /* Integrals over time, in VLCD. On a VFD `square` is the on time. */
    double square[WIRING_MAX_ROWS][GLASS_MAX_PINS], sum[WIRING_MAX_ROWS][GLASS_MAX_PINS];
    ps_t grid_on[WIRING_MAX_ROWS];
    /* When COM1 reached VLCD or G1 came on: the first two times. */
    ps_t frame_start[2];
    unsigned frame_starts;
} glass;

void glass_start(glass *panel, const wiring *board, ps_t now, const lc75_outputs *pins);
/* The pins are as given from `now`. Call it once more to close the watch. */
void glass_see(glass *panel, ps_t now, const lc75_outputs *pins);

cell_state glass_cell(const glass *panel, unsigned pin, unsigned row);
lc75_bits glass_lit(const glass *panel);

/* LCD only, as fractions of VLCD. */
double glass_rms(const glass *panel, unsigned pin, unsigned row);
double glass_dc(const glass *panel, unsigned pin, unsigned row);
double glass_ideal_rms(const wiring *board, bool lit);

#endif
