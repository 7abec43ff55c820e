/* What the command line says about a user's core. */
#ifndef COMPILE_REQUEST_H
#define COMPILE_REQUEST_H

#include "lc75.h"
#include "util/arguments.h"

typedef struct {
    const lc75_chip *chip;
    argument_list files;      /* --rtl FILE */
    argument_list lists;      /* -f FILE */
    argument_list includes;   /* -I DIR */
    argument_list defines;    /* -D NAME[=VALUE] */
    argument_list parameters; /* -G NAME=VALUE */
    argument_list settings;   /* --set PORT=VALUE: a new value needs no new build */
    argument_list waivers;    /* --waive FEATURE */
    const char *top;          /* --top, or NULL when the sources have only one */
    const char *map;          /* --map, or NULL */
    ps_t clock_ps;            /* --clock, or 0: a core's own divider counts this clock */
    bool exact;               /* --exact, which knows no waiver */
    bool coverage;            /* count lines and toggles */
    bool traced;              /* show every signal: see dut/shim/trace_box.h */
    bool quiet;               /* do not say on stderr that a build has started */
} core_request;

static inline bool core_requested(const core_request *request) {
    return request->files.count + request->lists.count > 0;
}

void core_request_free(core_request *request);

#endif
