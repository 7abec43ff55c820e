/* A case's waveform and its layout, as files. */
#ifndef RUN_JOB_FILES_H
#define RUN_JOB_FILES_H

#include "run/job.h"
#include "wave/focus.h"
#include "wave/vcd_writer.h"

/* A stream that holds the head of the VCD, up to its first change; or NULL. */
FILE *job_open_waveform(const job_plan *plan, job *work, const vcd_writer *vcd,
                        const core_signals *inside, diag *error);
bool job_close_waveform(const job_plan *plan, const job *work, FILE *file, diag *error);
bool job_write_layout(const job_plan *plan, job *work, const focus *view,
                      const core_signals *inside, diag *error);

#endif
