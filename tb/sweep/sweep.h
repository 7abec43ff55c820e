/* The sweeps and soaks of `lc75sim check`, written as vectors from a chip's description. */
#ifndef SWEEP_SWEEP_H
#define SWEEP_SWEEP_H

#include "lc75.h"

typedef enum {
    SWEEP_PULSES,
    SWEEP_ADDRESSES,
    SWEEP_HOLDS,
    SWEEP_LOOPS,
    SWEEP_VALUES,
    SWEEP_COMBINATIONS,
    SWEEP_KINDS
} sweep_kind;

/* "holds". */
const char *sweep_kind_name(sweep_kind kind);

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

/* A case is some scenes: paragraphs of a vector, each of which stands alone. */
typedef struct {
    sweep_request request;
    sweep_kind kind;
    char name[64];         /* "holds-in-a-read", "values-bytes-3" */
    unsigned first, count; /* among the scenes of its kind that the effort leaves */
} sweep_case;

/* The cases of one kind. The caller frees them. */
sweep_case *sweep_plan(const sweep_request *request, sweep_kind kind, size_t *count);

/* Roughly how much simulated time a case takes. */
typedef struct {
    uint64_t ticks; /* outside holds and loops */
    unsigned holds;
    uint64_t round_ticks; /* one round of each loop */
} sweep_length;

/* The caller frees the text. `length` may be NULL. */
char *sweep_text(const sweep_case *which, sweep_length *length);

#endif
