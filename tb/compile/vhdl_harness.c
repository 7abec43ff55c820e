#include "compile/patterns.h"
#include "compile/vhdl_glue.h"

#define PUT(...) g_string_append_printf(to, __VA_ARGS__)
#define LINK "lc75sim.link."

static const vhdl_boundary *boundary_at(const GArray *boundaries, unsigned index) {
    return &g_array_index(boundaries, vhdl_boundary, index);
}

GArray *vhdl_crossings(const GArray *boundaries, unsigned root) {
    GArray *all = g_array_new(FALSE, FALSE, sizeof(vhdl_crossing));
    vhdl_crossing next = {0};
    for (unsigned b = root;
         b < boundaries->len && (b == root || boundary_at(boundaries, b)->unit->component); b++) {
        const GArray *ports = boundary_at(boundaries, b)->ports;
        for (unsigned i = 0; i < ports->len; i++) {
            next.port = &g_array_index(ports, vhdl_port, i);
            next.boundary = b;
            next.of_root = b == root;
            const char *mode = next.port->declared->mode;
            bool both = strcmp(mode, "inout") == 0, in = (strcmp(mode, "in") == 0) == next.of_root;
            next.goes_in = both || in;
            next.comes_out = both || !in;
            g_array_append_val(all, next);
            next.in += next.goes_in ? next.port->width : 0;
            next.out += next.comes_out ? next.port->width : 0;
        }
    }
    next.port = NULL;
    return g_array_append_val(all, next);
}

static void put_get(GString *to, const vhdl_scalar *scalar, unsigned at, bool weak) {
    if (!scalar->type)
        PUT(LINK "get_%s(lc75sim_link, %u)", weak ? "weak" : "logic", at);
    else /* the lowest integer cannot be written as a literal */
        PUT("%s%s(" LINK "get(lc75sim_link, %u, %u, %d - 1, %d))", scalar->type,
            scalar->enumerated ? "'val" : "", at, scalar->width, scalar->low + 1, scalar->high);
}

static void put_transfer(GString *to, const vhdl_crossing *port, bool inward) {
    unsigned at = inward ? port->in : port->out;
    bool both = port->of_root && port->goes_in && port->comes_out;
    for (unsigned i = 0; i < port->port->scalars->len; i++) {
        const vhdl_scalar *scalar = &g_array_index(port->port->scalars, vhdl_scalar, i);
        if (inward) {
            PUT("    %s <= ", scalar->path);
            put_get(to, scalar, at, both);
        } else if (!scalar->type) {
            PUT("    " LINK "put_%s(lc75sim_link, %u, %s)", both ? "strong" : "logic", at,
                scalar->path);
        } else {
            PUT("    " LINK "put(lc75sim_link, %u, %u, %s%s(%s))", at, scalar->width,
                scalar->enumerated ? scalar->type : "integer", scalar->enumerated ? "'pos" : "",
                scalar->path);
        }
        PUT(";\n");
        at += scalar->width;
    }
}

/* An inout that is not of std_logic cannot have two drivers, so it is only read. */
static bool is_fed(const vhdl_crossing *port) {
    return port->goes_in &&
           !(port->comes_out && g_array_index(port->port->scalars, vhdl_scalar, 0).type);
}

static void put_processes(GString *to, const GArray *boundaries, unsigned boundary) {
    unsigned root = boundary;
    while (boundary_at(boundaries, root)->unit->component)
        root--;
    g_autoptr(GArray) all = vhdl_crossings(boundaries, root);
    g_autoptr(GString) feed = g_string_new("");
    g_autoptr(GString) watched = g_string_new("");
    g_autoptr(GString) show = g_string_new("");
    for (const vhdl_crossing *at = &g_array_index(all, vhdl_crossing, 0); at->port; at++) {
        const char *name = at->port->declared->name;
        if (at->boundary == boundary && is_fed(at))
            put_transfer(feed, at, true);
        if (at->boundary != boundary || !at->comes_out)
            continue;
        g_string_append_printf(watched, "%s%s", watched->len ? ", " : "", name);
        put_transfer(show, at, false);
        if (boundary == root)
            PUT("  process begin\n    wait on " LINK "done;\n"
                "    if " LINK "unknown(lc75sim_link, %u, %u) then\n"
                "      " LINK "say(\"%s\");\n    end if;\n  end process;\n",
                at->out, at->port->width, name);
    }
    PUT("  process (" LINK "step) begin\n%s  end process;\n", feed->str);
    if (watched->len)
        PUT("  process (%s) begin\n%s    " LINK "publish(lc75sim_link);\n  end process;\n",
            watched->str, show->str);
}

static void put_context(GString *to, const vhdl_text *text, const vhdl_unit *unit) {
    const vhdl_unit *owner = vhdl_find_unit(text, unit->owner, false);
    PUT("\nlibrary ieee, lc75sim;\n%s\n%s\n", owner ? owner->context : "", unit->context);
}

/* A user's component may size its ports by names that only its architecture can see, so a stand-in
 * leaves sizes and defaults to the component. A bundled one is copied whole. */
static void put_items(GString *to, const char *keyword, const GArray *items, bool whole) {
    for (unsigned i = 0; i < items->len; i++) {
        const vhdl_item *item = &g_array_index(items, vhdl_item, i);
        g_autofree char *subtype =
            pattern_replace(item->subtype, whole ? "^()" : "^([\\w.]+)\\s*\\(.*", "\\1");
        bool initial = whole && *item->initial;
        PUT("%s\n    %s : %s %s%s%s", i ? ";" : keyword, item->name, item->mode, subtype,
            initial ? " := " : "", initial ? item->initial : "");
    }
    PUT(items->len ? ");\n" : "\n");
}

