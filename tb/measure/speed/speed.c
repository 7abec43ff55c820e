/* The measures of `make bench` that are taken within one process. Each prints one number, from
 * CPU time. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "measure/speed/stimulus.h"
#include "run/vector_case.h"
#include "sim/sim.h"

static const double SECONDS_PER_MEASURE = 0.3;

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static sim_config every_clock(const vector *vec) {
    sim_config config = sim_defaults(vec->chip, dut_bundled(vec->chip));
    config.pace = SIM_EVERY_CLOCK;
    config.clock_ps = vec->clock_ps;
    config.osc_ps = vec->osc_ps;
    return config;
}

/* A source, and then a time with the bus at rest. */
typedef struct {
    event_source source;
    event_source *first;
    ps_t rest;
} rested_source;

static int next_or_rest(event_source *source, event *out, diag *error) {
    rested_source *self = (rested_source *)source;
    int more = self->first ? self->first->next(self->first, out, error) : 0;
    if (more || !self->first)
        return more;
    self->first = NULL;
    *out = (event){.kind = EVENT_WAIT, .delay = self->rest};
    return 1;
}

static const sim_result *play(const vector *vec, const sim_config *config, ps_t rest) {
    static sim_result result;
    event_source *source = vector_case_open(vec, config);
    rested_source rested = {{.next = next_or_rest}, source, rest};
    sim_run(config, &rested.source, &result);
    source->close(source);
    if (result.status != SIM_PASSED || (config->core && !result.compared)) {
        fprintf(stderr, "%s did not pass, so its speed means nothing\n", vec->path);
        exit(EXIT_FAILED);
    }
    return &result;
}

/* Clocks a second, or simulated seconds a second when idle clocks are skipped. */
static double run_rate(const vector *vec, const sim_config *config, ps_t rest) {
    double start = seconds_now(), work = 0, spent;
    do {
        const sim_result *result = play(vec, config, rest);
        work +=
            config->pace == SIM_EVERY_CLOCK ? (double)result->clocks : seconds_of(result->duration);
    } while ((spent = seconds_now() - start) < SECONDS_PER_MEASURE);
    return work / spent;
}

/* The most that the core gives behind the shim: the oscillator runs, and nothing else happens. */
static double shim_rate(const vector *vec) {
    enum { CLOCKS = 100000 };
    const dut_type *type = dut_bundled(vec->chip);
    dut *core = type->create(type, 1);
    double start = seconds_now(), clocks = 0, spent;
    do {
        dut_stretch stretch = {.clocks = CLOCKS, .step = vec->clock_ps, .wrap = vec->osc_ps};
        while (stretch.clocks)
            core->run(core, &stretch);
        clocks += CLOCKS;
    } while ((spent = seconds_now() - start) < SECONDS_PER_MEASURE);
    core->destroy(core);
    return clocks / spent;
}

typedef struct {
    sim_observer observer;
    lc75 model;
} model_keeper;

static void keep_model(sim_observer *observer, const sim_moment *moment) {
    ((model_keeper *)observer)->model = *moment->model;
}

/* Nanoseconds for one call that advances the model, as the vector leaves it, by `seconds`. */
static double model_cost(const vector *vec, uint64_t seconds) {
    model_keeper last = {.observer.see = keep_model};
    sim_config config = sim_defaults(vec->chip, NULL);
    config.observer = &last.observer;
    play(vec, &config, 0);

    enum { CALLS = 2000000 };
    double start = seconds_now();
    for (unsigned call = 0; call < CALLS; call++)
        lc75_advance(&last.model, seconds * vec->chip->fosc_typ);
    return (seconds_now() - start) / CALLS * 1e9;
}

static bool measure(const char *what, const vector *vec) {
    sim_config checked = every_clock(vec);
    sim_config skipping = sim_defaults(vec->chip, checked.core);
    skipping.no_jumps = true; /* the pauses have rows of their own */
    if (!strcmp(what, "checked")) {
        printf("%g\n", run_rate(vec, &checked, 0));
    } else if (!strcmp(what, "skipping")) {
        printf("%g\n", run_rate(vec, &skipping, 0));
    } else if (!strcmp(what, "resting")) {
        printf("%g\n", run_rate(vec, &skipping, PS_S));
    } else if (!strcmp(what, "shim")) {
        printf("%g\n", shim_rate(vec));
    } else if (!strcmp(what, "second") || !strcmp(what, "hour")) {
        printf("%g\n", model_cost(vec, !strcmp(what, "hour") ? 3600 : 1));
    } else {
        return false;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc == 3 && !strcmp(argv[1], "stimulus") && lc75_chip_find(argv[2])) {
        stimulus_write(stdout, lc75_chip_find(argv[2]));
        return EXIT_PASSED;
    }
    diag error;
    diag_set(&error, NULL, 0,
             "usage: speed checked|skipping|resting|shim|second|hour VECTOR, or stimulus CHIP");
    vector *vec = argc == 3 ? vector_load(argv[2], NULL, &error) : NULL;
    bool done = vec && measure(argv[1], vec);
    if (vec)
        vector_free(vec);
    return done ? EXIT_PASSED : diag_report(&error);
}
