#include "system/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "util/base.h"

enum { WIDTH = 30, REDRAW_MS = 100 };

static uint64_t now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

progress progress_start(const char *label, uint64_t total) {
    return (progress){isatty(STDERR_FILENO) ? label : NULL, total, now_ms() + REDRAW_MS, false};
}

void progress_show(progress *bar, uint64_t done) {
    if (!bar->label || now_ms() < bar->due_ms)
        return;
    bar->due_ms = now_ms() + REDRAW_MS;
    bar->drawn = true;
    if (!bar->total) {
        fprintf(stderr, "\r%s %.0f MB", bar->label, (double)done / 1e6);
        return;
    }
    double part = (double)min_u64(done, bar->total) / (double)bar->total;
    fprintf(stderr, "\r%s [%-*.*s] %3.0f%%", bar->label, WIDTH, (int)(part * WIDTH),
            "##############################", part * 100);
}

void progress_end(progress *bar) {
    if (bar->drawn)
        fputs("\r\033[K", stderr);
    bar->drawn = false;
}
