#include "compile/vhdl_dump.h"

#include <stdio.h>

#include "compile/patterns.h"

enum { MAX_SCALARS = 1 << 16, MAX_DEPTH = 32 };

/* The lines that matter: indent, kind, and the text after the colon. */
static const char line[] =
    "(?m)^( *)ghdl_rtik_(architecture|entity|component|generic|port|element|(?:sub)?type_\\w+)"
    "(?:, D=\\d+)?(?:, sloc=\\d+:\\d+)?[:;] ([^\\n]*)";

/* A type so far. What a subtype has said outranks what its base says. */
typedef struct {
    const char *text, *path, *name, *indices, *range;
    unsigned depth;
} shape;

static bool expand(GHashTable *types, shape at, GArray *out);

static bool add_scalar(GArray *out, shape at, bool enumerated, long long low, long long high) {
    if (low < G_MININT || high > G_MAXINT || low > high)
        return false;
    unsigned width =
        g_bit_storage((gulong)MAX(high, -low - 1)) + (low < 0 && (high > 0 || low < -1));
    vhdl_scalar added = {g_strdup(at.path), g_strdup(at.name), enumerated,
                         (int)low,          (int)high,         width};
    g_array_append_val(out, added);
    return out->len <= MAX_SCALARS;
}

/* The values of "3 downto 0", or of "red to blue", from the right. NULL if it is open. */
static GPtrArray *index_values(GHashTable *types, const char *range) {
    g_auto(GStrv) ends = pattern_find(range, "^(\\S+) (to|downto) (\\S+)$");
    if (!ends)
        return NULL;
    GPtrArray *values = strings_new();
    long long step = ends[2][0] == 't' ? -1 : 1, left = strtoll(ends[1], NULL, 10),
              right = strtoll(ends[3], NULL, 10);
    g_autofree char *key = g_strconcat("of ", ends[1], NULL);
    const char *literals = g_hash_table_lookup(types, key);
    g_auto(GStrv) names = literals ? g_strsplit(literals, ", ", -1) : NULL;
    for (long long i = 0; names && names[i]; i++) {
        left = strcmp(names[i], ends[1]) == 0 ? i : left;
        right = strcmp(names[i], ends[3]) == 0 ? i : right;
    }
    for (long long i = right; (left - i) * step >= 0 && values->len <= MAX_SCALARS; i += step)
        g_ptr_array_add(values, names ? g_strdup(names[i]) : g_strdup_printf("%lld", i));
    return values;
}

/* `at.path` ends inside the bracket of the index, and `at.text` is the element's type. */
static bool expand_array(GHashTable *types, shape at, char **ranges, GArray *out) {
    g_autoptr(GPtrArray) values = index_values(types, *ranges);
    if (!values)
        return false;
    bool ok = true;
    for (char **value = strv(values); ok && *value; value++) {
        g_autofree char *path = g_strconcat(at.path, *value, ranges[1] ? ", " : ")", NULL);
        shape element = {.text = at.text, .path = path, .depth = at.depth};
        ok =
            ranges[1] ? expand_array(types, element, ranges + 1, out) : expand(types, element, out);
    }
    return ok;
}

/* "record;x: std_logic;y: natural" */
static bool expand_record(GHashTable *types, shape at, GArray *out) {
    g_autoptr(GPtrArray) fields = pattern_find_all(at.text, ";(\\w+): ([^;]*)");
    bool ok = true;
    for (unsigned i = 0; ok && i < fields->len; i++) {
        GStrv field = fields->pdata[i];
        g_autofree char *path = g_strconcat(at.path, ".", field[1], NULL);
        ok = expand(types, (shape){.text = field[2], .path = path, .depth = at.depth}, out);
    }
    return ok;
}

static bool expand(GHashTable *types, shape at, GArray *out) {
    if (!at.text || ++at.depth > MAX_DEPTH)
        return false;
    if (strcmp(at.text, "std_ulogic") == 0 || strcmp(at.text, "std_logic") == 0)
        return add_scalar(out, (shape){.path = at.path}, true, 0, 1);
    if (g_str_has_prefix(at.text, "record;"))
        return expand_record(types, at, out);
    if (*at.text == '(') {
        g_auto(GStrv) literals = g_strsplit(at.text, ", ", -1);
        return add_scalar(out, at, true, 0, g_strv_length(literals) - 1);
    }
    if (!g_ascii_isalpha(*at.text)) {
        g_auto(GStrv) ends =
            pattern_find(at.range ? at.range : at.text, "^(-?\\d+) (?:down)?to (-?\\d+)$");
        long long left = ends ? strtoll(ends[1], NULL, 10) : 0,
                  right = ends ? strtoll(ends[2], NULL, 10) : 0;
        return ends && g_strcmp0(at.name, "real") != 0 &&
               add_scalar(out, at, false, MIN(left, right), MAX(left, right));
    }
    g_auto(GStrv) parts =
        pattern_find(at.text, "^(\\w+)(?: \\(([^)]*)\\))?(?: of (.*)| range (.*))?");
    at.indices = at.indices || !*parts[2] ? at.indices : parts[2];
    at.range = at.range || !*parts[4] ? at.range : parts[4];
    at.name = at.name ? at.name : parts[1];
    if (*parts[3] && at.indices) {
        g_auto(GStrv) ranges = g_strsplit(at.indices, ", ", -1);
        g_autofree char *path = g_strconcat(at.path, "(", NULL);
        return expand_array(types, (shape){.text = parts[3], .path = path, .depth = at.depth},
                            ranges, out);
    }
    at.text = strcmp(parts[1], "std_ulogic") == 0 ? parts[1] : g_hash_table_lookup(types, parts[1]);
    return expand(types, at, out);
}

