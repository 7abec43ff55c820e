/* A vector as a case of a batch. */
#ifndef RUN_VECTOR_CASE_H
#define RUN_VECTOR_CASE_H

#include "run/cases.h"
#include "vector/vector.h"

/* Takes the chip, the oscillator, the clock and the length from the vector. */
void vector_case_header(batch_case *which, const vector *vec);

/* Its lines, less comments and blank ones. */
unsigned vector_case_statements(const vector *vec);

/* Its events, timed for this run. The vector must outlive the source. */
event_source *vector_case_open(const vector *vec, const sim_config *config);

#endif
