#include "run/job.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report/verdict.h"
#include "run/case_name.h"
#include "run/heartbeat.h"
#include "run/shrink_case.h"
#include "run/vector_case.h"
#include "system/owned.h"

enum { MAX_VECTOR_NUMBER = 100 };

char *job_stem(const job_plan *plan, const job *work) {
    const char *folder = plan->settings->out;
    char *name = name_stem(work->which.chip, work->which.name);
    char *stem = xasprintf("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    free(name);
    return stem;
}

static sim_config configure(const job_plan *plan, const batch_case *which,
                            volatile uint64_t *pulse) {
    const run_settings *settings = plan->settings;
    const dut_type *core = plan->user_core ? plan->user_core : dut_bundled(which->chip);
    sim_config config = sim_defaults(which->chip, watch_core(core, pulse));
    if (settings->exact || settings->conformance)
        config.mode = settings->exact ? SIM_EXACT : SIM_CONFORMANCE;
    if (settings->has_latency) {
        config.min_latency = settings->min_latency;
        config.max_latency = settings->max_latency;
    }
    ps_t own_clock = core->bundled ? which->clock_ps : 0;
    if (settings->clock_ps || own_clock)
        config.clock_ps = settings->clock_ps ? settings->clock_ps : own_clock;
    if (core->osc != DUT_OSC_DIVIDER && (settings->osc_ps || which->osc_ps))
        config.osc_ps = settings->osc_ps ? settings->osc_ps : which->osc_ps;
    if (settings->every_clock || which->every_clock || which->clock_ps ||
        core->osc == DUT_OSC_DIVIDER)
        config.pace = SIM_EVERY_CLOCK;
    config.seed = which->seed ? which->seed : name_seed(settings->seed, which->name);
    config.no_jumps = settings->no_jumps;
    config.bounds = settings_bounds(settings);
    config.out_of_reset = which->out_of_reset;
    config.keep_time = which->keep_time;
    return config;
}

/* What the core prints in later runs would only repeat the first. */
static void silence(void) {
    int nothing = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (nothing < 0)
        return;
    dup2(nothing, STDOUT_FILENO);
    dup2(nothing, STDERR_FILENO);
    close(nothing);
}

static void note_progress(void *context, ps_t now) {
    job *work = context;
    uint64_t ticks = work->generated ? work->generated->ticks : work->which.ticks;
    work->part_played = (float)min_u64(now / work->osc_ps, ticks) / (float)(ticks + 1);
}

static void judge(const job_plan *plan, job *work, const sim_config *config) {
    sim_config first = *config;
    first.progress.show = note_progress;
    first.progress.context = work;
    if (plan->settings->coverage)
        first.observer = cover_watch(config, &work->hits);
    if (plan->trace == TRACE_ALL)
        job_play_recorded(plan, work, work->generated, &first, &work->result);
    else
        job_play(plan, work, work->generated, &first, &work->result);
    free(first.observer);
    work->judged = true;
}

/* Skipping idle clocks blurs the time of a failure, and can fail a core that counts them.
 * Returns the configuration whose result stands. */
static sim_config recheck(const job_plan *plan, job *work, const sim_config *config) {
    sim_config careful = *config;
    careful.pace = config->core->bundled ? SIM_SETTLE : SIM_EVERY_CLOCK;
    sim_result second;
    job_play_recorded(plan, work, work->generated, &careful, &second);
    if (second.status == SIM_PASSED && config->core->bundled) {
        job_note(work, "it fails only while idle clocks are skipped");
        job_forget_trace(work);
        return *config;
    }
    if (second.status == SIM_PASSED)
        job_note(work, "it passes only when every clock runs; --every-clock saves the first try");
    work->result = second;
    return careful;
}

/* Beside a vector of that name that the user has edited, it takes a number. */
static void save_vector(const job_plan *plan, job *work, const char *text) {
    char *stem = job_stem(plan, work), path[PATH_MAX];
    diag error;
    snprintf(path, sizeof path, "%s.vec", stem);
    for (unsigned number = 2; !owned_save(path, text, "# ", "", &error); number++) {
        if (number > MAX_VECTOR_NUMBER) {
            job_note(work, "no vector: %s", error.text);
            *path = '\0';
            break;
        }
        snprintf(path, sizeof path, "%s.%u.vec", stem, number);
    }
    memcpy(work->vector, path, strlen(path) + 1);
    free(stem);
}

/* The name that `lc75sim run` gives the saved vector. To be freed. */
static char *vector_name(const job *work) {
    const char *name = basename(work->vector);
    return xasprintf("%.*s", (int)(strlen(name) - (*name ? strlen(".vec") : 0)), name);
}

/* The options with which `lc75sim run` plays the saved vector as `config` did. */
static void name_vector_options(job *work, const sim_config *config, bool every_clock) {
    char *name = vector_name(work), seed[32] = "";
    if (config->seed != name_seed(SETTINGS_DEFAULT_SEED, name))
        snprintf(seed, sizeof seed, " --seed %" PRIu32, name_run_seed(config->seed, name));
    snprintf(work->vector_options, sizeof work->vector_options, "%s%s", seed,
             every_clock ? " --every-clock" : "");
    free(name);
}

/* Takes the vector's failure for the case's, if it has one. */
static bool adopt(const job_plan *plan, job *work, const vector *vec, const sim_config *config,
                  bool every_clock) {
    sim_result result;
    job_play_recorded(plan, work, vec, config, &result);
    if (result.status != SIM_FAILED) {
        job_forget_trace(work);
        return false;
    }
    work->result = result;
    name_vector_options(work, config, every_clock);
    return true;
}

/* Shrinks under `search`. The vector must fail under `config` too, and best with no --seed. */
static bool try_shrinking(const job_plan *plan, job *work, const sim_config *search,
                          const sim_result *failed, const sim_config *config, bool every_clock) {
    char *text = shrink_case(work->text, search, failed);
    save_vector(plan, work, text);
    char *name = vector_name(work);
    sim_config usual = *config;
    usual.seed = name_seed(SETTINGS_DEFAULT_SEED, name);
    diag ignored;
    vector *vec = vector_parse(name, text, strlen(text), config->chip, &ignored);
    bool fails = vec && (adopt(plan, work, vec, &usual, every_clock) ||
                         adopt(plan, work, vec, config, every_clock));
    if (fails)
        work->which.statements = vector_case_statements(vec);
    vector_free(vec);
    free(name);
    free(text);
    return fails;
}

static void save_unshrunk(const job_plan *plan, job *work, const sim_config *config) {
    save_vector(plan, work, work->text);
    work->which.statements = vector_case_statements(work->generated);
    name_vector_options(work, config, false);
}

static void shrink_and_save(const job_plan *plan, job *work, const sim_config *quick,
                            const sim_result *quick_result, const sim_config *config) {
    bool slower = config->pace == SIM_EVERY_CLOCK && quick->pace != SIM_EVERY_CLOCK;
    if (!try_shrinking(plan, work, quick, quick_result, config, false) &&
        !(slower && try_shrinking(plan, work, config, &work->result, config, true)))
        save_unshrunk(plan, work, config);
}

/* Runs the failure once more for its trace. The verdict stands whatever that run finds. */
static void record_failure(const job_plan *plan, job *work, const sim_config *config) {
    sim_result again;
    job_play_recorded(plan, work, work->generated, config, &again);
    if (again.status == SIM_FAILED)
        work->result = again;
    else
        job_forget_trace(work);
}

static void advise(job *work, const sim_config *config) {
    const check_failure *failure = &work->result.failure;
    if (config->mode == SIM_CONFORMANCE && !failure->in_model &&
        verdict_is_assumed(work->which.name))
        job_note(work, "the vector is about assumed facts, but this rule is not one of them");
}

static void explain(const job_plan *plan, job *work, const sim_config *quick) {
    sim_result quick_result = work->result;
    sim_config config = *quick;
    bool blurred = quick->core->bundled || work->result.reach.skipped_unproved;
    if (quick->pace == SIM_SKIP_IDLE && blurred && !plan->settings->no_recheck)
        config = recheck(plan, work, quick);
    if (work->result.status != SIM_FAILED)
        return;
    advise(work, &config);
    if (work->generated)
        shrink_and_save(plan, work, quick, &quick_result, &config);
    if (!*work->diagram)
        record_failure(plan, work, &config);
}

/* After a worker that hung or crashed, it does only what is known to be safe. */
static void explain_with_care(const job_plan *plan, job *work, const sim_config *config) {
    char why[sizeof work->result.failure.rule];
    memcpy(why, work->result.failure.rule, sizeof why);
    if (work->generated)
        save_unshrunk(plan, work, config);
    if (work->died_at == 1)
        return; /* in `create`, before time began */
    if (work->died_at)
        watch_stop_at(work->died_at, why);
    record_failure(plan, work, config);
}

/* The worker's end frees what this makes. */
static bool generate(const batch *cases, job *work, const sim_config *config) {
    if (work->which.explores && work->died_at) {
        /* The search stops where the first worker died. No later run can be stopped there. */
        watch_stop_at(work->died_at, "");
        work->died_at = 1;
    }
    work->text = cases->generate ? cases->generate(cases, &work->which, config) : NULL;
    if (!work->text)
        return true;
    work->generated =
        vector_parse(work->which.name, work->text, strlen(work->text), NULL, &work->result.error);
    if (!work->generated)
        work->result.status = SIM_ERROR;
    return work->generated != NULL;
}

void job_run(const job_plan *plan, job *work, volatile uint64_t *pulse) {
    if (!work->which.chip) {
        work->judged = true;
        return;
    }
    sim_config config = configure(plan, &work->which, pulse);
    work->osc_ps = config.osc_ps;
    if (!generate(plan->cases, work, &config))
        return;
    if (!work->second_worker)
        judge(plan, work, &config);
    if (work->result.status != SIM_FAILED)
        return;
    silence();
    if (work->second_worker)
        explain_with_care(plan, work, &config);
    else
        explain(plan, work, &config);
}

void job_run_inside(const job_plan *plan, job *work, const dut_type *traced,
                    volatile uint64_t *pulse) {
    diag error;
    work->text = NULL; /* both were another worker's */
    work->generated = NULL;
    silence();
    /* What was shrunk is known only from its file. */
    if (*work->vector && !(work->generated = vector_load(work->vector, work->which.chip, &error))) {
        job_note_no_signals(work, error.text);
        return;
    }
    sim_config config = configure(plan, &work->which, pulse);
    if (!work->generated && !generate(plan->cases, work, &config))
        return;
    config.core = watch_core(traced, pulse);
    config.seed = work->traced_seed;
    job_play_inside(plan, work, work->generated, &config, traced);
}
