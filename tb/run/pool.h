/* Runs numbered tasks, each in a process of its own, and hands back their results in order. */
#ifndef RUN_POOL_H
#define RUN_POOL_H

#include <stdbool.h>

#include "util/base.h"

enum { POOL_OUTPUT_SIZE = 2048 };

typedef struct {
    uint64_t number;
    void *data; /* `data_size` bytes that the worker and the pool's caller share */
    /* The worker adds 1 on entering code that may hang, and 1 on leaving it. */
    volatile uint64_t pulse;
    char output[POOL_OUTPUT_SIZE]; /* the end of what the worker printed */
    double seconds;
} pool_task;

typedef struct {
    uint64_t count;
    unsigned workers;
    size_t data_size;
    ps_t timeout;     /* spent running or blocked, not waiting for a processor, on one odd pulse */
    bool show_output; /* workers print on stderr, rather than into `output` */
    void *context;

    /* Prepares `data`, which holds what an earlier task left. */
    void (*begin)(void *context, pool_task *task);
    /* The only one that runs in the worker. */
    void (*work)(void *context, pool_task *task);
    /* `work` did not return: `how` is "hung: ...", "crashed: ..." or so. True runs it again. */
    bool (*died)(void *context, pool_task *task, const char *how);
    /* In order of number. False stops the pool. */
    bool (*done)(void *context, pool_task *task);
    /* For each task that had begun when the pool stopped. */
    void (*discard)(void *context, pool_task *task);
    /* Optional; many times a second, with the tasks that are running and how many have ended. */
    void (*waiting)(void *context, const pool_task *const *running, unsigned count, uint64_t ended);
} pool;

/* Returns false, with errno set, if it could not start a process. */
bool pool_run(const pool *tasks);

#endif
