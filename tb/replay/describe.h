/* Transfers and bits in words. */
#ifndef REPLAY_DESCRIBE_H
#define REPLAY_DESCRIBE_H

#include <stdio.h>

#include "replay/decoder.h"

/* " D1 D5-D9", with `suffix` after each run. Returns how many runs there were. */
unsigned describe_bits(FILE *to, const lc75_bits *bits, const char *suffix);
/* " KD7 KD25" */
void describe_keys(FILE *to, uint32_t keys);
/* " S0=0 DM=992", for the fields under `mask`. */
void describe_control(FILE *to, const lc75_chip *chip, uint64_t control, uint64_t mask);
/* One line without its time or its end, to be freed. `chip` may be NULL. */
char *describe_transfer(const transfer *t, const lc75_chip *chip);

/* That line, a newline, and all else in which two transfers may differ. */
char *describe_every_bit(const transfer *t, const lc75_chip *chip);

#endif
