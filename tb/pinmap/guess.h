/* Which of the chip's pins each port of a core is, by its name, direction and shape. */
#ifndef PINMAP_GUESS_H
#define PINMAP_GUESS_H

#include "design/design.h"
#include "pinmap/map_pins.h"

typedef struct {
    char *pins;  /* as a map writes them, or NULL */
    char *doubt; /* why that may well be wrong, or NULL */
    bool standard;
} port_guess;

typedef struct {
    const lc75_chip *chip;
    const design *core;
    port_guess *ports;
    port_guess *holder[PIN_COUNT][LC75_MAX_DISPLAY_BITS]; /* of each pin, or NULL */
} guesses;

/* `rising` names the ports whose indices rise from the left, though `core` does not show it. It may
 * be NULL. */
guesses *guesses_make(const lc75_chip *chip, const design *core, const GPtrArray *rising);
void guesses_free(guesses *all);

#endif
