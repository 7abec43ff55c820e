#include "run/inspect.h"

#include <errno.h>
#include <string.h>

#include "run/pool.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/string_list.h"

/* A bundled core is built from its sources, as a user's is. */
static const dut_type *build_bundled(core_request request, diag *error) {
    g_autofree char *folder = paths_data("rtl", error);
    g_autofree char *name = g_strconcat(request.chip->name, ".f", NULL);
    g_autofree char *list = folder ? file_read(folder, name) : NULL;
    g_autoptr(GPtrArray) names = strings_new(), paths = strings_new();
    if (!list) {
        diag_set(error, NULL, 0, "cannot read the bundled rtl/%s", name);
        return NULL;
    }
    strings_split(names, list, "\n");
    for (char **file = strv(names); *file; file++)
        strings_addf(paths, "%s/%s", folder, *file);
    request.files = (argument_list){.items = (const char **)paths->pdata, .count = paths->len};
    request.top = request.chip->name;
    return user_core_load(&request, error);
}

static const dut_type *traced_core(inspector *self, const job_plan *plan, const lc75_chip *chip) {
    diag *fault = &self->faults[chip->id];
    core_request request = plan->settings->core;
    request.chip = chip;
    request.coverage = false;
    request.traced = true;
    if (!self->traced[chip->id] && !*fault->text)
        self->traced[chip->id] =
            plan->user_core ? user_core_load(&request, fault) : build_bundled(request, fault);
    return self->traced[chip->id];
}

typedef struct {
    const job_plan *plan;
    const dut_type *traced;
    job *work;
} errand;

static void begin(void *context, pool_task *task) {
    memcpy(task->data, ((errand *)context)->work, JOB_HEAD_SIZE);
}

static void work_on(void *context, pool_task *task) {
    const errand *what = context;
    job_run_inside(what->plan, task->data, what->traced, &task->pulse);
}

static bool died(void *context, pool_task *task, const char *how) {
    (void)context;
    g_autofree char *why = g_strconcat("the traced build ", how, NULL);
    job_note_no_signals(task->data, why);
    return false;
}

static bool done(void *context, pool_task *task) {
    memcpy(((errand *)context)->work, task->data, JOB_HEAD_SIZE);
    return true;
}

static void discard(void *context, pool_task *task) { (void)context, (void)task; }

bool inspect_is_possible(const job *work) { return work->traced && !work->second_worker; }

void inspect_case(inspector *self, const job_plan *plan, job *work) {
    errand what = {plan, traced_core(self, plan, work->which.chip), work};
    pool one = {.count = 1,
                .workers = 1,
                .data_size = sizeof(job),
                .timeout = plan->settings->timeout,
                .context = &what,
                .begin = begin,
                .work = work_on,
                .died = died,
                .done = done,
                .discard = discard};
    if (!what.traced)
        job_note_no_signals(work, self->faults[work->which.chip->id].text);
    else if (!pool_run(&one))
        job_note_no_signals(work, strerror(errno));
    if (!work->traced)
        job_remove_trace(work);
}

void inspector_free(inspector *self) {
    for (size_t i = 0; i < COUNT_OF(self->traced); i++)
        user_core_free(self->traced[i]);
}
