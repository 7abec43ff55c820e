/* A first pin map, guessed from the names and widths of a core's ports. */
#ifndef PINMAP_STARTER_MAP_H
#define PINMAP_STARTER_MAP_H

#include "design/design.h"
#include "lc75.h"

/* What it cannot guess it leaves in comments, so that the map is refused until that is settled.
 * The caller frees the text. */
char *starter_map(const lc75_chip *chip, const design *core);

#endif
