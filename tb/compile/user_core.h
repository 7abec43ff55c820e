/* A user's core: its sources are built, or found in the cache, and loaded as a dut_type. */
#ifndef COMPILE_USER_CORE_H
#define COMPILE_USER_CORE_H

#include "dut/dut.h"
#include "util/base.h"
#include "util/diag.h"

/* Arguments as typed. The list owns its array, but not the strings. */
typedef struct {
    const char **items;
    size_t count;
} argument_list;

static inline void argument_add(argument_list *list, const char *item) {
    list->items = (const char **)xrealloc((void *)list->items, list->count + 1, sizeof item);
    list->items[list->count++] = item;
}

typedef struct {
    const lc75_chip *chip;
    argument_list files;      /* --rtl FILE */
    argument_list lists;      /* -f FILE */
    argument_list includes;   /* -I DIR */
    argument_list defines;    /* -D NAME[=VALUE] */
    argument_list parameters; /* -G NAME=VALUE */
    argument_list settings;   /* --set PORT=VALUE: a new value needs no new build */
    const char *top;          /* --top, or NULL when the sources have only one */
    const char *map;          /* --map, or NULL */
    ps_t clock_ps;            /* --clock, or 0: a core's own divider counts this clock */
    bool coverage;            /* count lines and toggles */
    bool quiet;               /* do not say on stderr that a build has started */
} core_request;

static inline bool core_requested(const core_request *request) {
    return request->files.count + request->lists.count > 0;
}

void core_request_free(core_request *request);

/* Returns NULL on error, after copying a tool's own messages to stderr. Call it before forking
 * workers. It runs none of the core's code: `create` does, and whatever the core prints goes to
 * stderr. */
const dut_type *user_core_load(const core_request *request, diag *error);
void user_core_free(const dut_type *core);

/* From now on, each core of a coverage build adds its counts to a Verilator coverage file in
 * `folder` (one for each process, named *.dat) when it is destroyed. NULL stops that. */
void user_core_cover_into(const dut_type *core, const char *folder);

/* The checks that cannot be made for lack of a port, as sentences that end with NULL, such as
 * "key reads and requests: the core has no DO". Empty for a bundled core. */
const char *const *dut_unchecked(const dut_type *core);

/* The text of a starter pin map, to be freed, or NULL on error. */
char *user_core_starter_map(const core_request *request, diag *error);

#endif
