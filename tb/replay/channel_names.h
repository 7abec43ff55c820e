/* What a channel's name says about it. */
#ifndef REPLAY_CHANNEL_NAMES_H
#define REPLAY_CHANNEL_NAMES_H

#include "replay/edges.h"

/* How strongly the name suggests the role; 0 if it does not. */
unsigned name_score(const char *name, role which, const lc75_chip *chip);
/* True for a name that leaves the role open, such as "Channel 3" or "D3". */
bool name_is_vague(const char *name);
/* The role that the user means by "ce", "clk", "res_n" and so on. */
bool name_to_role(const char *name, role *which);

#endif
