/* What the sweeps are asked for, and how long they come out. */
#ifndef SWEEP_REQUEST_H
#define SWEEP_REQUEST_H

#include "lc75.h"

enum { SWEEP_FULL_EFFORT = 100 };

/* A number that the core's sources mention. */
typedef struct {
    uint64_t value;
    unsigned width;
} sweep_constant;

/* A case depends on this and on nothing else. */
typedef struct {
    const lc75_chip *chip;
    uint64_t seed;
    unsigned effort; /* the percentage of each sweep's scenes to play */
    bool quick;      /* only the few cases that `lc75sim run` can afford */
    const sweep_constant *constants;
    size_t constant_count;
} sweep_request;

/* Roughly how much simulated time a case takes. */
typedef struct {
    uint64_t ticks; /* outside holds and loops */
    unsigned holds;
    uint64_t round_ticks; /* one round of each loop */
} sweep_length;

#endif
