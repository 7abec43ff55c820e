/* The cases of `run` and `check`: vectors, then sweeps, then random traffic, steered and not. */
#ifndef SWEEP_PROGRAMME_H
#define SWEEP_PROGRAMME_H

#include <glib.h>

#include "run/batch.h"
#include "run/random_cases.h"
#include "run/suite.h"
#include "sweep/steer.h"
#include "sweep/sweep.h"

typedef struct {
    const suite *vectors;
    GArray *sweeps;  /* of sweep_case */
    GArray *steered; /* of steer_id */
    GArray *random;  /* of random_id */
} programme;

programme programme_of(const suite *vectors);
void programme_add_sweeps(programme *all, const sweep_request *request, sweep_kind kind);
void programme_add_random(programme *all, const lc75_chip *chip, uint64_t seed, uint64_t count);
void programme_add_steered(programme *all, steer_id id);
void programme_free(programme *all);

batch programme_batch(programme *all);

#endif
