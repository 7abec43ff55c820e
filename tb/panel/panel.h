/* What a person would see on the glass, as text and as SVG. */
#ifndef PANEL_PANEL_H
#define PANEL_PANEL_H

#include <stdio.h>

#include "board/wiring.h"
#include "util/diag.h"

typedef struct {
    wiring board;
    lc75_bits lit, undefined; /* by D bit */
    lc75_bits marked;         /* outlined, to show a difference */
    const char *dark;         /* why nothing is lit ("INH is low"), or NULL */
    bool control_undefined;   /* so the wiring is not known either */
    bool drive_unknown; /* a core drew it, so the bias and brightness may not be the board's */
} panel;

/* The attribute that gives the number of a shape's D bit, or 0 for one that is always lit. */
#define PANEL_BIT_MARK "data-lc75-bit"

typedef enum { CELL_LIT, CELL_DARK, CELL_UNDEFINED, CELL_PORT, CELL_KEY, CELL_NONE } panel_cell;

panel panel_of_model(const lc75 *model);
panel panel_of_bits(const lc75_chip *chip, uint64_t control, const lc75_bits *lit);

/* Where a segment pin and a row cross, both from 0; and a D bit. */
panel_cell panel_at(const panel *view, unsigned pin, unsigned row);
panel_cell panel_bit(const panel *view, unsigned bit);
/* Of a lit segment, for the eye: from 0 to 1. Only a VFD's is below 1. */
double panel_brightness(const panel *view);
/* The chip, its drive and why it is dark, in a line. */
void panel_describe(const panel *view, FILE *to);

/* A COM-by-segment grid, or grid-by-segment for the VFD. */
void panel_print(const panel *view, FILE *to);
/* The same grid as one <svg> element, to stand alone or inside a page. */
void panel_write_svg(const panel *view, FILE *to);
/* The user's SVG, with its shapes named D1, D2, ... lit or dimmed. */
bool panel_write_glass(const panel *view, const char *glass, FILE *to, diag *error);
/* Saves the grid, or `glass` unless that is NULL. It replaces only a file that lc75sim wrote. */
bool panel_save(const panel *view, const char *glass, const char *path, diag *error);

#endif
