/* Judges a vector's expectations. */
#ifndef SIM_EXPECT_H
#define SIM_EXPECT_H

#include "sim/state.h"

void expect_judge(sim_state *sim, const expectation *expect);
void expect_sample(sim_state *sim, unsigned index);
/* The model's outputs have changed under an expectation that lasts. */
void expect_follow_model(sim_state *sim);

#endif
