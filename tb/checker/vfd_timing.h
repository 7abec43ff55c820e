/* Conformance: the order, the period and the width of a VFD's grid pulses. */
#ifndef CHECKER_VFD_TIMING_H
#define CHECKER_VFD_TIMING_H

#include "checker/judge.h"
#include "checker/view.h"

typedef struct {
    bool running;
    unsigned rows, on_time; /* rows is 0 while DM and GN are not known */
    ps_t steady_from;
    ps_t grace_left; /* of the time to take up new DM and GN, while the display is off */
    uint32_t grid;
    unsigned pulses; /* since steady_from */
    unsigned row;
    ps_t pulse_since, anchor;
    bool broken; /* the rest is as it was before the failure */
} vfd_timing;

/* The view has changed; `control_known` tells whether its DM and GN can be trusted. */
void vfd_timing_view(vfd_timing *timing, const judge *j, const view *v, bool control_known);
/* Returns true when a pulse has begun. */
bool vfd_timing_judge(vfd_timing *timing, judge *j, const lc75_outputs *pins);
/* After a failure of timing: sets the grids to what the core should have reached. */
void vfd_timing_run_on(const vfd_timing *timing, judge *j, lc75_outputs *pins);

#endif
