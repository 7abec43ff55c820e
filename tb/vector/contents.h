/* What a loaded vector holds, and its limits. */
#ifndef VECTOR_CONTENTS_H
#define VECTOR_CONTENTS_H

#include "types/event.h"

/* A vector is refused past any of these. Lines and bytes count both as written and with every
 * loop unrolled. */
enum {
    VECTOR_MAX_LINES = 250000,
    VECTOR_MAX_BYTES = 8 << 20,
    VECTOR_MAX_NESTING = 8,
    VECTOR_MAX_EXPECTATIONS = 50000,
    VECTOR_MAX_BUS_CLOCKS = 8000000
};
#define VECTOR_MAX_TICKS UINT64_C(100000000000)

typedef struct {
    char *path; /* as given, for messages */
    const lc75_chip *chip;
    char *title;  /* the first sentence of the opening comment, or "" */
    char **lines; /* the source: line n is lines[n - 1] */
    unsigned line_count;
    ps_t osc_ps;   /* from `osc`, or 0. A core with its own divider keeps its own T */
    ps_t clock_ps; /* from `clock`, or 0: every clock runs, at this period if the core is bundled */
    uint64_t ticks; /* about how long it lasts, with no hold and one round of each `loop` */
    struct vector_program *program; /* private */
} vector;

#endif
