#include "design/netlist.h"

#include "util/base.h"

enum { MAX_NESTING = 64 };

type_id netlist_id(const char *text) {
    type_id id;
    g_strlcpy(id.id, text ? text : "", sizeof id.id);
    return id;
}

static type_kind kind_of(const char *node, const char *keyword) {
    static const struct {
        const char *node;
        type_kind kind;
    } kinds[] = {{"basicdtype", TYPE_BITS},
                 {"refdtype", TYPE_ALIAS},
                 {"enumdtype", TYPE_ALIAS},
                 {"memberdtype", TYPE_ALIAS},
                 {"constdtype", TYPE_ALIAS},
                 {"packarraydtype", TYPE_PACKED_ARRAY},
                 {"unpackarraydtype", TYPE_UNPACKED_ARRAY},
                 {"structdtype", TYPE_STRUCT},
                 {"uniondtype", TYPE_UNION}};
    static const char *const not_bits[] = {"real", "string", "chandle", "event", NULL};
    if (keyword && g_strv_contains(not_bits, keyword))
        return TYPE_OTHER;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (strcasecmp(node, kinds[i].node) == 0)
            return kinds[i].kind;
    return TYPE_OTHER;
}

netlist_type *netlist_add_type(netlist *list, const char *node, const char *keyword,
                               const char *id) {
    list->types = xrealloc(list->types, list->type_count + 1, sizeof *list->types);
    netlist_type *added = &list->types[list->type_count++];
    *added = (netlist_type){.id = netlist_id(id), .kind = kind_of(node, keyword)};
    return added;
}

void netlist_add_port(netlist *list, const char *name, const char *direction, const char *type) {
    static const char *const directions[] = {"input", "output", "inout"};
    for (unsigned i = 0; name && direction && i < COUNT_OF(directions); i++) {
        if (strcasecmp(direction, directions[i]) == 0) {
            design_add_port(list->out, name, (port_direction)i);
            strings_add(list->port_types, type ? type : "");
        }
    }
}

static void shape(const netlist *list, const char *id, port *to, unsigned depth);

static unsigned record_width(const netlist *list, const netlist_type *record, unsigned depth) {
    uint64_t width = 0;
    for (size_t i = 0; i < list->type_count; i++) {
        if (strcmp(list->types[i].parent.id, record->id.id) != 0)
            continue;
        port member = {.width = 1};
        shape(list, list->types[i].inner.id, &member, depth + 1);
        if (!member.width || member.array)
            return 0;
        width = record->kind == TYPE_UNION ? max_u64(width, member.width) : width + member.width;
    }
    return width > PORT_MAX_WIDTH ? 0 : (unsigned)width;
}

static void shape(const netlist *list, const char *id, port *to, unsigned depth) {
    const netlist_type *type = NULL;
    for (size_t i = 0; i < list->type_count && !type; i++)
        if (strcmp(list->types[i].id.id, id) == 0)
            type = &list->types[i];
    if (!type || type->kind == TYPE_OTHER || depth > MAX_NESTING) {
        to->width = 0;
    } else if (type->kind == TYPE_STRUCT || type->kind == TYPE_UNION) {
        unsigned width = record_width(list, type, depth);
        if (width)
            port_add_range(to, (index_range){(int)width - 1, 0}, false);
        else
            to->width = 0;
    } else {
        if (type->ranged)
            port_add_range(to, type->range, type->kind == TYPE_UNPACKED_ARRAY);
        if (type->kind != TYPE_BITS)
            shape(list, type->inner.id, to, depth + 1);
    }
}

void netlist_finish(netlist *list) {
    for (size_t i = 0; i < list->port_types->len; i++)
        shape(list, strv(list->port_types)[i], &list->out->ports[i], 0);
    free(list->types);
    g_ptr_array_unref(list->port_types);
}
