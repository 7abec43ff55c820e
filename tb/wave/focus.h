/* What to show of a run: the pins behind its failure, and the stretch of time around it. */
#ifndef WAVE_FOCUS_H
#define WAVE_FOCUS_H

#include "types/pin.h"
#include "wave/recording.h"

typedef struct {
    const lc75_chip *chip;
    bool failed, has_core;
    bool has_latches;  /* the core has a port for some of them */
    side_id reference; /* what the core is held to: SIDE_MODEL or SIDE_EXPECTED */
    chip_pin pin;      /* the one that failed, or PIN_NONE */
    chip_pin row;      /* the COM, grid or KS line that gives it meaning, or PIN_NONE */
    int bit;           /* the D bit that failed, from 0, or WIRING_NO_BIT */
    ps_t time;         /* of the failure */
    ps_t from, to;     /* `from` is less than `to` */
} focus;

/* The recording must hold a sample. Without a failure, the focus is the whole run. */
focus focus_on(const sim_config *config, const check_failure *failure, const recording *tape);

#endif
