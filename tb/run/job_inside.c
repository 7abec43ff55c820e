/* One more run of a case, on a traced build, for a waveform with the core's own signals. */
#include <errno.h>
#include <string.h>

#include "report/verdict.h"
#include "run/job_files.h"
#include "system/escape.h"
#include "util/units.h"
#include "wave/merge.h"
#include "wave/probe.h"

/* Around a failure. VHDL takes a hundred times as long for each clock. */
enum { WINDOW_CLOCKS = 1 << 20, VHDL_WINDOW_CLOCKS = 1 << 17, WINDOW_BYTES = 40 << 20 };

/* The least that a clock's two edges take in a VCD. */
enum { CLOCK_BYTES = 20 };

/* A traced build has more variables, so the same seed starts its registers otherwise. */
enum { REGISTER_SEEDS = 16 };

static struct {
    const dut_type *real;
    uint32_t shift;
} reseeding;

/* The seed of the run also sets the clock's phase, which must stay. */
static dut *create_reseeded(const dut_type *type, uint32_t seed) {
    (void)type;
    return reseeding.real->create(reseeding.real, seed + reseeding.shift);
}

typedef enum { UNLIKE, SAME_RULE, SAME } likeness;

static likeness compare(const sim_result *result, const sim_result *verdict) {
    const check_failure *a = &result->failure, *b = &verdict->failure;
    if (result->status != verdict->status || !verdict_same_but_for_numbers(a->rule, b->rule))
        return UNLIKE;
    return a->time == b->time && !strcmp(a->signal, b->signal) ? SAME : SAME_RULE;
}

typedef struct {
    const job_plan *plan;
    job *work;
    const vector *vec;
    const dut_type *traced;
    sim_config config;
    diag error;
} inspection;

static probe_window choose_window(const inspection *in, const check_failure *failure) {
    const run_settings *settings = in->plan->settings;
    bool whole = settings->core_signals == CORE_SIGNALS_ALL;
    probe_window window = {.failure = failure->found ? failure->time : PS_NEVER,
                           .to = PS_NEVER,
                           .bytes = settings->trace_limit / 8 * 5};
    uint64_t clocks = window.bytes / CLOCK_BYTES;
    if (!whole) {
        window.bytes = min_u64(window.bytes, WINDOW_BYTES);
        clocks = user_core_has_vhdl(in->traced) ? VHDL_WINDOW_CLOCKS : WINDOW_CLOCKS;
        window.to = window.failure + clocks / 8 * in->config.clock_ps;
    }
    if (failure->found && failure->time / in->config.clock_ps > clocks)
        window.from = failure->time - clocks * in->config.clock_ps;
    return window;
}

static void write_files(inspection *in, const recording *tape, const check_failure *failure) {
    probe_findings found = probe_finish();
    job *work = in->work;
    vcd_writer *vcd = tape->plan.vcd;
    focus view = focus_on(&in->config, failure, tape);
    if (view.failed && found.from < view.time)
        view.to = min_u64(view.to, max_u64(found.to, view.time + (view.time - view.from) / 8));
    if (!found.readable)
        job_note(work, "some of the VHDL's signals are missing: GHDL's waveform was unreadable");
    work->traced = false;
    FILE *file = job_open_waveform(in->plan, work, vcd, found.signals, &in->error);
    if (!file)
        return;
    merge_changes(file, vcd->file, found.pieces);
    work->traced = job_close_waveform(in->plan, work, file, &in->error) &&
                   job_write_layout(in->plan, work, &view, found.signals, &in->error);
    work->cut = tape->cut || (in->plan->settings->core_signals == CORE_SIGNALS_ALL &&
                              (found.full || found.from > 0));
}

static void begin_tape(const inspection *in, recording *tape, vcd_writer *vcd, FILE *changes,
                       ps_t from) {
    sim_config config = in->config;
    if (!in->plan->user_core)
        config.core = dut_bundled(config.chip);
    recording_plan plan = job_recording_plan(in->plan, in->work, &config, vcd);
    plan.from = min_u64(plan.from, from);
    plan.limit /= 4;
    vcd_begin(vcd, changes, config.chip, config.core, plan.expected);
    recording_begin(tape, plan);
    config.observer = &tape->observer;
    /* Only the linked core shows `control` and `shift` beside its pins. */
    if (!in->plan->user_core)
        job_play(in->plan, in->work, in->vec, &config, &(sim_result){0});
}

/* Writes the files if the run ends as `wanted` did. */
static bool record(inspection *in, const sim_result *wanted) {
    sim_config config = in->config;
    probe_window window = choose_window(in, &wanted->failure);
    FILE *changes = tmpfile();
    if (!changes)
        return diag_set(&in->error, NULL, 0, "cannot make a temporary file: %s", strerror(errno));
    vcd_writer vcd;
    recording tape;
    begin_tape(in, &tape, &vcd, changes, window.from);
    config.observer = in->plan->user_core ? &tape.observer : NULL;
    bool same = probe_open(&config, in->traced, config.core, window, &in->error);
    if (same) {
        sim_result result;
        job_play(in->plan, in->work, in->vec, &config, &result);
        recording_end(&tape, &result.failure);
        same = compare(&result, wanted) == SAME;
        if (same && (fflush(changes) != 0 || ferror(changes)))
            diag_set(&in->error, NULL, 0, "cannot write a temporary file: %s", strerror(errno));
        else if (same)
            write_files(in, &tape, &result.failure);
        probe_close();
    }
    recording_free(&tape);
    fclose(changes);
    return same;
}

/* Leaves the best of them in `reseeding`. */
static likeness try_seeds(const inspection *in, sim_result *nearest) {
    likeness best = UNLIKE;
    uint32_t best_shift = 0;
    for (reseeding.shift = 0; reseeding.shift < REGISTER_SEEDS && best != SAME; reseeding.shift++) {
        sim_result result;
        job_play(in->plan, in->work, in->vec, &in->config, &result);
        likeness found = compare(&result, &in->work->result);
        if (found > best) {
            best = found;
            best_shift = reseeding.shift;
            *nearest = result;
        }
    }
    reseeding.shift = best_shift;
    return best;
}

void job_play_inside(const job_plan *plan, job *work, const vector *vec, const sim_config *config,
                     const dut_type *traced) {
    inspection in = {plan, work, vec, traced, *config, {""}};
    dut_type core = *config->core;
    core.create = create_reseeded;
    reseeding.real = config->core;
    in.config.core = &core;
    in.config.pace = SIM_EVERY_CLOCK;

    sim_result nearest;
    if (!record(&in, &work->result) && !*in.error.text) {
        likeness found = try_seeds(&in, &nearest);
        if (found == UNLIKE || !record(&in, &nearest))
            job_note_no_signals(work, "a traced build that runs every clock does otherwise");
        else if (found == SAME_RULE)
            job_note(work,
                     "the waveform's registers start with other random values: %s fails at %s",
                     nearest.failure.signal, units_time(nearest.failure.time).text);
    }
    if (*in.error.text)
        job_note_no_signals(work, in.error.text);
}
