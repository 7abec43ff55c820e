/* The datasheet's bus timings, held against the capture's own times. */
#ifndef REPLAY_TIMING_H
#define REPLAY_TIMING_H

#include "replay/decoder.h"
#include "replay/rules.h"

/* The worst case of one rule in a transfer. */
typedef struct {
    uint64_t count;
    ps_t time, measured;
    uint64_t address_clocks; /* so far, at the last case */
} breach;

/* For one chip's limits. Times are PS_NEVER until there has been such an edge. */
typedef struct {
    const lc75_chip *chip;
    bool presumed; /* no chip is given or fits, and this one stands for any */
    warning_sink *sink;
    ps_t limits[TIMING_RULES];
    breach breaches[TIMING_RULES];
    ps_t di, cl, cl_rise, cl_fall, ce_rise, ce_fall;
    ps_t awaits_hold, awaits_release, last_write;
    uint64_t di_moves; /* in this transfer */
    bool enabled;      /* the control pin has been high since the first write */
} timing_check;

/* `chip` may be NULL. */
void timing_start(timing_check *check, const lc75_chip *chip, warning_sink *sink);
void timing_follow(timing_check *check, const decoder *d);
/* After timing_follow, when d->ended. It warns only if `judged`. */
void timing_end_transfer(timing_check *check, const decoder *d, bool judged);

#endif
