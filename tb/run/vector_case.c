#include "run/vector_case.h"

#include <string.h>

unsigned vector_case_statements(const vector *vec) {
    unsigned count = 0;
    for (unsigned i = 0; i < vec->line_count; i++)
        count += !strchr("#/", vec->lines[i][strspn(vec->lines[i], " \t")]);
    return count;
}

void vector_case_header(batch_case *which, const vector *vec) {
    which->statements = vector_case_statements(vec);
    which->ticks = vec->ticks;
    which->chip = vec->chip;
    which->osc_ps = vec->osc_ps;
    which->clock_ps = vec->clock_ps;
}

event_source *vector_case_open(const vector *vec, const sim_config *config) {
    vector_timing timing = {
        .osc_ps = config->osc_ps,
        .latency_ps = (config->max_latency + 1) * config->clock_ps,
        .conformance = config->mode == SIM_CONFORMANCE,
    };
    return vector_open(vec, &timing);
}
