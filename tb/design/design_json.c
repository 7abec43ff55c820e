/* The output of `verilator --json-only`. */
#include <jansson.h>

#include "design/netlist.h"
#include "system/files.h"

static const char *text_of(const json_t *node, const char *key) {
    return json_string_value(json_object_get(node, key));
}

static bool is_a(const json_t *node, const char *type) {
    return g_strcmp0(text_of(node, "type"), type) == 0;
}

/* Verilator writes an odd byte as in C, "\303", which JSON does not allow. It reaches the parser
 * with this in place of the backslash. */
enum { OCTAL = 0x7F };

static void make_valid(char *json) {
    for (char *at = json; *at; at++) {
        if (*at == '\\' && at[1] && strchr("\\\"nrt", at[1]))
            at++;
        else if (*at == '\\')
            *at = OCTAL;
        else if ((unsigned char)*at > '~' || (*at < ' ' && *at != '\n'))
            *at = '?';
    }
}

static void add_file(design *out, const char *name) {
    g_autoptr(GString) escaped = g_string_new(name);
    g_string_replace(escaped, "\\", "\\\\", 0);
    g_autofree char *path = g_strcompress(g_strdelimit(escaped->str, (char[]){OCTAL, 0}, '\\'));
    strings_add_once(out->files, path);
}

static json_t *load(const char *folder, const char *name, diag *error) {
    g_autofree char *text = file_read(folder, name);
    if (text)
        make_valid(text);
    json_error_t fault;
    json_t *root = json_loads(text ? text : "", 0, &fault);
    if (!root)
        diag_set(error, NULL, 0, "cannot read Verilator's list of ports: %s", fault.text);
    return root;
}

static void read_type(netlist *list, const json_t *node, const char *parent) {
    if (!text_of(node, "type"))
        return;
    const char *id = text_of(node, "addr");
    netlist_type *type =
        netlist_add_type(list, text_of(node, "type"), text_of(node, "keyword"), id);
    const char *inner = text_of(node, "refDTypep"), *range = text_of(node, "declRange");
    type->inner = netlist_id(inner && *inner == '(' ? inner : text_of(node, "dtypep"));
    type->parent = netlist_id(parent);
    range = range ? range + 1 : text_of(node, "range");
    type->ranged = range && strchr(range, ':');
    if (type->ranged)
        type->range = (index_range){(int)strtol(range, NULL, 10),
                                    (int)strtol(strchr(range, ':') + 1, NULL, 10)};
    const json_t *members = json_object_get(node, "membersp");
    for (size_t i = 0; i < json_array_size(members); i++)
        read_type(list, json_array_get(members, i), id);
}

static void read_types(netlist *list, const json_t *root) {
    const json_t *sections = json_object_get(root, "miscsp");
    for (size_t i = 0; i < json_array_size(sections); i++) {
        const json_t *types = json_object_get(json_array_get(sections, i), "typesp");
        for (size_t j = 0; j < json_array_size(types); j++)
            read_type(list, json_array_get(types, j), NULL);
    }
}

static void read_ports(netlist *list, const json_t *module) {
    const json_t *statements = json_object_get(module, "stmtsp");
    for (size_t i = 0; i < json_array_size(statements); i++) {
        const json_t *node = json_array_get(statements, i);
        if (is_a(node, "VAR"))
            netlist_add_port(list, text_of(node, "name"), text_of(node, "direction"),
                             text_of(node, "dtypep"));
    }
}

/* Modules come in order of level, and releases differ on the number of the top one. */
static void read_tops(netlist *list, const json_t *root) {
    const json_t *modules = json_object_get(root, "modulesp"), *top_level = NULL;
    for (size_t i = 0; i < json_array_size(modules); i++) {
        const json_t *module = json_array_get(modules, i),
                     *level = json_object_get(module, "level");
        if (!is_a(module, "MODULE") || !text_of(module, "name"))
            continue;
        if (!top_level) {
            top_level = level;
            read_ports(list, module);
        }
        if (json_equal(level, top_level))
            strings_add(list->out->tops, text_of(module, "name"));
    }
}

bool design_read_json(const char *folder, design *out, diag *error) {
    json_t *tree = load(folder, "Vcore.tree.json", error);
    json_t *meta = tree ? load(folder, "Vcore.tree.meta.json", error) : NULL;
    netlist list = {.out = out, .port_types = strings_new()};
    read_tops(&list, tree);
    read_types(&list, tree);
    netlist_finish(&list);
    const char *id;
    json_t *file;
    json_object_foreach(json_object_get(meta, "files"), id, file) {
        /* The first is the better key, being relative, but only the second is escaped. */
        const char *name = text_of(file, "filename"), *real = text_of(file, "realpath");
        if (name && real)
            add_file(out, strchr(name, '?') ? real : name);
    }
    bool ok = meta != NULL;
    json_decref(tree);
    json_decref(meta);
    return ok;
}