/* By name, and for each literal of an enumeration by "of LITERAL". A port's type is a package's. */
static GHashTable *read_types(const GPtrArray *lines) {
    GHashTable *types = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    const char *record = "";
    for (unsigned i = 0; i < lines->len; i++) {
        GStrv parts = lines->pdata[i];
        char *is = strstr(parts[3], " is ");
        if (strcmp(parts[2], "architecture") == 0)
            break;
        if (strcmp(parts[2], "element") == 0) {
            const char *so_far = g_hash_table_lookup(types, record);
            g_hash_table_insert(types, g_strdup(record),
                                g_strconcat(so_far ? so_far : "", ";", parts[3], NULL));
        } else if (is && strstr(parts[2], "type_")) {
            *is = '\0';
            record = parts[3];
            g_hash_table_insert(types, g_strdup(record), g_strdup(is + 4));
            g_autofree char *list =
                is[4] == '(' ? g_strndup(is + 5, strlen(is + 5) - 1) : g_strdup("");
            g_auto(GStrv) literals = g_strsplit(list, ", ", -1);
            for (char **literal = literals; *literal; literal++)
                g_hash_table_insert(types, g_strconcat("of ", *literal, NULL), g_strdup(list));
        }
    }
    return types;
}

static void clear_scalar(void *scalar) {
    g_free(((vhdl_scalar *)scalar)->path);
    g_free(((vhdl_scalar *)scalar)->type);
}

static void clear_port(void *port) {
    g_free(((vhdl_port *)port)->subtype);
    g_array_unref(((vhdl_port *)port)->scalars);
}

static void clear_boundary(void *boundary) {
    g_array_unref(((vhdl_boundary *)boundary)->ports);
    g_ptr_array_unref(((vhdl_boundary *)boundary)->generics);
}

static GArray *array_of(unsigned size, GDestroyNotify clear) {
    GArray *array = g_array_new(FALSE, FALSE, size);
    g_array_set_clear_func(array, clear);
    return array;
}

GArray *vhdl_boundaries_new(void) { return array_of(sizeof(vhdl_boundary), clear_boundary); }

/* "NAME: SUBTYPE := VALUE" */
static bool add_item(vhdl_boundary *to, GHashTable *types, bool is_port, const char *text,
                     diag *error) {
    g_auto(GStrv) parts = pattern_find(text, "^(\\w+): (.*?) := (.*)");
    const vhdl_item *declared =
        parts ? vhdl_find_item(is_port ? to->unit->ports : to->unit->generics, parts[1]) : NULL;
    if (!declared)
        return !is_port || diag_set(error, to->unit->file, 0, "cannot read this port of '%s': %s",
                                    to->unit->name, text);
    if (!is_port) {
        strings_add(to->generics, declared->name);
        strings_add(to->generics, parts[2]);
        strings_add(to->generics, parts[3]);
        return true;
    }
    vhdl_port added = {declared, g_strdup(parts[2]), array_of(sizeof(vhdl_scalar), clear_scalar),
                       0};
    bool ok = expand(types, (shape){.text = parts[2], .path = declared->name}, added.scalars);
    for (unsigned i = 0; i < added.scalars->len; i++)
        added.width += g_array_index(added.scalars, vhdl_scalar, i).width;
    if (added.width)
        g_array_append_val(to->ports, added);
    else
        clear_port(&added);
    return ok || diag_set(error, to->unit->file, 0,
                          "the port '%s' of '%s' is a %s: give it a range, and make it of at most "
                          "%d std_logic, integer "
                          "or enumerated values",
                          declared->name, to->unit->name, parts[2], MAX_SCALARS);
}

static GStrv line_at(const GPtrArray *lines, unsigned index) {
    static char *end[] = {"", "", "", "", NULL};
    return index < lines->len ? lines->pdata[index] : end;
}

/* The line after the generics and ports of the entity or component at `header`. */
static unsigned end_of_items(const GPtrArray *lines, unsigned header) {
    unsigned end = header + 1;
    while (strlen(line_at(lines, end)[1]) == strlen(line_at(lines, header)[1]) + 1)
        end++;
    return end;
}

bool vhdl_read_dump(const char *dump, const vhdl_text *text, const vhdl_unit *root,
                    GArray *boundaries, diag *error) {
    g_autoptr(GPtrArray) lines = pattern_find_all(dump, line);
    g_autoptr(GHashTable) types = read_types(lines);
    unsigned first = boundaries->len;
    for (unsigned i = 0; i < lines->len; i++) {
        bool is_root = boundaries->len == first;
        if (strcmp(line_at(lines, i)[2], is_root ? "entity" : "component") != 0)
            continue;
        unsigned end = end_of_items(lines, i);
        const vhdl_unit *unit = is_root ? root : vhdl_find_unit(text, line_at(lines, i)[3], true);
        if (!is_root && (!unit || strcmp(line_at(lines, end)[3], VHDL_STAND_IN) != 0))
            continue;
        vhdl_boundary added = {unit, array_of(sizeof(vhdl_port), clear_port), strings_new()};
        g_array_append_val(boundaries, added);
        while (++i < end) {
            GStrv parts = line_at(lines, i);
            bool is_port = strcmp(parts[2], "port") == 0;
            if ((is_port || strcmp(parts[2], "generic") == 0) &&
                !add_item(&added, types, is_port, parts[3], error))
                return false;
        }
        i--;
    }
    return boundaries->len > first ||
           diag_set(error, root->file, 0, "GHDL did not describe '%s'", root->name);
}
