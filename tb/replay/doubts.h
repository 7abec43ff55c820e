/* The warnings about what a recording does not settle. */
#ifndef REPLAY_DOUBTS_H
#define REPLAY_DOUBTS_H

#include "replay/fit.h"
#include "replay/rules.h"

/* `chip` gives the limits, and so the sample rate that would do. */
void doubts_warn(const bus *lines, const fit *found, const lc75_chip *chip, const transfer *t,
                 warning_sink *sink);
void doubts_warn_of_runts(const bus *lines, warning_sink *sink);

/* True if the samples are so close that a DI that changes as CL rises breaks the limits of the
 * chip, or with none, of all. */
bool race_is_a_fault(const bus *lines);

#endif
