/* Moves time on: runs the core's clock and the oscillator, and skips the edges that are idle. */
#ifndef SIM_CLOCK_H
#define SIM_CLOCK_H

#include "sim/state.h"

void clock_setup(sim_state *sim);
void clock_advance(sim_state *sim, ps_t until);
/* Leaves out `length`, a whole number of the core's periods. Both grids keep their true phase. */
void clock_jump(sim_state *sim, ps_t length);

#endif
