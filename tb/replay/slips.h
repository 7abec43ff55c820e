/* The mistakes that show in a single transfer. */
#ifndef REPLAY_SLIPS_H
#define REPLAY_SLIPS_H

#include "replay/decoder.h"
#include "replay/rules.h"

void slips_check(const bus *lines, const transfer *t, warning_sink *sink);

/* For a transfer that is meant to be sampled as CL falls, as `sign` shows. */
void slips_warn_of_mode(const transfer *t, const char *sign, warning_sink *sink);

#endif
