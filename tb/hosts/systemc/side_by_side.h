/* Plays one vector on the SystemC platform, with the bench's own run loop and checker. */
#ifndef HOSTS_SYSTEMC_SIDE_BY_SIDE_H
#define HOSTS_SYSTEMC_SIDE_BY_SIDE_H

#include "sim/sim.h"
#include "vector/vector.h"

typedef struct {
    sim_result core;          /* the core against the model, and the vector's expectations */
    check_failure module;     /* the sc_module's pins against the model */
    uint64_t module_compared; /* times that they were judged */
} play_result;

/* Once in a process. `vcd_stem` is as for platform_run(). */
void play_vector(const vector *vec, const char *vcd_stem, play_result *result);

#endif
