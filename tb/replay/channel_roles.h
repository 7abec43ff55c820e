/* Tells the pins apart by what they do. */
#ifndef REPLAY_CHANNEL_ROLES_H
#define REPLAY_CHANNEL_ROLES_H

#include "replay/edges.h"

/* `candidates` has a bit for each probe that may play the role. Each set is narrowed as far as the
 * traffic allows: to one probe, to several that fit alike, or to none. A role with one candidate
 * keeps it, unless the role's bit is in `unproven`. */
void traffic_narrow(const capture *file, uint32_t candidates[ROLE_COUNT], unsigned unproven);

#endif
