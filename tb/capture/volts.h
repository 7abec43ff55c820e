/* Voltages become levels. A threshold depends on a channel's whole recording, so the values wait
 * on a tape until the file has been read. */
#ifndef CAPTURE_VOLTS_H
#define CAPTURE_VOLTS_H

#include "capture/spool.h"

typedef struct volts_tape volts_tape;

/* A Schmitt trigger: it switches at `threshold` plus or minus `margin`. */
typedef struct {
    double low, high; /* where the voltage rests */
    double threshold, margin;
    bool steady; /* it has no two levels of its own, so the threshold is another channel's */
    bool bits;   /* every value is 0 or 1: logic that was written as decimals */
} volts_gate;

typedef struct {
    ps_t time;
    unsigned channel;
    char level; /* '0', '1' or 'x' */
    bool runt;  /* the level stays: a pulse has passed the threshold, but not the margin */
} volts_change;

/* "3.3", "+31.5E-03", "1,65 V" or "800mV". */
bool volts_parse(const char *text, double *volts);

volts_tape *volts_create(unsigned channels);
/* In the order of time, but a channel's first value holds from time 0. NAN is an unknown level.
 * False past CAPTURE_MAX_VOLTAGES. */
bool volts_add(volts_tape *tape, ps_t time, unsigned channel, float value);

/* Ends the recording and sets the gates. `threshold` is the user's, or NAN. */
void volts_measure(volts_tape *tape, double threshold);
/* NULL for a channel that is not on the tape. */
const volts_gate *volts_gate_of(const volts_tape *tape, unsigned channel);
/* Each channel's level at time 0, then every change and runt. False at the end. */
bool volts_next(volts_tape *tape, volts_change *change);
void volts_free(volts_tape *tape);

#endif
