#include "capture/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MEMORY_BYTES = 1 << 18 };

struct spool {
    size_t record_size;
    int file;        /* or -1 */
    uint64_t stored; /* records in the file; the later ones are in `memory` */
    size_t used;
    uint64_t memory[];
};

static void give_up(void) {
    diag error;
    diag_set(&error, g_get_tmp_dir(), 0,
             "cannot use a temporary file: %s; TMPDIR may name another folder", strerror(errno));
    exit(diag_report(&error));
}

spool *spool_create(size_t record_size) {
    spool *list = xrealloc(NULL, 1, sizeof *list + MEMORY_BYTES);
    *list = (spool){.record_size = record_size, .file = -1};
    return list;
}

int scratch_open(void) {
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "lc75sim-XXXXXX", NULL);
    int file = mkostemp(path, O_CLOEXEC);
    if (file < 0)
        give_up();
    unlink(path);
    return file;
}

void scratch_write(int file, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t written = write(file, (const char *)bytes + done, size - done);
        if (written < 0)
            give_up();
        done += (size_t)written;
    }
}

static void store(spool *list) {
    if (list->file < 0)
        list->file = scratch_open();
    scratch_write(list->file, list->memory, list->used);
    list->stored += list->used / list->record_size;
    list->used = 0;
}

void spool_add(spool *list, const void *record) {
    if (list->used + list->record_size > MEMORY_BYTES)
        store(list);
    memcpy((char *)list->memory + list->used, record, list->record_size);
    list->used += list->record_size;
}

uint64_t spool_count(const spool *list) { return list->stored + list->used / list->record_size; }

void spool_free(spool *list) {
    if (list && list->file >= 0)
        close(list->file);
    free(list);
}

void spool_rewind(spool_cursor *cursor, const spool *list) {
    cursor->list = list;
    cursor->next = cursor->first = cursor->held = 0;
}

const void *spool_next(spool_cursor *cursor) {
    const spool *list = cursor->list;
    size_t size = list->record_size;
    if (cursor->next >= list->stored) {
        size_t at = (size_t)(cursor->next - list->stored) * size;
        if (at == list->used)
            return NULL;
        cursor->next++;
        return (const char *)list->memory + at;
    }
    if (cursor->next == cursor->first + cursor->held) {
        cursor->first = cursor->next;
        cursor->held = min_u64(sizeof cursor->block / size, list->stored - cursor->next);
        size_t bytes = (size_t)cursor->held * size;
        if (pread(list->file, cursor->block, bytes, (off_t)(cursor->next * size)) != (ssize_t)bytes)
            give_up();
    }
    return (const char *)cursor->block + (cursor->next++ - cursor->first) * size;
}
