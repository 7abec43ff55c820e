#include "sweep/estimate.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>
#include <time.h>

#include "run/heartbeat.h"
#include "run/pool.h"
#include "run/vector_case.h"

enum {
    TRIAL_CLOCKS = 2000000,
    /* What a hold and a loop usually take when the state does repeat. */
    USUAL_HOLD_TICKS = 20000,
    USUAL_ROUNDS = 16
};

typedef struct {
    const run_settings *settings;
    const dut_type *core;
    double seconds_per_tick;
} trial;

static void begin(void *context, pool_task *task) {
    (void)context;
    *(double *)task->data = 0;
}

/* In a worker, since the core may hang or crash. */
static void time_core(void *context, pool_task *task) {
    const trial *self = context;
    sim_config config = sim_defaults(self->core->chip, watch_core(self->core, &task->pulse));
    config.clock_ps = self->settings->clock_ps ? self->settings->clock_ps : config.clock_ps;
    config.pace = SIM_EVERY_CLOCK;
    config.no_jumps = true;
    g_autofree char *text = g_strdup_printf("write\nwait %" PRIu64 "T\n",
                                            TRIAL_CLOCKS * config.clock_ps / config.osc_ps + 1);
    sim_result result;
    vector *vec = vector_parse("trial", text, strlen(text), config.chip, &result.error);
    event_source *source = vector_case_open(vec, &config);
    clock_t start = clock();
    sim_run(&config, source, &result);
    if (result.status == SIM_PASSED)
        *(double *)task->data = (double)(clock() - start) / CLOCKS_PER_SEC * (double)config.osc_ps /
                                (double)result.duration;
    source->close(source);
    vector_free(vec);
}

static bool died(void *context, pool_task *task, const char *how) {
    (void)context, (void)task, (void)how;
    return false;
}

static bool done(void *context, pool_task *task) {
    ((trial *)context)->seconds_per_tick = *(double *)task->data;
    return true;
}

static char *roughly(double seconds) {
    return seconds < 100    ? g_strdup_printf("%.0f s", seconds + 0.5)
           : seconds < 6000 ? g_strdup_printf("%.0f min", seconds / 60)
                            : g_strdup_printf("%.1f hours", seconds / 3600);
}

void estimate_announce(const sweep_length *total, const run_settings *settings,
                       const dut_type *core) {
    trial self = {settings, core, 0};
    pool task = {.count = 1,
                 .workers = 1,
                 .data_size = sizeof(double),
                 .timeout = settings->timeout,
                 .context = &self,
                 .begin = begin,
                 .work = time_core,
                 .died = died,
                 .done = done,
                 .discard = begin};
    /* A core that fails so soon will not take long. */
    if (!pool_run(&task) || self.seconds_per_tick <= 0)
        return;
    sim_bounds bounds = settings_bounds(settings);
    uint64_t usual = total->ticks + total->holds * min_u64(USUAL_HOLD_TICKS, bounds.ticks) +
                     total->round_ticks * min_u64(USUAL_ROUNDS, bounds.rounds);
    uint64_t most = total->ticks + total->holds * bounds.ticks + total->round_ticks * bounds.rounds;
    double each = self.seconds_per_tick / (double)settings->jobs;
    g_autofree char *soon = roughly((double)usual * each), *late = roughly((double)most * each);
    fprintf(stderr,
            "lc75sim: this core has its own divider, so every clock runs: expect about %s, or up "
            "to %s if its state never repeats; --effort lowers the bounds\n",
            soon, late);
}
