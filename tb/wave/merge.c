#include "wave/merge.h"

#include <stdlib.h>
#include <string.h>

#include "util/base.h"

typedef struct {
    FILE *to, *pins;
    char *line;
    size_t room;
    uint64_t next, written; /* times: of the pins' next changes, and of the last "#" line */
} merger;

static void put_time(merger *m, uint64_t time, const char *line, size_t length) {
    if (time != m->written)
        fwrite_unlocked(line, 1, length, m->to);
    m->written = time;
}

static void copy_to_next_time(merger *m) {
    ssize_t length;
    while ((length = getline(&m->line, &m->room, m->pins)) > 0 && *m->line != '#')
        fputs_unlocked(m->line, m->to);
    m->next = length > 0 ? strtoull(m->line + 1, NULL, 10) : UINT64_MAX;
}

static void copy_pins_until(merger *m, uint64_t time) {
    while (m->next != UINT64_MAX && m->next <= time) {
        put_time(m, m->next, m->line, strlen(m->line));
        copy_to_next_time(m);
    }
}

void merge_changes(FILE *to, FILE *pins, const GQueue *pieces) {
    merger m = {.to = to, .pins = pins, .written = UINT64_MAX};
    rewind(pins);
    copy_to_next_time(&m);
    for (const GList *link = pieces->head; link; link = link->next) {
        const GString *piece = link->data;
        for (const char *line = piece->str, *end; (end = strchr(line, '\n')); line = end + 1) {
            if (*line != '#') {
                fwrite_unlocked(line, 1, (size_t)(end + 1 - line), to);
                continue;
            }
            uint64_t time = strtoull(line + 1, NULL, 10);
            copy_pins_until(&m, time);
            put_time(&m, time, line, (size_t)(end + 1 - line));
        }
    }
    copy_pins_until(&m, UINT64_MAX);
    free(m.line);
}
