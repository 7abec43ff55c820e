/* The folder of results, which shards may share. */
#ifndef REPORT_RESULTS_H
#define REPORT_RESULTS_H

#include "system/owned.h"
#include "util/arguments.h"

/* Removes what earlier runs left, but for this run's `inputs` and the other shards' results.
 * Fails if a file of the user's has the name of junit.xml or the report. */
bool results_clear(const char *folder, shard_id shard, const argument_list *inputs, diag *error);

/* "FOLDER/NAME.EXTENSION", or "FOLDER/NAME-K-of-N.EXTENSION" for a shard. The caller frees it. */
char *results_path(const char *folder, const char *name, const char *extension, shard_id shard);

/* A file that appears under its name only once it is whole. */
typedef struct {
    FILE *file;
    char *path, *draft;
} results_file;

/* Takes over `path`. Opens the file with `first_line` and our mark, in an XML comment. */
bool results_begin(results_file *out, char *path, const char *first_line, shard_id shard,
                   diag *error);
bool results_commit(results_file *out, diag *error);

/* Writes junit.xml from this run's <testsuite> elements, and those of the shards beside it. */
bool results_write_junit(const char *folder, shard_id shard, FILE *suites, diag *error);

/* Copies a stream from its start. */
void results_copy(FILE *from, FILE *to);

#endif
