#include "design/design.h"

#include "util/base.h"

enum { LIST_WIDTH = 96 };

design design_new(void) { return (design){.tops = strings_new(), .files = strings_new()}; }

port *design_add_port(design *core, const char *name, port_direction direction) {
    core->ports = xrealloc(core->ports, core->port_count + 1, sizeof *core->ports);
    port *added = &core->ports[core->port_count++];
    *added = (port){.name = xstrdup(name), .direction = direction, .width = 1};
    return added;
}

void port_add_range(port *to, index_range range, bool unpacked) {
    uint64_t width = (uint64_t)to->width * range_size(range);
    if (to->range_count == PORT_MAX_RANGES || width > PORT_MAX_WIDTH ||
        (unpacked && to->range_count > to->array)) {
        to->width = 0;
        return;
    }
    to->width = (unsigned)width;
    to->array += unpacked;
    to->ranges[to->range_count++] = range;
}

char *port_text(const port *which) {
    GString *text = g_string_new(which->name);
    for (unsigned i = 0; i < which->range_count; i++)
        g_string_append_printf(text, "[%d:%d]", which->ranges[i].left, which->ranges[i].right);
    return g_string_free(text, FALSE);
}

static void list_direction(GString *to, const design *core, port_direction direction) {
    static const char *const titles[] = {"inputs: ", "outputs:", "inouts: "};
    size_t line = 0; /* where it starts */
    for (size_t i = 0; i < core->port_count; i++) {
        if (core->ports[i].direction != direction)
            continue;
        g_autofree char *text = port_text(&core->ports[i]);
        if (!line || to->len - line + strlen(text) > LIST_WIDTH) {
            const char *title = line ? "" : titles[direction];
            line = to->len;
            g_string_append_printf(to, "\n    %-8s", title);
        }
        g_string_append_printf(to, " %s", text);
    }
}

char *design_port_list(const design *core) {
    GString *list = g_string_new("");
    g_string_printf(list, "  %s has %s", strv(core->tops)[0],
                    core->port_count ? "these ports:"
                                     : "no ports: if it is a test bench, use --top");
    for (port_direction direction = PORT_INPUT; direction <= PORT_INOUT; direction++)
        list_direction(list, core, direction);
    return g_string_free(list, FALSE);
}

void design_free(design *core) {
    for (size_t i = 0; i < core->port_count; i++)
        free(core->ports[i].name);
    free(core->ports);
    g_clear_pointer(&core->tops, g_ptr_array_unref);
    g_clear_pointer(&core->files, g_ptr_array_unref);
    *core = (design){0};
}
