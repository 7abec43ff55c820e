/* Finds the signals that a z can reach, and the tokens that it passes on the way. */
#ifndef COMPILE_FLOAT_TRACE_H
#define COMPILE_FLOAT_TRACE_H

#include "compile/dataflow.h"

typedef struct {
    GArray *units;
    GArray *flows;       /* one for each */
    GHashTable *carried; /* the tokens through which a z passes */
    bool grew;
} tracer;

/* Of the modules from `top` down. It sets `floats` and `copied` in their signals. */
tracer tracer_run(const GPtrArray *files, const char *top);
void tracer_free(tracer *all);

flow_signal *find_signal(const tracer *all, const dataflow *flow, const token *name);
/* Can the expression be z? */
bool carries(tracer *all, const dataflow *flow, const token *at, const token *end);
/* Is any signal of this left side twinned? */
bool targets_twinned(const dataflow *flow, const token *from, const token *to);

static inline dataflow *flow_of(const tracer *all, const verilog_unit *unit) {
    return &g_array_index(all->flows, dataflow, unit - &g_array_index(all->units, verilog_unit, 0));
}

/* The twin of a net is read from it. Any other's is assigned beside it. */
static inline bool is_twinned(const flow_signal *signal) {
    return signal->floats && (signal->procedural || signal->array);
}

static inline bool goes(const flow_signal *signal, const char *directions) {
    return signal->direction && is_among(signal->direction, directions);
}

/* Verilator carries a z only out of a module, and not in an array. */
static inline bool has_twin_port(const flow_signal *signal) {
    return signal->floats && (goes(signal, " input ") || (signal->array && signal->direction));
}

/* An output register becomes a net, and its value moves to `_lo_NAME`. */
static inline bool is_moved(const flow_signal *signal) {
    return is_twinned(signal) && signal->direction && !has_twin_port(signal);
}

#endif
