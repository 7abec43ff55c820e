/* Which channel of a capture is which pin: as the user says, by its name, or by its traffic. */
#ifndef REPLAY_CHANNELS_H
#define REPLAY_CHANNELS_H

#include <stdio.h>

#include "replay/edges.h"

/* Reads the capture, and fills in `lines`, of which chip, out_of_reset and glitch are given.
 * Each of `pins` is ROLE=NAME, ROLE=!NAME for an inverted channel, or ROLE=none. */
bool channels_find(bus *lines, capture *file, const char *const *pins, size_t count, diag *error);

/* Reads the capture, and prints a line for each of its signals. */
bool channels_list(capture *file, FILE *to, diag *error);

#endif
