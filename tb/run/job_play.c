/* One run of a case, with or without its waveform. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "run/job_files.h"
#include "run/vector_case.h"
#include "system/escape.h"
#include "wave/diagram.h"

void job_note(job *work, const char *format, ...) {
    size_t used = strlen(work->note);
    if (used && used + 2 < sizeof work->note)
        used = (size_t)(stpcpy(work->note + used, "; ") - work->note);
    va_list args;
    va_start(args, format);
    vsnprintf(work->note + used, sizeof work->note - used, format, args);
    va_end(args);
}

void job_note_no_signals(job *work, const char *why) {
    static const char label[] = "lc75sim: error: ";
    job_note(work, "the waveform lacks the core's own signals: %s",
             why + (g_str_has_prefix(why, label) ? strlen(label) : 0));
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

/* What was expected of the core is worked out only for a case that is known to fail. */
recording_plan job_recording_plan(const job_plan *plan, const job *work, const sim_config *config,
                                  vcd_writer *vcd) {
    bool whole = plan->trace == TRACE_ALL || !plan->cases->window;
    return (recording_plan){.core = config->core,
                            .expected = config->mode == SIM_CONFORMANCE &&
                                        work->result.status == SIM_FAILED,
                            .vcd = vcd,
                            .from = whole ? 0 : PS_NEVER,
                            .limit = plan->settings->trace_limit};
}

void job_play_recorded(const job_plan *plan, job *work, const vector *vec, const sim_config *config,
                       sim_result *result) {
    diag error = {""};
    vcd_writer vcd;
    recording_plan what = job_recording_plan(plan, work, config, &vcd);
    job_forget_trace(work);
    vcd_begin(&vcd, NULL, config->chip, config->core, what.expected);
    if (plan->trace != TRACE_NONE)
        vcd.file = job_open_waveform(plan, work, &vcd, NULL, &error);
    if (!vcd.file)
        what.vcd = NULL;

    recording tape;
    recording_begin(&tape, what);
    sim_config observed = *config;
    tape.observer.next = config->observer;
    observed.observer = &tape.observer;
    job_play(plan, work, vec, &observed, result);
    recording_end(&tape, &result->failure);

    bool written = vcd.file && job_close_waveform(plan, work, vcd.file, &error);
    if (recording_count(&tape) > 0) {
        focus view = focus_on(config, &result->failure, &tape);
        if (view.failed && (what.expected || config->mode == SIM_EXACT))
            draw_diagram(work, &view, &tape);
        work->traced = written && job_write_layout(plan, work, &view, NULL, &error);
    }
    work->cut = tape.cut;
    work->traced_seed = config->seed;
    recording_free(&tape);
    if (*error.text && !strstr(work->note, "no waveform"))
        job_note(work, "no waveform: %s", error.text);
}
