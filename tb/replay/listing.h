/* The report on a capture, for people. */
#ifndef REPLAY_LISTING_H
#define REPLAY_LISTING_H

#include <stdio.h>

#include "replay/fit.h"
#include "replay/keys.h"
#include "replay/warnings.h"

/* The format, the length and the channels that were chosen. */
void listing_head(FILE *to, const bus *lines);
void listing_transfers(FILE *to, const bus *lines, bool all);
void listing_fit(FILE *to, const bus *lines, const fit *found);
/* The first few of each rule, or all. */
void listing_warnings(FILE *to, const bus *lines, const fit *found, bool all);
/* What the run will check of the keys. */
void listing_keys(FILE *to, const lc75_chip *chip, const key_plan *keys);
/* What it will not check, a line each, to be freed. */
char *listing_left_out(const fit *found, const key_plan *keys, const warning_sink *warnings);

#endif
