#include "run/batch.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report/console.h"
#include "report/failures.h"
#include "run/inspect.h"
#include "run/pool.h"
#include "system/escape.h"
#include "system/progress.h"

/* The progress bar counts in these parts of a case. */
enum { CASE_PARTS = 1000 };

/* The first failure of this many rules gets the core's own signals. */
enum { RULES_INSPECTED = 3 };

typedef struct {
    job_plan plan;
    FILE *log;
    ledger book;
    failure_list failures;
    inspector inside;
    unsigned inspected;
    uint64_t failed;
    progress bar;
    char label[96];
    cover_report *coverage;
} runner;

/* Shard K has cases K - 1, K - 1 + N, and so on. */
static uint64_t shard_size(const batch *cases, const run_settings *settings) {
    return cases->count / settings->shards + (settings->shard <= cases->count % settings->shards);
}

static void begin(void *context, pool_task *task) {
    const job_plan *plan = &((runner *)context)->plan;
    job *work = task->data;
    memset(work, 0, JOB_HEAD_SIZE + 1);
    uint64_t index = task->number * plan->settings->shards + plan->settings->shard - 1;
    plan->cases->describe(plan->cases, index, &work->which);
    work->which.index = index;
}

static void work_on(void *context, pool_task *task) {
    job_run(&((runner *)context)->plan, task->data, &task->pulse);
}

static bool died(void *context, pool_task *task, const char *how) {
    (void)context;
    job *work = task->data;
    job_forget_trace(work);
    if (work->second_worker)
        return false;
    work->second_worker = true;
    bool in_core = task->pulse % 2 == 1;
    if (work->judged && work->result.status == SIM_FAILED) {
        job_note(work, "in a further run of this case, %s %s", in_core ? "the core" : "the bench",
                 how);
        return true;
    }
    if (!in_core) {
        work->result = (sim_result){.status = SIM_ERROR};
        return diag_set(&work->result.error, work->which.file, 0, "the bench %s", how);
    }
    char *why = xasprintf("the core %s", how);
    work->result = (sim_result){.status = SIM_FAILED};
    fail_text(&work->result.failure, PS_NEVER, VERDICT_CORE_STOPPED, "running", "stopped", why);
    work->died_at = task->pulse;
    free(why);
    return true;
}

static char *repeat_command(const run_settings *settings, const job *work) {
    const batch_case *which = &work->which;
    char *text, *program = shell_quote(program_invocation_name);
    size_t size;
    FILE *to = text_stream(&text, &size);
    fprintf(to, "%s %s", program, *work->vector || which->is_vector ? "run" : settings->command);
    if (which->chip)
        fprintf(to, " --chip %s", which->chip->name);
    fputs(settings->repeat_options, to);
    if (*work->vector) {
        char *path = shell_quote(work->vector);
        fprintf(to, "%s %s%s", work->vector_options, *path == '-' ? "./" : "", path);
        free(path);
    } else {
        if (!which->seed && settings->seed != SETTINGS_DEFAULT_SEED)
            fprintf(to, " --seed %" PRIu64, settings->seed);
        fprintf(to, " %s", which->repeat);
    }
    fclose(to);
    free(program);
    return text;
}

/* To be freed. */
static char *whole_note(const run_settings *settings, const job *work) {
    if (!work->traced || !work->cut)
        return xstrdup(work->note);
    return xasprintf(
        "%s%sthe waveform reached its limit of %g MB (see --trace-limit), so it leaves some out%s",
        work->note, *work->note ? "; " : "", (double)settings->trace_limit / 1e6,
        work->result.failure.found ? " and keeps the part around the failure" : "");
}

static void inspect_leader(void *context, void *kept, char **note, bool *has_waveform) {
    runner *run = context;
    job *work = kept;
    if (run->inspected++ >= RULES_INSPECTED)
        return;
    inspect_case(&run->inside, &run->plan, work);
    *note = whole_note(run->plan.settings, work);
    *has_waveform = work->traced;
}

static void release_failures(runner *run) {
    failures_visit_leaders(&run->failures, inspect_leader, run);
    failures_release(&run->failures, run->log, &run->book);
}

