/* Brent's search for a state that comes again: the core's and the model's, with the same inputs. */
#ifndef SIM_CYCLE_H
#define SIM_CYCLE_H

#include "sim/state.h"

typedef struct {
    /* The anchor: the state that later ones are compared with. */
    void *core;
    lc75 model;
    ps_t time, since_tick, phase;
    uint64_t hurried, unproved;
    ps_t stray;

    ps_t span;   /* for which the anchor stays */
    ps_t period; /* 0 until the anchor has come again */
    bool phased; /* the clock's phase against the oscillator counts, unless the core rests */
} cycle;

/* The search starts with the state as it is now, and with an anchor that stays for `span`. */
void cycle_begin(cycle *search, sim_state *sim, ps_t span, bool phased);
void cycle_end(cycle *search);

/* Looks at the state now. True once it has come again and the checker has seen all that the
 * future holds; `period` is then a time that can be left out. */
bool cycle_closed(cycle *search, sim_state *sim);
/* With the inputs held, the checker judges a periodic core within this time. */
ps_t cycle_horizon(const sim_state *sim);

#endif
