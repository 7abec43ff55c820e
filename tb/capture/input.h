/* The bytes of a file, a pipe or standard input, unpacked if they are gzip. */
#ifndef CAPTURE_INPUT_H
#define CAPTURE_INPUT_H

#include <stdio.h>
#include <zlib.h>

#include "util/base.h"
#include "util/diag.h"

/* An idle bus packs as tightly as a ZIP bomb, so sizes are limited and ratios are not. */
enum { MAX_UNPACKED_GIB = 2 };

typedef struct {
    const char *path;
    gzFile stream;
    int descriptor;
    uint64_t size; /* as stored; 0 for a pipe */
    unsigned char start[16];
    size_t start_size, start_given;
} capture_input;

/* Fills `start`. A NULL `path` is standard input; `name` is for messages. */
bool input_open(capture_input *input, const char *path, const char *name, diag *error);
bool input_starts(const capture_input *input, const char *mark);
/* Take the bytes by one of these two: as a stream, or as a descriptor that can seek (else -1).
 * The caller closes either. */
FILE *input_stream(capture_input *input);
int input_seekable(capture_input *input, diag *error);
/* False if reading has failed, which then replaces the error. */
bool input_check(const capture_input *input, diag *error);
/* How much of `size` has been read. */
uint64_t input_offset(const capture_input *input);
void input_close(capture_input *input);

#endif
