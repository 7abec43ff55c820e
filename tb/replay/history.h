/* What the panel showed, and which keys were read, all through a capture. */
#ifndef REPLAY_HISTORY_H
#define REPLAY_HISTORY_H

#include "panel/timeline.h"
#include "replay/edges.h"

/* If the whole capture does not fit, and `at` is not its end, it starts there. */
timeline *history_of(const bus *lines, ps_t at);

#endif
