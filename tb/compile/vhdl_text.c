#include "compile/vhdl_text.h"

#include "compile/patterns.h"
#include "system/files.h"

/* A string or a character. The tick of an attribute follows a name or a bracket. */
#define LITERAL "\"[^\"\\n]*+\"|(?<![\\w)])'.'"
#define BRACKETS "(\\((?:" LITERAL "|[^()]|(?-1))*+\\))"
#define CLAUSES "(?:\\s*generic\\s*" BRACKETS "\\s*;)?(?:\\s*port\\s*" BRACKETS ")?"
#define CONTEXT "((?:\\b(?:library|use|context)\\s+[\\w.,\\s]++;\\s*)*+)"

/* The end of a component is matched too, so that it is not taken for a start. */
static const char declaration[] =
    CONTEXT "(?:\\b(entity|package)\\s+(\\w+)\\s+is\\b|\\barchitecture\\s+\\w+\\s+of\\s+(\\w+)|"
            "(?:\\bend|:)\\s*component\\b|\\bcomponent\\s+(\\w+)(?:\\s+is\\b)?)" CLAUSES;
enum { AT_CONTEXT = 1, AT_KIND, AT_NAME, AT_OWNER, AT_COMPONENT, AT_GENERICS, AT_PORTS };

static const char item[] = "(?:\\b(?:signal|constant)\\s+)?(\\w+(?:\\s*,\\s*\\w+)*)\\s*:\\s*"
                           "(?:(in|out|inout|buffer|linkage)\\b)?\\s*([^;:]+)"
                           "(?::=((?:" LITERAL "|[^;])++))?";

static const char instance[] =
    ":\\s*(?:entity\\s+(?:\\w+\\.)?(\\w+)|component\\s+(\\w+)|"
    "(?:\\w+\\.)*(\\w+)\\s+(?:port|generic)\\s+map\\b)|\\buse\\s+entity\\s+(?:\\w+\\.)?(\\w+)";

vhdl_text vhdl_text_new(void) {
    return (vhdl_text){g_array_new(FALSE, FALSE, sizeof(vhdl_unit)), strings_new(), strings_new(),
                       false, g_string_chunk_new(4096)};
}

static const char *keep(vhdl_text *all, const char *text) {
    return g_strstrip(g_string_chunk_insert(all->strings, text));
}

static GArray *read_items(vhdl_text *all, const char *bracketed) {
    GArray *items = g_array_new(FALSE, FALSE, sizeof(vhdl_item));
    g_autofree char *inside = pattern_replace(bracketed, "^\\(|\\)$", "");
    g_autoptr(GPtrArray) matches = pattern_find_all(inside, item);
    for (unsigned i = 0; i < matches->len; i++) {
        GStrv match = matches->pdata[i];
        g_auto(GStrv) names = g_strsplit(match[1], ",", -1);
        g_autofree char *mode = g_ascii_strdown(*match[2] ? match[2] : "in", -1);
        for (char **name = names; *name; name++) {
            vhdl_item added = {keep(all, *name), keep(all, mode), keep(all, match[3]),
                               keep(all, match[4])};
            g_array_append_val(items, added);
        }
    }
    return items;
}

static void add_names(GPtrArray *names, const char *text, const char *pattern) {
    g_autoptr(GPtrArray) matches = pattern_find_all(text, pattern);
    for (unsigned i = 0; i < matches->len; i++) {
        g_autofree char *found = g_strjoinv(" ", (GStrv)matches->pdata[i] + 1),
                        *lower = g_ascii_strdown(found, -1);
        strings_split(names, lower, ", \t\r\n");
    }
}

void vhdl_text_read(vhdl_text *all, const char *file, const char *library, bool bundled) {
    g_autofree char *raw = file_read("", file);
    g_autofree char *text =
        pattern_replace(raw ? raw : "", "(" LITERAL ")|--[^\\r\\n]*|/\\*.*?\\*/", "\\1 ");
    g_auto(GStrv) floats = pattern_find(text, "(?-i)'Z'|\"[01XUZWLH_-]*Z[01XUZWLH_-]*\"");
    all->floats |= floats != NULL;
    add_names(all->instantiated, text, instance);
    add_names(all->libraries, text, "\\blibrary\\s+([\\w,\\s]+);");

    vhdl_unit unit = {.library = keep(all, library),
                      .file = keep(all, file),
                      .context = "",
                      .owner = "",
                      .bundled = bundled};
    g_autoptr(GPtrArray) matches = pattern_find_all(text, declaration);
    for (unsigned i = 0; i < matches->len; i++) {
        GStrv match = matches->pdata[i];
        bool package = g_ascii_strcasecmp(match[AT_KIND], "package") == 0;
        if (*match[AT_KIND] || *match[AT_OWNER]) {
            g_autofree char *context = g_strdup_printf(package ? "%suse work.%s.all;" : "%s",
                                                       match[AT_CONTEXT], match[AT_NAME]);
            unit.context = keep(all, context);
            unit.owner = keep(all, match[AT_OWNER]);
        }
        unit.component = *match[AT_COMPONENT] != '\0';
        if (!unit.component && (package || !*match[AT_KIND]))
            continue;
        unit.name = keep(all, match[unit.component ? AT_COMPONENT : AT_NAME]);
        unit.generics = read_items(all, match[AT_GENERICS]);
        unit.ports = read_items(all, match[AT_PORTS]);
        g_array_insert_val(all->units, bundled ? 0 : all->units->len, unit);
    }
}

void vhdl_text_free(vhdl_text *all) {
    for (unsigned i = 0; i < all->units->len; i++) {
        g_array_unref(g_array_index(all->units, vhdl_unit, i).generics);
        g_array_unref(g_array_index(all->units, vhdl_unit, i).ports);
    }
    g_array_unref(all->units);
    g_ptr_array_unref(all->instantiated);
    g_ptr_array_unref(all->libraries);
    g_string_chunk_free(all->strings);
}

const vhdl_unit *vhdl_find_unit(const vhdl_text *all, const char *name, bool component) {
    for (unsigned i = 0; i < all->units->len; i++) {
        const vhdl_unit *unit = &g_array_index(all->units, vhdl_unit, i);
        if (unit->component == component && g_ascii_strcasecmp(unit->name, name) == 0)
            return unit;
    }
    return NULL;
}

const vhdl_item *vhdl_find_item(const GArray *items, const char *name) {
    for (unsigned i = 0; i < items->len; i++)
        if (g_ascii_strcasecmp(g_array_index(items, vhdl_item, i).name, name) == 0)
            return &g_array_index(items, vhdl_item, i);
    return NULL;
}
