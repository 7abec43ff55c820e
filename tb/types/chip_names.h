/* Names that follow from the chips' descriptions. */
#ifndef TYPES_CHIP_NAMES_H
#define TYPES_CHIP_NAMES_H

#include "lc75.h"

/* Returned by value, so that `.text` can be an argument of printf. */
typedef struct {
    char text[16 * LC75_CHIP_COUNT];
} chip_text;

/* "a chip (lc75844, ... or lc75883)". */
chip_text chip_names(void);
/* "inh_n", or "" for a chip without a control pin. */
chip_text chip_control_port(const lc75_chip *chip);

#endif
