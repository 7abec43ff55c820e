/* A .vec file, checked as a whole when it is loaded and played any number of times. */
#ifndef VECTOR_VECTOR_H
#define VECTOR_VECTOR_H

#include "vector/contents.h"

/* Both return NULL on error. `chip`, unless NULL, serves for a vector that names none. */
vector *vector_load(const char *path, const lc75_chip *chip, diag *error);
vector *vector_parse(const char *name, const char *text, size_t size, const lc75_chip *chip,
                     diag *error);
void vector_free(vector *vec);

/* What the bus controller must know about the run. */
typedef struct {
    ps_t osc_ps;
    ps_t latency_ps;  /* exact mode: (max_latency + 1) * clock_ps, allowed before DO is sampled */
    bool conformance; /* reads hold CL low for tdc instead */
} vector_timing;

/* The vector must outlive the source. */
event_source *vector_open(const vector *vec, const vector_timing *timing);

#endif
