/* A covering array: few rows, in which every three factors take every three levels. */
#ifndef SWEEP_COVERING_H
#define SWEEP_COVERING_H

#include <stddef.h>
#include <stdint.h>

#include "util/rng.h"

enum { COVERING_FACTORS = 16, COVERING_LEVELS = 16 };

typedef struct {
    unsigned count; /* of levels */
    /* Bit n: level n may hide what the other factors do. A combination counts only in a row with no
     * such level beside its own. Level 0 never hides. */
    unsigned hiding;
} covering_factor;

typedef struct {
    uint8_t level[COVERING_FACTORS];
} covering_row;

/* There are at least three factors. The caller frees the rows. */
covering_row *covering_rows(const covering_factor *factors, unsigned factor_count, rng random,
                            size_t *row_count);

#endif
