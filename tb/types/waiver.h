/* The features that a core may leave out. A set of them is a word of WAIVE_* bits. */
#ifndef TYPES_WAIVER_H
#define TYPES_WAIVER_H

#include "lc75.h"
#include "util/diag.h"

enum {
    WAIVE_HALF_BIAS = 1 << 0,
    WAIVE_THIRD_BIAS = 1 << 1,
    WAIVE_STATIC = 1 << 2,
    WAIVE_HALF_DUTY = 1 << 3,
    WAIVE_WAVEFORM = 1 << 4,
    WAIVE_SEGMENTS_OFF = 1 << 5,
    WAIVE_SLEEP = 1 << 6,
    WAIVE_PORTS = 1 << 7,
    WAIVE_POWER_ON_RESET = 1 << 8,
    WAIVE_KEYS = 1 << 9,
    WAIVE_KEY_SEGMENTS = 1 << 10,
    WAIVE_OPEN_DRAIN = 1 << 11,
    WAIVE_DIMMER = 1 << 12
};

/* Adds the features that `names` lists, between commas or blanks, to `waived`. Returns false for a
 * name that is no feature of this chip, and says so at `file` (or NULL) and `line`. */
bool waiver_add(unsigned *waived, const lc75_chip *chip, const char *names, const char *file,
                unsigned line, diag *error);

/* The features that this chip has. */
unsigned waiver_offered(const lc75_chip *chip);

/* Of one WAIVE_* bit: its name, and what then goes unjudged. */
const char *waiver_name(unsigned feature);
const char *waiver_effect(unsigned feature);

#endif