static void put_stand_in(GString *to, const vhdl_text *text, const GArray *boundaries,
                         const vhdl_unit *unit) {
    put_context(to, text, unit);
    PUT("entity %s is\n", unit->name);
    put_items(to, "  generic (", unit->generics, unit->bundled);
    put_items(to, "  port (", unit->ports, unit->bundled);
    PUT("end;\n\narchitecture " VHDL_STAND_IN " of %s is\n", unit->name);
    if (boundaries->len)
        PUT("  constant lc75sim_link : integer := " LINK "current;\n"
            "  constant lc75sim_boundary : integer := " LINK "next_boundary;\n");
    PUT("begin\n");
    for (unsigned b = 0; b < boundaries->len; b++) {
        if (boundary_at(boundaries, b)->unit != unit)
            continue;
        PUT("lc75sim_%u : if lc75sim_boundary = %u generate\n", b, b);
        put_processes(to, boundaries, b);
        PUT("end generate;\n");
    }
    PUT("end;\n");
}

/* The value that GHDL made of a -G, or NULL. */
static const char *overriding(const vhdl_boundary *root, const char *name,
                              const GPtrArray *overridden) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    for (char **generic = strv(root->generics); *generic && strings_has(overridden, lower);
         generic += 3)
        if (strcmp(*generic, name) == 0)
            return generic[2];
    return NULL;
}

/* The entity's generics become constants and its ports signals, so their types read the same. */
static void put_root(GString *to, const vhdl_text *text, const GArray *boundaries, unsigned index,
                     const GPtrArray *overridden) {
    const vhdl_boundary *root = boundary_at(boundaries, index);
    g_autoptr(GPtrArray) generics = strings_new(), ports = strings_new();
    put_context(to, text, root->unit);
    PUT("entity lc75sim_%u is\n  generic (lc75sim_copy : integer);\nend;\n\n"
        "architecture harness of lc75sim_%u is\n"
        "  constant lc75sim_link : integer := " LINK "enter(%u, lc75sim_copy);\n",
        index, index, index);
    for (unsigned i = 0; i < root->unit->generics->len; i++) {
        const vhdl_item *item = &g_array_index(root->unit->generics, vhdl_item, i);
        const char *value = index ? NULL : overriding(root, item->name, overridden);
        PUT("  constant %s : %s := %s;\n", item->name, item->subtype,
            value ? value : item->initial);
        strings_addf(generics, "%s => %s", item->name, item->name);
    }
    g_autoptr(GArray) all = vhdl_crossings(boundaries, index);
    for (const vhdl_crossing *at = &g_array_index(all, vhdl_crossing, 0);
         at->port && at->boundary == index; at++) {
        const vhdl_item *item = at->port->declared;
        const vhdl_scalar *first = &g_array_index(at->port->scalars, vhdl_scalar, 0);
        PUT("  signal %s : %s", item->name, item->subtype);
        if (!at->comes_out && strcmp(first->path, item->name) == 0) { /* no edge at power-up */
            PUT(" := ");
            put_get(to, first, at->in, false);
        }
        PUT(";\n");
        bool strengthened =
            at->comes_out && is_fed(at) && g_str_has_prefix(at->port->subtype, "std_");
        if (strengthened) /* VHDL wants a conversion both ways, or neither */
            strings_addf(ports, LINK "same(%s) => ieee.std_logic_1164.to_x01(%s)", item->name,
                         item->name);
        else
            strings_addf(ports, "%s => %s", item->name, item->name);
    }
    g_autofree char *generic_map = g_strjoinv(", ", strv(generics)),
                    *port_map = g_strjoinv(", ", strv(ports));
    PUT("begin\n  lc75sim_core : entity work.%s", root->unit->name);
    PUT(generics->len ? "\n    generic map (%s)" : "%s", generic_map);
    PUT(ports->len ? "\n    port map (%s);\n" : "%s;\n", port_map);
    put_processes(to, boundaries, index);
    PUT("end;\n");
}

static void put_top(GString *to, const GArray *boundaries) {
    PUT("\nlibrary lc75sim");
    for (unsigned b = 0; b < boundaries->len; b++)
        PUT(", %s", boundary_at(boundaries, b)->unit->library);
    PUT(";\nentity " VHDL_TOP " is\nend;\n\narchitecture harness of " VHDL_TOP " is\nbegin\n");
    for (unsigned b = 0; b < boundaries->len; b++)
        if (!boundary_at(boundaries, b)->unit->component)
            PUT("  root_%u : for copy in 1 to " LINK "copies(%u) generate\n"
                "    harness : entity %s.lc75sim_%u generic map (copy);\n  end generate;\n",
                b, b, boundary_at(boundaries, b)->unit->library, b);
    PUT("  " LINK "run(" LINK "step, " LINK "done);\nend;\n");
}

char *vhdl_harness(const vhdl_text *text, const GArray *boundaries, const char *library,
                   const GPtrArray *overridden) {
    GString *to = g_string_new("package lc75sim_nothing is\nend;\n"); /* a file may not be empty */
    for (unsigned i = 0; i < text->units->len; i++) {
        const vhdl_unit *unit = &g_array_index(text->units, vhdl_unit, i);
        if (strcmp(unit->library, library) == 0 && unit == vhdl_find_unit(text, unit->name, true) &&
            !vhdl_find_unit(text, unit->name, false))
            put_stand_in(to, text, boundaries, unit);
    }
    for (unsigned b = 0; b < boundaries->len; b++) {
        const vhdl_unit *unit = boundary_at(boundaries, b)->unit;
        if (!unit->component && strcmp(unit->library, library) == 0)
            put_root(to, text, boundaries, b, overridden);
    }
    if (boundaries->len && strcmp(library, "work") == 0)
        put_top(to, boundaries);
    return g_string_free(to, FALSE);
}
