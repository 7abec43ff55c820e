#include "run/pool.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "util/units.h"

/* Results wait in a ring of slots until those before them are in, so memory is flat. */
enum { MIN_SLOTS = 256, SLOTS_PER_WORKER = 8, CHECK_MS = 50 };

typedef struct {
    alignas(max_align_t) pool_task task;
    bool returned, ended;
} slot;

typedef struct {
    pid_t pid; /* 0 when idle */
    slot *slot;
    double started;
    /* As last seen, and for how long the pulse has stood still. */
    uint64_t pulse;
    double cpu, stalled;
    bool hung;
} worker;

typedef struct {
    const pool *tasks;
    char *slots;
    size_t slot_count, slot_size;
    worker *workers;
    struct pollfd *pipes;
    uint64_t begun, delivered;
    double last_check;
} pool_state;

static double read_clock(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static slot *slot_for(const pool_state *state, uint64_t number) {
    return (slot *)(state->slots + number % state->slot_count * state->slot_size);
}

static _Noreturn void be_worker(const pool *tasks, slot *mine, int pipe_end, pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    int nothing = open("/dev/null", O_RDONLY);
    if (isatty(STDIN_FILENO) && nothing >= 0)
        dup2(nothing, STDIN_FILENO);
    if (!tasks->show_output)
        dup2(pipe_end, STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    setvbuf(stdout, NULL, _IONBF, 0); /* the last words before a crash matter most */
    tasks->work(tasks->context, &mine->task);
    mine->returned = true;
    exit(EXIT_SUCCESS);
}

/* The pipe carries the worker's output, and its closing wakes the pool. */
static bool spawn(pool_state *state, unsigned index, slot *which) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    which->task.pulse = 0;
    fflush(NULL);
    pid_t parent = getpid(), pid = fork();
    if (pid == 0)
        be_worker(state->tasks, which, ends[1], parent);
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        return false;
    }
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    state->pipes[index].fd = ends[0];
    state->workers[index] = (worker){pid, which, .started = read_clock(CLOCK_MONOTONIC)};
    return true;
}

static bool start_tasks(pool_state *state) {
    const pool *tasks = state->tasks;
    for (unsigned i = 0; i < tasks->workers; i++) {
        if (state->begun == tasks->count || state->begun - state->delivered == state->slot_count)
            break;
        if (state->workers[i].pid)
            continue;
        slot *next = slot_for(state, state->begun);
        *next = (slot){.task = {.number = state->begun++, .data = next + 1}};
        tasks->begin(tasks->context, &next->task);
        if (!spawn(state, i, next))
            return false;
    }
    return true;
}

/* Returns what `read` did. */
static ssize_t read_output(int pipe_end, char *output) {
    char block[65536];
    ssize_t got = read(pipe_end, block, sizeof block);
    if (got <= 0)
        return got;
    size_t added = min_u64((size_t)got, POOL_OUTPUT_SIZE - 1), had = strlen(output);
    size_t kept = min_u64(had, POOL_OUTPUT_SIZE - 1 - added);
    memmove(output, output + had - kept, kept);
    for (const char *from = block + got - added; from < block + got; from++)
        output[kept++] = (char)(*from ? *from : '?');
    output[kept] = '\0';
    return got;
}

static bool is_blocked(pid_t pid) {
    char path[64], status[512] = "";
    snprintf(path, sizeof path, "/proc/%d/stat", (int)pid);
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    const char *name_end = fgets(status, sizeof status, file) ? strrchr(status, ')') : NULL;
    fclose(file);
    return name_end && strncmp(name_end, ") S", 3) == 0;
}

/* Wall time would count the waits of a loaded machine, or of a job that was suspended. */
static void check_pulse(worker *w, ps_t timeout) {
    clockid_t clock;
    double cpu = clock_getcpuclockid(w->pid, &clock) == 0 ? read_clock(clock) : w->cpu;
    uint64_t pulse = w->slot->task.pulse;
    if (pulse != w->pulse || pulse % 2 == 0)
        w->stalled = 0;
    else
        w->stalled += is_blocked(w->pid) ? CHECK_MS / 1e3 : cpu - w->cpu;
    w->pulse = pulse;
    w->cpu = cpu;
    if (w->stalled >= seconds_of(timeout)) {
        w->hung = true;
        kill(w->pid, SIGKILL);
    }
}

static void describe_death(const worker *w, int status, ps_t timeout, char *how, size_t size) {
    if (w->hung)
        snprintf(how, size, "hung: no progress in %s (see --timeout)", units_time(timeout).text);
    else if (WIFSIGNALED(status))
        snprintf(how, size, "crashed: %s", strsignal(WTERMSIG(status)));
    else
        snprintf(how, size, "ended the process with exit status %d", WEXITSTATUS(status));
}

