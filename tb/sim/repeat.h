/* The uses of a state that repeats: a long wait is jumped, and a hold or a loop is known to be
 * right for all time. */
#ifndef SIM_REPEAT_H
#define SIM_REPEAT_H

#include "sim/clock.h"
#include "sim/cycle.h"

/* No wait this short can be jumped. */
enum { REPEAT_SHORT_TICKS = 2048 };

void repeat_long_wait(sim_state *sim, ps_t length);

/* Lets `length` of true time pass with the inputs held. */
static inline void repeat_wait(sim_state *sim, ps_t length) {
    if (length > REPEAT_SHORT_TICKS * sim->clock.osc_ps)
        repeat_long_wait(sim, length);
    else
        clock_advance(sim, sim->now + length);
}

/* Takes a whole number of T. */
void repeat_hold(sim_state *sim, uint64_t most_ticks);

typedef struct {
    unsigned round, most_rounds; /* `round` counts from 1, and is 0 outside a loop */
    cycle search;
    uint64_t unproved; /* clocks that had been skipped so when it began */
} repeat_loop;

/* Each round starts at a whole T. */
void repeat_loop_begin(sim_state *sim, repeat_loop *loop, unsigned most_rounds);
bool repeat_loop_again(sim_state *sim, repeat_loop *loop);
void repeat_loop_end(repeat_loop *loop);

#endif
