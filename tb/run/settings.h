/* What the user asked for, whichever command it was. */
#ifndef RUN_SETTINGS_H
#define RUN_SETTINGS_H

#include "compile/user_core.h"
#include "sim/config.h"

enum { SETTINGS_DEFAULT_SEED = 1, SETTINGS_FULL_EFFORT = 100 };

typedef enum { TRACE_DEFAULT, TRACE_NONE, TRACE_FAILED, TRACE_ALL } trace_choice;
typedef enum { CORE_SIGNALS_FIRST, CORE_SIGNALS_ALL, CORE_SIGNALS_NONE } core_signals_choice;

typedef struct {
    const char *command;
    argument_list operands;
    const lc75_chip *chip; /* or NULL */
    core_request core;     /* with the chip, clock, coverage and quiet filled in too */

    bool exact, conformance, every_clock, no_jumps, no_recheck, coverage;
    bool has_latency;
    unsigned min_latency, max_latency;
    ps_t clock_ps, osc_ps; /* or 0 */
    uint64_t seed;
    unsigned effort; /* percent of the usual bounds of holds and loops */

    const char *out;
    trace_choice trace;
    core_signals_choice core_signals;
    uint64_t trace_limit; /* in bytes of VCD */
    bool fst, quiet, fail_fast;
    uint64_t jobs;
    unsigned shard, shards; /* from 1 */
    ps_t timeout;

    /* The options that a command which repeats one case must carry, quoted for the shell. */
    char *repeat_options;
} run_settings;

static inline sim_bounds settings_bounds(const run_settings *settings) {
    sim_bounds full = SIM_DEFAULT_BOUNDS;
    return (sim_bounds){.ticks = full.ticks * settings->effort / SETTINGS_FULL_EFFORT,
                        .clocks = full.clocks * settings->effort / SETTINGS_FULL_EFFORT,
                        .rounds = full.rounds * settings->effort / SETTINGS_FULL_EFFORT};
}

#endif
