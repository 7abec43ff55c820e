/* One run of a case, with or without its waveform. */
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "run/job.h"
#include "run/vector_case.h"
#include "system/escape.h"
#include "system/owned.h"
#include "wave/diagram.h"
#include "wave/gtkw.h"

enum { VCD_BUFFER = 64 << 10 };

void job_note(job *work, const char *format, ...) {
    size_t used = strlen(work->note);
    if (used && used + 2 < sizeof work->note)
        used = (size_t)(stpcpy(work->note + used, "; ") - work->note);
    va_list args;
    va_start(args, format);
    vsnprintf(work->note + used, sizeof work->note - used, format, args);
    va_end(args);
}

void job_play(const job_plan *plan, const job *work, const vector *vec, const sim_config *config,
              sim_result *result) {
    *result = (sim_result){.status = SIM_ERROR};
    event_source *source =
        vec ? vector_case_open(vec, config)
            : plan->cases->open(plan->cases, &work->which, config, &result->error);
    if (source) {
        sim_run(config, source, result);
        source->close(source);
    }
}

void job_forget_trace(job *work) {
    work->traced = false;
    *work->diagram = '\0';
}

void job_remove_trace(job *work) {
    if (*work->waveform)
        unlink(work->waveform);
    if (*work->layout)
        unlink(work->layout);
    *work->waveform = *work->layout = '\0';
    work->traced = false;
}

/* Opens the job's file, which it names the first time, with our mark between `open` and `close`. */
static FILE *open_marked(const job_plan *plan, const job *work, char path[PATH_MAX],
                         const char *extension, const char *open, const char *close, diag *error) {
    const run_settings *settings = plan->settings;
    if (!*path) {
        char *stem = job_stem(plan, work), *reserved = owned_reserve(stem, extension, error);
        snprintf(path, PATH_MAX, "%s", reserved ? reserved : "");
        free(stem);
        free(reserved);
        if (!*path)
            return NULL;
    }
    FILE *file = fopen(path, "we");
    if (!file) {
        diag_set(error, path, 0, "cannot write: %s", strerror(errno));
        return NULL;
    }
    static char buffer[VCD_BUFFER]; /* one file is open at a time */
    setvbuf(file, buffer, _IOFBF, sizeof buffer);
    fputs(open, file);
    owned_put_mark(file, path, (shard_id){settings->shard, settings->shards});
    fputs(close, file);
    fflush(file); /* so that a file cut short is still known for ours */
    return file;
}

static bool write_layout(const job_plan *plan, job *work, const focus *view, diag *error) {
    FILE *file = open_marked(plan, work, work->layout, "gtkw", "[*] ", "\n", error);
    if (!file)
        return false;
    gtkw_write(file, basename(work->layout), basename(work->waveform), view);
    return owned_close(file, work->layout, error);
}

static void draw_diagram(job *work, const focus *view, const recording *tape) {
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    diagram_write(to, view, tape);
    fclose(to);
    if (size < sizeof work->diagram)
        memcpy(work->diagram, text, size + 1);
    free(text);
}

void job_play_recorded(const job_plan *plan, job *work, const vector *vec, const sim_config *config,
                       sim_result *result) {
    diag error = {""};
    vcd_writer vcd;
    FILE *file = NULL;
    job_forget_trace(work);
    if (plan->trace != TRACE_NONE)
        file = open_marked(plan, work, work->waveform, "vcd", "$comment ", " $end\n", &error);
    if (file)
        vcd_begin(&vcd, file, config->chip, config->core);

    recording tape;
    recording_begin(&tape, config->core, file ? &vcd : NULL,
                    plan->trace == TRACE_ALL || !plan->cases->window);
    sim_config observed = *config;
    tape.observer.next = config->observer;
    observed.observer = &tape.observer;
    job_play(plan, work, vec, &observed, result);
    recording_end(&tape, &result->failure);

    bool written = file && owned_close(file, work->waveform, &error);
    if (recording_count(&tape) > 0) {
        focus view = focus_on(config, &result->failure, &tape);
        if (view.failed)
            draw_diagram(work, &view, &tape);
        work->traced = written && write_layout(plan, work, &view, &error);
    }
    recording_free(&tape);
    if (*error.text && !strstr(work->note, "no waveform"))
        job_note(work, "no waveform: %s", error.text);
}
