/* The vectors of a run: found, loaded, and given names that tell them apart. */
#ifndef RUN_SUITE_H
#define RUN_SUITE_H

#include "vector/vector.h"

typedef struct {
    vector *vec;
    char *real_path;
    char *name;
} suite_entry;

typedef struct {
    suite_entry *entries;
    size_t count;
} suite;

/* Adds a vector, or every .vec under a folder in the order of their paths. With a `chip`, a
 * folder's vectors for other chips are left out. Prints every error, and then returns false. */
bool suite_add(suite *vectors, const char *path, const lc75_chip *chip);
bool suite_add_bundled(suite *vectors, const lc75_chip *chip);

/* Drops the vectors that were given twice, and names each of the rest by its file, with as many
 * of its folders as it takes. */
void suite_finish(suite *vectors);

/* The chip of every vector, or NULL if they differ. */
const lc75_chip *suite_chip(const suite *vectors);
void suite_free(suite *vectors);

#endif
