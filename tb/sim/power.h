/* Powers a core up. This takes no simulated time, so that a capture's times stay its own. */
#ifndef SIM_POWER_H
#define SIM_POWER_H

#include "sim/state.h"

void power_core(sim_state *sim, unsigned pins);

#endif