/* `kept` is for inspect_leader, or NULL. */
static void record(runner *run, const verdict *one, void *kept) {
    bool quiet = run->plan.settings->quiet;
    if (!quiet || *one->note || run->failures.count + 1 == FAILURES_HELD)
        progress_end(&run->bar);
    if (one->result->status == SIM_PASSED) {
        ledger_add(&run->book, one);
        console_case(run->log, one, quiet);
        return;
    }
    run->failed++;
    failures_hold(&run->failures, one, kept);
    if (run->failures.count == FAILURES_HELD)
        release_failures(run);
}

static void show_progress(void *context, const pool_task *const *running, unsigned count,
                          uint64_t ended) {
    runner *run = context;
    uint64_t parts = ended * CASE_PARTS;
    for (unsigned i = 0; i < count; i++)
        parts += (uint64_t)(((const job *)running[i]->data)->part_played * CASE_PARTS);
    snprintf(run->label, sizeof run->label, "%s: %" PRIu64 " of %" PRIu64 ", %" PRIu64 " failed",
             run->plan.cases->activity, ended, run->bar.total / CASE_PARTS, run->failed);
    progress_show(&run->bar, parts);
}

static void report_job(runner *run, const job *work, const pool_task *task, void *kept) {
    const batch_case *which = &work->which;
    char *repeat = repeat_command(run->plan.settings, work);
    g_autofree char *note = whole_note(run->plan.settings, work);
    verdict one = {
        .chip = which->chip,
        .name = which->name,
        .file = *work->vector ? work->vector
                : which->file ? which->file
                              : "",
        .is_vector = *work->vector || (which->is_vector && which->file),
        .statements = which->statements,
        .sweep = which->sweep,
        .scenes = which->scenes,
        .result = &work->result,
        .osc_ps = work->osc_ps,
        .seconds = task->seconds,
        .note = note,
        .core_output = task->output,
        .layout = work->layout,
        .repeat = repeat,
        .diagram = work->diagram,
    };
    record(run, &one, kept);
    free(repeat);
}

static bool done(void *context, pool_task *task) {
    runner *run = context;
    const job_plan *plan = &run->plan;
    job *work = task->data;
    bool simulated_well = work->result.status == SIM_PASSED;
    if (!work->traced || (simulated_well && plan->trace != TRACE_ALL))
        job_remove_trace(work);
    core_signals_choice signals =
        inspect_is_possible(work) ? plan->settings->core_signals : CORE_SIGNALS_NONE;
    if (signals == CORE_SIGNALS_ALL)
        inspect_case(&run->inside, plan, work);
    bool may_lead = signals == CORE_SIGNALS_FIRST && work->result.status == SIM_FAILED;
    void *kept = may_lead ? g_memdup2(work, JOB_HEAD_SIZE) : NULL;
    if (plan->cases->finish)
        plan->cases->finish(plan->cases, &work->which, &work->result);
    report_job(run, work, task, kept);
    if (run->coverage && work->which.chip && verdict_kind_of(&work->result) == VERDICT_PASSED)
        cover_report_add(run->coverage, work->which.chip, work->which.name, &work->hits);
    return work->result.status == SIM_PASSED || !plan->settings->fail_fast;
}

/* What a case beyond the first failure left would depend on the number of jobs. */
static void discard(void *context, pool_task *task) {
    (void)context;
    job *work = task->data;
    job_remove_trace(work);
    if (*work->vector)
        unlink(work->vector);
}

static bool run_cases(runner *run, diag *error) {
    const run_settings *settings = run->plan.settings;
    uint64_t count = shard_size(run->plan.cases, settings);
    pool tasks = {
        .count = count,
        .workers = (unsigned)min_u64(settings->jobs, count),
        .data_size = sizeof(job),
        .timeout = settings->timeout,
        .show_output = run->plan.cases->count == 1,
        .context = run,
        .begin = begin,
        .work = work_on,
        .died = died,
        .done = done,
        .discard = discard,
        .waiting = run->plan.cases->activity ? show_progress : NULL,
    };
    run->bar = progress_start(run->label, count * CASE_PARTS);
    bool ran =
        pool_run(&tasks) || diag_set(error, NULL, 0, "cannot start a worker: %s", strerror(errno));
    progress_end(&run->bar);
    release_failures(run);
    run->book.run.not_run = count - tally_cases(&run->book.run.total);
    return ran;
}

