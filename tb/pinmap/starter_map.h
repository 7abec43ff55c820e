/* A first pin map, guessed from the names and widths of a core's ports. */
#ifndef PINMAP_STARTER_MAP_H
#define PINMAP_STARTER_MAP_H

#include "design/design.h"
#include "lc75.h"

#define STARTER_DOUBTFUL "DOUBTFUL"

/* What it cannot guess it leaves in comments, so that the map is refused until that is settled.
 * `rising` is as for guesses_make. The caller frees the text. */
char *starter_map(const lc75_chip *chip, const design *core, const GPtrArray *rising);

#endif
