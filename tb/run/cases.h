/* What a command hands to a batch: its cases, and how to play each. */
#ifndef RUN_CASES_H
#define RUN_CASES_H

#include <stdio.h>

#include "report/verdict.h"
#include "run/settings.h"
#include "sim/sim.h"

typedef struct {
    uint64_t index;
    char name[256];        /* unique for its chip; names its files. "seed-17", "keys/bounce" */
    const lc75_chip *chip; /* NULL: nothing is simulated, and `finish` gives the verdict */
    const char *file;      /* where it came from, or NULL; outlives the batch */
    bool is_vector;        /* the events' lines are lines of `file`, to be quoted in the report */
    unsigned statements;   /* how long that vector is */
    uint64_t ticks;        /* about how long it lasts, or 0 */
    const char *sweep;     /* the kind of sweep that it is part of, or NULL */
    unsigned scenes;       /* of that sweep */
    /* What repeats it alone, after "lc75sim COMMAND --chip C" and the shared options but for
     * --seed:
     * "--seed 17 --count 1". Quote users' text with shell_quote (system/escape.h). */
    char repeat[4400];
    uint32_t seed; /* for the core's first register values; if left 0, from --seed and `name` */
    /* What the case itself asks for. --clock and --osc win. With `clock_ps` every clock runs,
     * but a user's core keeps its own period. */
    ps_t clock_ps, osc_ps;
    bool every_clock, out_of_reset, explores;
    bool keep_time; /* a recording: it never waits for a core that is late */
} batch_case;

typedef struct batch batch;
struct batch {
    uint64_t count;
    void *context;
    report_extra extra;
    bool window;          /* trace failures alone unless asked, and only the moments around them */
    FILE *log;            /* for the verdicts; NULL is stdout. Nothing else writes to stdout */
    const char *activity; /* labels the progress bar; NULL if the cases show their own */
    const char *left_out; /* for the verdict: what these cases do not check, a line each; or NULL */

    /* Fills in a zeroed case. Quick, and the same in every process. */
    void (*describe)(const batch *cases, uint64_t index, batch_case *out);
    /* In a worker, perhaps several times: the same events from the start. NULL on error.
     * `config` has the mode, clock and oscillator of the run that will play them. */
    event_source *(*open)(const batch *cases, const batch_case *which, const sim_config *config,
                          diag *error);
    /* Optional; in a worker. The case as a vector, to be freed, which is shrunk and saved if it
     * fails. It opens with a one-line title. For a case that gives NULL, `open` serves. If
     * the case `explores`, this may run the core under `config`. */
    char *(*generate)(const batch *cases, const batch_case *which, const sim_config *config);
    /* Optional; once a user's core is built, before the first case. */
    void (*announce)(const batch *cases, const run_settings *settings, const dut_type *core);
    /* Optional; in the calling process, in order, before the case is reported. It may fail it. */
    void (*finish)(const batch *cases, const batch_case *which, sim_result *result);
};

#endif
