/* One case in its worker: the verdict, and then whatever explains a failure. */
#ifndef RUN_JOB_H
#define RUN_JOB_H

#include <limits.h>

#include "cover/cover.h"
#include "run/cases.h"
#include "vector/vector.h"
#include "wave/recording.h"

enum { JOB_DIAGRAM_SIZE = 128 << 10 };

/* In memory shared with the parent, so what is in it outlives a worker that dies. */
typedef struct {
    batch_case which;
    bool judged;
    sim_result result;
    ps_t osc_ps;
    volatile float part_played; /* from 0 to 1, for the progress bar */
    cover_hits hits;
    char note[512];

    /* From the parent, for a second worker that explains what the first could not. */
    bool second_worker;
    uint64_t died_at; /* the pulse, if the first died before its verdict */

    /* A generated case, in the worker's own memory; otherwise NULL. */
    char *text;
    vector *generated;

    char vector[PATH_MAX];   /* saved after a generated case failed */
    char vector_options[64]; /* that it needs to fail again */
    char waveform[PATH_MAX], layout[PATH_MAX];
    bool traced; /* they are complete, and show `result` */
    bool cut;    /* short, at the limit on its size */
    uint32_t traced_seed;
    char diagram[JOB_DIAGRAM_SIZE];
} job;

/* All but the diagram. */
#define JOB_HEAD_SIZE offsetof(job, diagram)

typedef struct {
    const batch *cases;
    const run_settings *settings;
    const dut_type *user_core; /* or NULL */
    trace_choice trace;        /* not TRACE_DEFAULT */
} job_plan;

void job_run(const job_plan *plan, job *work, volatile uint64_t *pulse);
/* In a later worker: writes the waveform again, with the signals of this traced build. */
void job_run_inside(const job_plan *plan, job *work, const dut_type *traced,
                    volatile uint64_t *pulse);

/* Plays the case, or `vec` unless that is NULL. */
void job_play(const job_plan *plan, const job *work, const vector *vec, const sim_config *config,
              sim_result *result);
/* The same, and writes its waveform and, for a failure, its diagram. */
void job_play_recorded(const job_plan *plan, job *work, const vector *vec, const sim_config *config,
                       sim_result *result);
/* The same on `traced`, for which the core of `config` stands, if that ends as the case did. */
void job_play_inside(const job_plan *plan, job *work, const vector *vec, const sim_config *config,
                     const dut_type *traced);
recording_plan job_recording_plan(const job_plan *plan, const job *work, const sim_config *config,
                                  vcd_writer *vcd);
/* The path of its files, without an extension. To be freed. */
char *job_stem(const job_plan *plan, const job *work);
/* For a trace that does not show the verdict. Its files stay, for the next try. */
void job_forget_trace(job *work);
void job_remove_trace(job *work);
void job_note(job *work, const char *format, ...) __attribute__((format(printf, 2, 3)));
void job_note_no_signals(job *work, const char *why);

#endif
