/* How long a check will take, for a core that needs every clock. */
#ifndef SWEEP_ESTIMATE_H
#define SWEEP_ESTIMATE_H

#include "run/settings.h"
#include "sweep/request.h"

/* Times the core for a moment, and tells the user on stderr. */
void estimate_announce(const sweep_length *total, const run_settings *settings,
                       const dut_type *core);

#endif