static void close_pipe(struct pollfd *pipe) {
    if (pipe->fd >= 0)
        close(pipe->fd);
    pipe->fd = -1;
}

static bool bury(pool_state *state, unsigned index, int status) {
    const pool *tasks = state->tasks;
    worker *w = &state->workers[index];
    slot *its = w->slot;
    if (state->pipes[index].fd >= 0)
        read_output(state->pipes[index].fd, its->task.output);
    close_pipe(&state->pipes[index]);
    its->task.seconds += read_clock(CLOCK_MONOTONIC) - w->started;
    w->pid = 0;
    if (!its->returned) {
        char how[128];
        describe_death(w, status, tasks->timeout, how, sizeof how);
        if (tasks->died(tasks->context, &its->task, how))
            return spawn(state, index, its);
    }
    its->ended = true;
    return true;
}

static bool tend(pool_state *state, unsigned index, bool check) {
    worker *w = &state->workers[index];
    struct pollfd *pipe = &state->pipes[index];
    bool closed = pipe->revents && read_output(pipe->fd, w->slot->task.output) == 0;
    if (closed)
        close_pipe(pipe);
    if (!closed && !check)
        return true;
    /* Only a worker that returned is sure to end once its pipe has closed. */
    int status = 0;
    if (waitpid(w->pid, &status, closed && w->slot->returned ? 0 : WNOHANG) != 0)
        return bury(state, index, status);
    if (check)
        check_pulse(w, state->tasks->timeout);
    return true;
}

static void tell_progress(const pool_state *state) {
    const pool *tasks = state->tasks;
    const pool_task *running[tasks->workers + 1];
    unsigned count = 0;
    for (unsigned i = 0; i < tasks->workers; i++)
        if (state->workers[i].pid)
            running[count++] = &state->workers[i].slot->task;
    tasks->waiting(tasks->context, running, count, state->begun - count);
}

static bool tend_workers(pool_state *state) {
    poll(state->pipes, state->tasks->workers, CHECK_MS);
    double now = read_clock(CLOCK_MONOTONIC);
    bool check = now - state->last_check >= CHECK_MS / 1e3;
    if (check)
        state->last_check = now;
    if (check && state->tasks->waiting)
        tell_progress(state);
    for (unsigned i = 0; i < state->tasks->workers; i++)
        if (state->workers[i].pid && !tend(state, i, check))
            return false;
    return true;
}

/* Returns false once nothing more is wanted. */
static bool deliver(pool_state *state) {
    const pool *tasks = state->tasks;
    while (state->delivered < state->begun && slot_for(state, state->delivered)->ended)
        if (!tasks->done(tasks->context, &slot_for(state, state->delivered++)->task))
            return false;
    return state->delivered < tasks->count;
}

static void stop(pool_state *state) {
    const pool *tasks = state->tasks;
    for (unsigned i = 0; i < tasks->workers; i++) {
        if (state->workers[i].pid) {
            kill(state->workers[i].pid, SIGKILL);
            waitpid(state->workers[i].pid, NULL, 0);
        }
        close_pipe(&state->pipes[i]);
    }
    for (; state->delivered < state->begun; state->delivered++)
        tasks->discard(tasks->context, &slot_for(state, state->delivered)->task);
}

bool pool_run(const pool *tasks) {
    pool_state state = {
        .tasks = tasks,
        .slot_count = max_u64(MIN_SLOTS, (uint64_t)tasks->workers * SLOTS_PER_WORKER),
        .slot_size = (tasks->data_size / sizeof(slot) + 2) * sizeof(slot),
    };
    size_t size = state.slot_count * state.slot_size;
    state.slots =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (state.slots == MAP_FAILED)
        return false;
    state.workers = xcalloc(tasks->workers, sizeof *state.workers);
    state.pipes = xcalloc(tasks->workers, sizeof *state.pipes);
    for (unsigned i = 0; i < tasks->workers; i++)
        state.pipes[i] = (struct pollfd){.fd = -1, .events = POLLIN};
    signal(SIGCHLD, SIG_DFL); /* if it came ignored, a worker's status would be lost */

    bool healthy = true;
    while (healthy && deliver(&state))
        healthy = start_tasks(&state) && tend_workers(&state);
    int cause = errno;
    stop(&state);
    free(state.workers);
    free(state.pipes);
    munmap(state.slots, size);
    errno = cause;
    return healthy;
}
