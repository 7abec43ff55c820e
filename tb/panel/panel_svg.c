/* The panel as a grid of cells, and as a file. */
#include <stdlib.h>
#include <string.h>

#include "panel/panel.h"
#include "system/escape.h"
#include "system/owned.h"
#include "types/pin.h"
#include "util/base.h"

/* A long row of pins is folded into bands, so that two panels fit side by side. */
enum { PITCH = 16, CELL = 13, LEFT = 50, MARGIN = 12, TITLE = 26, HEADING = 18, BAND_PINS = 28 };
enum { LEGEND = 24 };

#define UNDEFINED_COLOUR "#e0a526"

typedef struct {
    const char *back, *text, *lit;
} colours;

static const colours lcd_colours = {"#cdd8bd", "#44503c", "#18220f"};
static const colours vfd_colours = {"#0c1416", "#8fa6a6", "#52ffd9"};

static const colours *colours_of(const panel *view) {
    return view->board.chip->grids ? &vfd_colours : &lcd_colours;
}

/* Where a cell is on the glass. */
typedef struct {
    int bit; /* or WIRING_* */
    unsigned pin;
    pin_text row;
} place;

static void draw_cell(const panel *view, panel_cell cell, int x, int y, const place *at, FILE *to) {
    static const char *const states[] = {"lit", "dark", "undefined"};
    static const char letters[] = {[CELL_UNDEFINED] = '?', [CELL_PORT] = 'P', [CELL_KEY] = 'K'};
    const colours *look = colours_of(view);
    int bit = at ? at->bit : WIRING_NO_BIT;
    if (cell <= CELL_UNDEFINED) {
        double opacity = cell == CELL_LIT ? panel_brightness(view) : cell == CELL_DARK ? 0.1 : 1;
        fprintf(to,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"2\" fill=\"%s\" "
                "opacity=\"%.2f\"",
                x, y, CELL, CELL, cell == CELL_UNDEFINED ? UNDEFINED_COLOUR : look->lit, opacity);
        if (at)
            fprintf(to, " " PANEL_BIT_MARK "=\"%d\" data-pins=\"S%u, %s\"", bit < 0 ? 0 : bit + 1,
                    at->pin + 1, at->row.text);
        if (bit >= 0)
            fprintf(to, " class=\"%s\"><title>D%d</title></rect>\n", states[cell], bit + 1);
        else
            fputs("/>\n", to);
    }
    if (cell >= CELL_UNDEFINED && cell < CELL_NONE)
        fprintf(to,
                "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\" fill=\"%s\" "
                "pointer-events=\"none\">%c</text>\n",
                x + CELL / 2.0, y + CELL - 3, cell == CELL_UNDEFINED ? "#3b2a00" : look->text,
                letters[cell]);
    if (bit >= 0 && lc75_bit(&view->marked, (unsigned)bit))
        fprintf(to,
                "<rect class=\"differs\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"3\" "
                "fill=\"none\" stroke=\"#ef2222\" stroke-width=\"2\"/>\n",
                x - 1, y - 1, CELL + 2, CELL + 2);
}

/* Returns a bit for each kind of cell that it drew. */
static unsigned draw_band(const panel *view, unsigned first, unsigned end, int top, FILE *to) {
    const wiring *board = &view->board;
    unsigned used = 0;
    for (unsigned pin = first; pin < end; pin++)
        if (pin == first || ((pin + 1) % 5 == 0 && pin > first + 1))
            fprintf(to, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">S%u</text>\n",
                    LEFT + (pin - first) * PITCH + CELL / 2.0, top + HEADING - 5, pin + 1);
    for (unsigned row = 0; row < board->rows; row++) {
        int y = top + HEADING + (int)row * PITCH;
        pin_text name = pin_name((chip_pin){board->chip->grids ? PIN_GRID : PIN_COM, row});
        fprintf(to, "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>\n", LEFT - 6,
                y + CELL - 3, name.text);
        for (unsigned pin = first; pin < end; pin++) {
            panel_cell cell = panel_at(view, pin, row);
            used |= 1U << cell;
            place at = {wiring_bit(board, pin, row), pin, name};
            draw_cell(view, cell, LEFT + (int)(pin - first) * PITCH, y, &at, to);
        }
    }
    return used;
}

static void draw_legend(const panel *view, unsigned used, int top, FILE *to) {
    static const char *const meanings[] = {"lit", "dark", "undefined", "port", "key scan"};
    static const int widths[] = {44, 56, 84, 54, 0};
    int x = LEFT;
    for (panel_cell cell = 0; cell < CELL_NONE; cell++) {
        if (cell > CELL_DARK && !(used >> cell & 1))
            continue;
        draw_cell(view, cell, x, top, NULL, to);
        fprintf(to, "<text x=\"%d\" y=\"%d\">%s</text>\n", x + PITCH + 1, top + CELL - 3,
                meanings[cell]);
        x += widths[cell];
    }
}

void panel_write_svg(const panel *view, FILE *to) {
    const colours *look = colours_of(view);
    unsigned pins = view->board.chip->segments, bands = (pins + BAND_PINS - 1) / BAND_PINS;
    unsigned per_band = (pins + bands - 1) / bands, used = 0;
    int band_height = HEADING + (int)view->board.rows * PITCH + 4;
    int width = LEFT + (int)per_band * PITCH + MARGIN, bottom = TITLE + (int)bands * band_height;
    int height = bottom + LEGEND + 4;
    fprintf(to,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"10\" fill=\"%s\">\n"
            "<rect width=\"%d\" height=\"%d\" rx=\"6\" fill=\"%s\"/>\n<text x=\"%d\" y=\"18\">",
            width, height, width, height, look->text, width, height, look->back, MARGIN);
    panel_describe(view, to);
    fputs("</text>\n", to);
    for (unsigned band = 0; band < bands; band++)
        used |= draw_band(view, band * per_band, (unsigned)min_u64((band + 1) * per_band, pins),
                          TITLE + (int)band * band_height, to);
    draw_legend(view, used, bottom + 5, to);
    fputs("</svg>\n", to);
}

static bool same_file(const char *a, const char *b) {
    char *real_a = realpath(a, NULL), *real_b = realpath(b, NULL);
    bool same = real_a && real_b && strcmp(real_a, real_b) == 0;
    free(real_a);
    free(real_b);
    return same;
}

bool panel_save(const panel *view, const char *glass, const char *path, diag *error) {
    if (glass && same_file(glass, path))
        return diag_set(error, path, 0, "this is the glass itself: choose another name");
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    bool drawn = true;
    if (glass)
        drawn = panel_write_glass(view, glass, to, error);
    else
        panel_write_svg(view, to);
    fclose(to);
    bool saved = drawn && owned_save(path, text, "<!-- ", " -->", error);
    free(text);
    return saved;
}
