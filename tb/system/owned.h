/* Telling our files from the user's, so that nothing of theirs is overwritten or removed. */
#ifndef SYSTEM_OWNED_H
#define SYSTEM_OWNED_H

#include <stdio.h>

#include "util/diag.h"

/* Saves `text` with a last line that holds its checksum, as a comment between `open` and `close`
 * ("# " and "", or "<!-- " and " -->"). It replaces only a file saved so, and not edited since. */
bool owned_save(const char *path, const char *text, const char *open, const char *close,
                diag *error);

/* Results are streamed, so they open with a mark instead. It depends on the file's name: a copy
 * under another name is the user's. */
typedef struct {
    unsigned index, count; /* K and N of --shard; 1 and 1 for a whole run */
} shard_id;

void owned_put_mark(FILE *to, const char *path, shard_id shard);
bool owned_read_mark(const char *path, shard_id *shard);

/* Creates the empty file STEM.EXTENSION, or STEM.2.EXTENSION and so on if that name is taken.
 * Returns its path, to be freed, or NULL. */
char *owned_reserve(const char *stem, const char *extension, diag *error);

/* Closes a file that was written, and says if any of it was lost. */
bool owned_close(FILE *file, const char *path, diag *error);

#endif
