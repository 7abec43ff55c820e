/* The golden model and the key matrix, for a bench that does its own checking. */
#include <stdlib.h>

#include "board/keypad.h"
#include "hosts/dpi/lc75_dpi.h"
#include "lc75.h"
#include "util/base.h"

void *lc75_dpi_model_new(const char *chip) {
    const lc75_chip *found = lc75_chip_find(chip);
    if (!found)
        return NULL;
    lc75 *model = xcalloc(1, sizeof *model);
    lc75_init(model, found);
    return model;
}

void lc75_dpi_model_free(void *model) { free(model); }

void lc75_dpi_model_set_pins(void *model, unsigned pins) { lc75_set_pins(model, pins); }

void lc75_dpi_model_advance(void *model, unsigned long long ticks) { lc75_advance(model, ticks); }

static void split(const uint64_t *words, unsigned halves, uint32_t *out) {
    for (unsigned i = 0; i < halves; i++)
        out[i] = (uint32_t)(words[i / 2] >> i % 2 * 32);
}

static void pack(const lc75_outputs *pins, uint32_t *out) {
    split((const uint64_t[]){pins->seg_msb, pins->seg_lsb}, 4, out);
    out[4] = pins->grid;
    out[5] = pins->com_msb | (uint32_t)pins->com_lsb << 8 | (uint32_t)pins->ks << 16 |
             (uint32_t)pins->dout << 24;
}

void lc75_dpi_model_outputs(void *model, uint32_t *outputs, uint32_t *known) {
    const lc75 *chip = model;
    pack(&chip->out, outputs);
    pack(&chip->out_known, known);
}

void lc75_dpi_model_display(void *model, uint32_t *display, uint32_t *known) {
    const lc75 *chip = model;
    split(chip->regs.display.word, LC75_DPI_DISPLAY_WORDS, display);
    split(chip->regs_known.display.word, LC75_DPI_DISPLAY_WORDS, known);
}

unsigned lc75_dpi_key_matrix(unsigned keys, unsigned ks, uint8_t diodes) {
    return keypad_ki(&(keypad){keys, diodes}, ks);
}
