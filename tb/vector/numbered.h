/* The datasheet's numbered names in a statement: D7, KS1-KS6, D1-D85/4. Each function returns
 * false on error. */
#ifndef VECTOR_NUMBERED_H
#define VECTOR_NUMBERED_H

#include "lc75.h"
#include "vector/words.h"

/* Numbers as written: D1 is 1. */
typedef struct {
    unsigned first, stride, count;
} name_range;

static inline unsigned range_member(const name_range *range, unsigned index) {
    return range->first + index * range->stride;
}

/* Not an error: true if the next word starts with the prefix and a digit. */
bool names_at(const words *in, const char *prefix);
/* Takes such a word. The chip has the names from `low` to `high`. */
bool names_range(words *in, const char *prefix, unsigned low, unsigned high, name_range *out);
/* One digit up to `highest` for all `count` members, or one digit each. */
bool names_values(words *in, unsigned count, unsigned highest, uint8_t *values);

/* Ranges, `all`, `none` and `except`, to the end of the line. Name n sets bit n - 1. */
bool names_set(words *in, const char *prefix, unsigned count, lc75_bits *out);

/* One NAME=VALUE of display or control data. It sets the same bits in `named`. */
bool names_assign(words *in, const lc75_chip *chip, lc75_registers *data, lc75_registers *named);

#endif
