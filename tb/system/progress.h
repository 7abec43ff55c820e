/* A progress bar on stderr. It shows only on a terminal, and only for a job that takes a while. */
#ifndef SYSTEM_PROGRESS_H
#define SYSTEM_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *label; /* NULL shows nothing */
    uint64_t total;    /* 0 if unknown */
    uint64_t due_ms;
    bool drawn;
} progress;

progress progress_start(const char *label, uint64_t total);
void progress_show(progress *bar, uint64_t done);
void progress_end(progress *bar);

#endif
