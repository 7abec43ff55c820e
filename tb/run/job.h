/* One case in its worker: the verdict, and then whatever explains a failure. */
#ifndef RUN_JOB_H
#define RUN_JOB_H

#include <limits.h>

#include "cover/cover.h"
#include "run/batch.h"
#include "vector/vector.h"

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
    char diagram[JOB_DIAGRAM_SIZE];
} job;

typedef struct {
    const batch *cases;
    const run_settings *settings;
    const dut_type *user_core; /* or NULL */
    trace_choice trace;        /* not TRACE_DEFAULT */
} job_plan;

void job_run(const job_plan *plan, job *work, volatile uint64_t *pulse);

/* Plays the case, or `vec` unless that is NULL. */
void job_play(const job_plan *plan, const job *work, const vector *vec, const sim_config *config,
              sim_result *result);
/* The same, and writes its waveform and, for a failure, its diagram. */
void job_play_recorded(const job_plan *plan, job *work, const vector *vec, const sim_config *config,
                       sim_result *result);
/* The path of its files, without an extension. To be freed. */
char *job_stem(const job_plan *plan, const job *work);
/* For a trace that does not show the verdict. Its files stay, for the next try. */
void job_forget_trace(job *work);
void job_remove_trace(job *work);
void job_note(job *work, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
