/* A capture as the event stream of a run. */
#ifndef REPLAY_PLAYER_H
#define REPLAY_PLAYER_H

#include "replay/keys.h"
#include "types/event.h"

/* Each edge comes at its recorded time, or as soon after it as the chip's minimum timings allow,
 * so a delay is made up in the next pause. `latency` is how long the core may take to show DO.
 * `lines` and `keys` must outlive the source. */
event_source *player_open(const bus *lines, const key_plan *keys, ps_t osc_ps, ps_t latency);

/* The most that the display takes to show everything once. */
ps_t longest_frame(const lc75_chip *chip, ps_t osc_ps);

#endif
