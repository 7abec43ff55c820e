/* A core that shows the pool its pulse. There is one in each worker process. */
#ifndef RUN_HEARTBEAT_H
#define RUN_HEARTBEAT_H

#include "dut/dut.h"

/* The same core, but `pulse` is odd during each call into it, and no call is long. */
const dut_type *watch_core(const dut_type *core, volatile uint64_t *pulse);

/* The call that would bring the pulse to `pulse` is not made: the core stops instead, for `why`.
 * So a run that hung or crashed can be repeated up to that moment, and traced. */
void watch_stop_at(uint64_t pulse, const char *why);

#endif
