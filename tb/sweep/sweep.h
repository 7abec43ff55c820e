/* The sweeps and soaks of `lc75sim check`, written as vectors from a chip's description. */
#ifndef SWEEP_SWEEP_H
#define SWEEP_SWEEP_H

#include "sweep/request.h"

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

/* A case is some scenes: paragraphs of a vector, each of which stands alone. */
typedef struct {
    sweep_request request;
    sweep_kind kind;
    char name[64];         /* "holds-in-a-read", "values-bytes-3" */
    unsigned first, count; /* among the scenes of its kind that the effort leaves */
} sweep_case;

/* The cases of one kind. The caller frees them. */
sweep_case *sweep_plan(const sweep_request *request, sweep_kind kind, size_t *count);

/* The caller frees the text. `length` may be NULL. */
char *sweep_text(const sweep_case *which, sweep_length *length);

#endif
