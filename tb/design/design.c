#include "design/design.h"

#include <stdlib.h>
#include <string.h>

#include "system/files.h"
#include "util/base.h"

enum { LIST_WIDTH = 96 };

port *design_add_port(design *core, const char *name, port_direction direction) {
    core->ports = xrealloc(core->ports, core->port_count + 1, sizeof *core->ports);
    port *added = &core->ports[core->port_count++];
    *added = (port){.name = xstrdup(name), .direction = direction, .width = 1};
    return added;
}

void port_add_range(port *to, index_range range, bool unpacked) {
    uint64_t width = (uint64_t)to->width * range_size(range);
    if (to->range_count == PORT_MAX_RANGES || width > PORT_MAX_WIDTH ||
        (unpacked && to->range_count)) {
        to->width = 0;
        return;
    }
    to->width = (unsigned)width;
    to->array |= unpacked;
    to->ranges[to->range_count++] = range;
}

char *port_text(const port *which) {
    text_stream text;
    fputs(which->name, stream_open(&text));
    for (unsigned i = 0; i < which->range_count; i++)
        fprintf(text.file, "[%d:%d]", which->ranges[i].left, which->ranges[i].right);
    return stream_close(&text);
}

static void list_direction(FILE *to, const design *core, port_direction direction) {
    static const char *const titles[] = {"inputs: ", "outputs:", "inouts: "};
    int column = 0;
    for (size_t i = 0; i < core->port_count; i++) {
        if (core->ports[i].direction != direction)
            continue;
        char *text = port_text(&core->ports[i]);
        if (!column || column + (int)strlen(text) > LIST_WIDTH)
            column = fprintf(to, "\n    %-8s", column ? "" : titles[direction]);
        column += fprintf(to, " %s", text);
        free(text);
    }
}

char *design_port_list(const design *core) {
    text_stream list;
    fprintf(stream_open(&list), "  %s has %s", core->tops.items[0],
            core->port_count ? "these ports:" : "no ports: if it is a test bench, use --top");
    list_direction(list.file, core, PORT_INPUT);
    list_direction(list.file, core, PORT_OUTPUT);
    list_direction(list.file, core, PORT_INOUT);
    return stream_close(&list);
}

void design_free(design *core) {
    for (size_t i = 0; i < core->port_count; i++)
        free(core->ports[i].name);
    free(core->ports);
    strings_free(&core->tops);
    strings_free(&core->files);
    *core = (design){0};
}
