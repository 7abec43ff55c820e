/* Expectations that watch the model and the core on the virtual glass for a frame. */
#ifndef SIM_EXPECT_GLASS_H
#define SIM_EXPECT_GLASS_H

#include "sim/state.h"

typedef enum { EXPECT_MET, EXPECT_MISSED, EXPECT_SKIPPED, EXPECT_NO_PORT } expect_outcome;

/* Gives a core more time than the vector does. */
void expect_wait(sim_state *sim, ps_t until);
/* Holds the inputs while the checker cannot tell late data from lost. */
void expect_late_data(sim_state *sim);

void watch_model(sim_state *sim);
/* Lets time pass for an expectation on the glass, and judges the model and the core. */
expect_outcome watch_judge(sim_state *sim, const expectation *expect, bool judge_model);
/* Puts the two panels, as they look over the next frame, in the failure. */
void watch_panels(sim_state *sim);

#endif
