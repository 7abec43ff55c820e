/* A core's ports without Verilator, and a map read against them, for unit tests and fuzzing. */
#ifndef TESTS_DUT_SAMPLE_CORE_H
#define TESTS_DUT_SAMPLE_CORE_H

#include <stdlib.h>
#include <string.h>

#include "pinmap/hookup.h"

/* `ports` is like "<ce >seg[54:0] =pad >@rail[0:21][1:0] <?name": an input, an output, an inout, an
 * unpacked array, and a port of a type that cannot be wired. */
static inline design sample_core(const char *ports) {
    design core = design_new();
    g_autoptr(GPtrArray) each = strings_new();
    strings_add(core.tops, "sample");
    strings_split(each, ports, " ");
    for (size_t i = 0; i < each->len; i++) {
        const char *marks = "<>=", *text = strv(each)[i], *at = text + strspn(text, "<>=@?");
        char *name = xasprintf("%.*s", (int)strcspn(at, "["), at);
        port *added = design_add_port(&core, name, (port_direction)(strchr(marks, *text) - marks));
        added->width = text[1] != '?';
        for (char *end; (at = strchr(at, '[')); at = end) {
            index_range range = {.left = (int)strtol(at + 1, &end, 10)};
            range.right = (int)strtol(end + 1, &end, 10);
            port_add_range(added, range, text[1] == '@' && !added->range_count);
        }
        free(name);
    }
    return core;
}

static inline bool sample_read_map(hookup *wires, const void *map, size_t size) {
    if (!size)
        return true;
    text_reader *reader =
        text_from_file(fmemopen((void *)map, size, "r"), "a.map", 4096, wires->error);
    if (!reader)
        return false;
    bool ok = hookup_read_map(wires, reader, "a.map");
    text_close(reader);
    return ok;
}

#endif