/* A failed case of its own, so that JUnit and the report agree with the exit status. */
static void fail_if_nothing_compared(runner *run) {
    const tally *total = &run->book.run.total;
    if (total->cases[VERDICT_EMPTY] < tally_cases(total))
        return;
    sim_result result = {.status = SIM_FAILED};
    fail_text(&result.failure, PS_NEVER, "", "", "",
              "nothing was compared, so this run says nothing about the core");
    unsigned group = 0;
    while (group < LC75_CHIP_COUNT && !tally_cases(&run->book.run.group[group]))
        group++;
    verdict one = {.chip = group < LC75_CHIP_COUNT ? lc75_chip_get((lc75_id)group) : NULL,
                   .name = "anything compared",
                   .file = "lc75sim",
                   .result = &result};
    one.note = one.core_output = one.layout = one.repeat = one.diagram = "";
    ledger_add(&run->book, &one);
    console_case(run->log, &one, false);
}

static int conclude(runner *run) {
    const summary *totals = &run->book.run;
    diag error;
    fail_if_nothing_compared(run);
    char *report = ledger_write(&run->book, &error);
    int status = totals->total.cases[VERDICT_ERROR]    ? EXIT_UNCHECKED
                 : totals->total.cases[VERDICT_FAILED] ? EXIT_FAILED
                                                       : EXIT_PASSED;
    if (!report)
        status = diag_report(&error);
    if (run->coverage && !cover_report_close(run->coverage, run->log, &error))
        status = diag_report(&error);
    console_summary(run->log, totals, report);
    console_last_line(run->log, totals);
    free(report);
    return status;
}

static bool load_core(runner *run, diag *error) {
    const run_settings *settings = run->plan.settings;
    if (!core_requested(&settings->core))
        return true;
    core_request request = settings->core;
    request.chip = settings->chip;
    const dut_type *core = run->plan.user_core = user_core_load(&request, error);
    if (!core)
        return false;
    run->book.run.core = core->name;
    run->book.run.unchecked = dut_unchecked(core);
    if (core->osc == DUT_OSC_DIVIDER && settings->osc_ps)
        return diag_set(error, NULL, 0, "--osc cannot act on a core that has its own divider");
    return true;
}

/* A shard counts in a folder of its own, as the counts of an earlier run are cleared. */
static bool open_coverage(runner *run, diag *error) {
    const run_settings *settings = run->plan.settings;
    char *folder = settings->shards == 1 ? xstrdup(settings->out)
                                         : xasprintf("%s/shard-%u-of-%u", settings->out,
                                                     settings->shard, settings->shards);
    run->coverage = cover_report_open(folder, run->plan.user_core, error);
    free(folder);
    return run->coverage != NULL;
}

static bool prepare(runner *run, diag *error) {
    const run_settings *settings = run->plan.settings;
    const batch *cases = run->plan.cases;
    uint64_t count = cases->count;
    if (shard_size(cases, settings) == 0)
        return diag_set(error, NULL, 0,
                        "shard %u/%u has no case: there are only %" PRIu64 " in all",
                        settings->shard, settings->shards, count);
    if (!ledger_open(&run->book, settings->out, (shard_id){settings->shard, settings->shards},
                     error) ||
        !load_core(run, error))
        return false;
    run->book.run.extra = run->plan.cases->extra;
    run->book.run.command = settings->command;
    run->book.run.conformance = settings->conformance || (run->plan.user_core && !settings->exact);
    run->book.run.left_out = cases->left_out;
    if (cases->announce && run->plan.user_core)
        cases->announce(cases, settings, run->plan.user_core);
    return !settings->coverage || open_coverage(run, error);
}

int batch_run(const batch *cases, const run_settings *settings) {
    trace_choice usual = cases->window ? TRACE_FAILED : TRACE_ALL;
    runner run = {
        .plan = {cases, settings, NULL, settings->trace ? settings->trace : usual},
        .log = cases->log ? cases->log : stdout,
    };
    diag error;
    int status =
        prepare(&run, &error) && run_cases(&run, &error) ? conclude(&run) : diag_report(&error);
    ledger_close(&run.book);
    inspector_free(&run.inside);
    if (run.plan.user_core)
        user_core_free(run.plan.user_core);
    return status;
}
