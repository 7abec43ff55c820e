/* Constrained-random cases, written as vectors so that a failure can be shrunk, read and kept.
 * The same chip and seed give the same text on every machine. */
#ifndef RANDOM_RANDOM_H
#define RANDOM_RANDOM_H

#include <stdio.h>

#include "lc75.h"
#include "util/rng.h"

typedef struct {
    const lc75_chip *chip;
    uint64_t osc_hz, clock_hz; /* for the header, or 0 */
    rng random;
} random_case;

random_case random_choose(const lc75_chip *chip, uint64_t seed);
/* The `chip`, `osc` and `clock` lines. */
void random_write_header(const random_case *which, FILE *out);
/* The rest. It has no expectations: the checker compares the core all the time. */
void random_write_body(const random_case *which, FILE *out);

#endif
