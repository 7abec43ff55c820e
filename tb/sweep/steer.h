/* Random traffic, steered by the core's own state. Traffic that brings a register to a value that
 * it never had is kept and extended, so a trigger of many steps is found one step at a time. */
#ifndef SWEEP_STEER_H
#define SWEEP_STEER_H

#include "sim/sim.h"

/* A search depends on these, and on the core. */
typedef struct {
    const lc75_chip *chip;
    uint64_t seed;
    unsigned number, tries;
} steer_id;

/* Returns the vector that failed, or else the last one that was kept. The caller frees it. */
char *steer_search(steer_id id, const sim_config *config);

#endif
