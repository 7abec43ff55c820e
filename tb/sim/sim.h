/* The run loop: one event stream into the model and a core, and a verdict out. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include "sim/config.h"

/* The defaults for this core (or NULL): its mode, latency, clock and oscillator. */
sim_config sim_defaults(const lc75_chip *chip, const dut_type *core);

/* Plays the source to its end, or to a little past the first failure. Does not close it. */
void sim_run(const sim_config *config, event_source *source, sim_result *result);

/* True times. Within a call of the core, they are those before it. */
typedef struct {
    ps_t now, edge; /* the last rising edge */
} sim_instant;

sim_instant sim_instant_of(const struct sim_state *sim);

#endif
