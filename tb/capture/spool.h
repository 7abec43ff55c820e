/* A list of equal records that moves to a temporary file when it grows, so memory stays flat. */
#ifndef CAPTURE_SPOOL_H
#define CAPTURE_SPOOL_H

#include "util/base.h"
#include "util/diag.h"

typedef struct spool spool;

/* A nameless file in $TMPDIR, and writing to it. Both exit with status 2 if they cannot. */
int scratch_open(void);
void scratch_write(int file, const void *bytes, size_t size);

spool *spool_create(size_t record_size);
/* Exits with status 2 if the disk is full, as xcalloc does for memory. */
void spool_add(spool *list, const void *record);
uint64_t spool_count(const spool *list);
void spool_free(spool *list);

/* Any number of cursors may read a finished spool, in forked processes too. */
typedef struct {
    const spool *list;
    uint64_t next, first, held; /* `block` holds `held` records from number `first` */
    uint64_t block[2048];
} spool_cursor;

void spool_rewind(spool_cursor *cursor, const spool *list);
/* NULL at the end. The record is valid until the next call. */
const void *spool_next(spool_cursor *cursor);

#endif
