/* Puts the core's own signals into the waveforms of cases that have been judged. Only this builds a
 * traced core, so a run that does not call it pays nothing. */
#ifndef RUN_INSPECT_H
#define RUN_INSPECT_H

#include "run/job.h"

/* Zeroed, it has built nothing. */
typedef struct {
    const dut_type *traced[LC75_CHIP_COUNT];
    diag faults[LC75_CHIP_COUNT];
} inspector;

/* Whether the case has a waveform, and can safely be played again. */
bool inspect_is_possible(const job *work);
/* In a process of its own. It may change the note, and uses nothing from `diagram` on. */
void inspect_case(inspector *self, const job_plan *plan, job *work);
void inspector_free(inspector *self);

#endif
