/* The output of `verilator --xml-only`. */
#include <expat.h>

#include "design/netlist.h"
#include "system/files.h"
#include "util/base.h"

/* Depths of elements: verilator_xml > netlist > module or typetable > var or type > ... */
enum { IN_SECTION = 2, IN_MODULE = 3, IN_TYPE = 4, IN_RANGE = 5 };

typedef struct {
    netlist list;
    unsigned depth;
    bool in_top, in_types;
    size_t type;     /* the one being read */
    unsigned bounds; /* of its range, so far */
} xml_reader;

static const char *attribute(const char **pairs, const char *name) {
    for (; *pairs; pairs += 2)
        if (strcmp(pairs[0], name) == 0)
            return pairs[1];
    return NULL;
}

/* Verilator writes any odd byte of a string as "&#N;", which XML may forbid. They reach the parser
 * as "^#N;". */
static void hide_references(char *xml) {
    while ((xml = strstr(xml, "&#")))
        *xml = '^';
}

static void add_file(design *out, const char *name) {
    g_autoptr(GString) path = g_string_new("");
    while (*name) {
        char *end = (char *)name;
        long byte = g_str_has_prefix(name, "^#") ? strtol(name + 2, &end, 10) : *name;
        g_string_append_c(path, (char)byte);
        name = *end ? end + 1 : end;
    }
    strings_add_once(out->files, path->str);
}

/* "32'sh1f" */
static int constant_value(const char *text) {
    const char *digits = text ? strchr(text, 'h') : NULL;
    return digits ? (int)(int32_t)strtoull(digits + 1, NULL, 16) : 0;
}

static void read_type(xml_reader *reader, const char *element, const char **pairs) {
    netlist *list = &reader->list;
    bool member = reader->depth == IN_TYPE && strcmp(element, "memberdtype") == 0;
    if (reader->depth == IN_MODULE || member) {
        const char *keyword = strcmp(element, "basicdtype") == 0 ? attribute(pairs, "name") : NULL;
        netlist_type *type = netlist_add_type(list, element, keyword, attribute(pairs, "id"));
        const char *left = attribute(pairs, "left"), *right = attribute(pairs, "right");
        type->inner = netlist_id(attribute(pairs, "sub_dtype_id"));
        type->ranged = left && right;
        if (type->ranged)
            type->range = (index_range){(int)strtol(left, NULL, 10), (int)strtol(right, NULL, 10)};
        if (member)
            type->parent = list->types[reader->type].id;
        else
            reader->type = list->type_count - 1;
        reader->bounds = 0;
    } else if (reader->depth == IN_RANGE && strcmp(element, "const") == 0) {
        netlist_type *type = &list->types[reader->type];
        if (type->kind != TYPE_PACKED_ARRAY && type->kind != TYPE_UNPACKED_ARRAY)
            return;
        type->ranged = true;
        *(reader->bounds++ ? &type->range.right : &type->range.left) =
            constant_value(attribute(pairs, "name"));
    }
}

static void on_start(void *data, const char *element, const char **pairs) {
    xml_reader *reader = data;
    design *out = reader->list.out;
    const char *name = attribute(pairs, "name"), *file = attribute(pairs, "filename");
    if (reader->depth == IN_SECTION) {
        reader->in_top = name && strcmp(element, "module") == 0 && out->tops->len &&
                         strcmp(name, strv(out->tops)[0]) == 0;
        reader->in_types = strcmp(element, "typetable") == 0;
        if (file)
            add_file(out, file);
        if (name && strcmp(element, "cell") == 0)
            strings_add(out->tops, name);
    } else if (reader->depth > IN_SECTION && reader->in_types) {
        read_type(reader, element, pairs);
    } else if (reader->depth == IN_MODULE && reader->in_top && strcmp(element, "var") == 0) {
        netlist_add_port(&reader->list, name, attribute(pairs, "dir"),
                         attribute(pairs, "dtype_id"));
    }
    reader->depth++;
}

static void on_end(void *data, const char *element) {
    (void)element;
    ((xml_reader *)data)->depth--;
}

bool design_read_xml(const char *folder, design *out, diag *error) {
    g_autofree char *xml = file_read(folder, "Vcore.xml");
    XML_Parser parser = xml ? XML_ParserCreate("ISO-8859-1") : NULL;
    if (!parser)
        return diag_set(error, NULL, 0, "Verilator wrote no list of ports");
    hide_references(xml);
    xml_reader reader = {.list = {.out = out, .port_types = strings_new()}};
    XML_SetUserData(parser, &reader);
    XML_SetElementHandler(parser, on_start, on_end);
    bool ok = XML_Parse(parser, xml, (int)strlen(xml), true) == XML_STATUS_OK ||
              diag_set(error, NULL, 0, "cannot read Verilator's list of ports: %s",
                       XML_ErrorString(XML_GetErrorCode(parser)));
    netlist_finish(&reader.list);
    XML_ParserFree(parser);
    return ok;
}
