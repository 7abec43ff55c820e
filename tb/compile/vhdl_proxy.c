#include "compile/patterns.h"
#include "compile/vhdl_glue.h"

#define PUT(...) g_string_append_printf(to, __VA_ARGS__)

/* VHDL ignores letter case: this finds Verilog's spelling, after `before`. */
static char *spelling(const char *verilog, const char *before, const char *name) {
    g_auto(GStrv) same = pattern_find(verilog, "%s(?-i:%s)\\b", before, name);
    g_auto(GStrv) alike = pattern_find(verilog, "%s(%s)\\b", before, name);
    return g_strdup(alike && !same ? alike[1] : name);
}

static void put_value(GString *to, const char *subtype, const char *value) {
    size_t length = strlen(value);
    bool quoted = *value == '"' || *value == '\'';
    if (quoted && length > 2 && !g_str_has_prefix(subtype, "string"))
        PUT("%zu'b%.*s", length - 2, (int)length - 2, value + 1);
    else if (strcmp(subtype, "boolean") == 0)
        PUT("%d", *value == 't');
    else
        PUT(quoted || !g_ascii_isalpha(*value) ? "%s" : "\"%s\"", value);
}

static void put_component(GString *to, const vhdl_boundary *boundary, unsigned index,
                          const char *verilog, bool probe) {
    g_autofree char *name = spelling(verilog, "\\bmodule\\s+", boundary->unit->name);
    g_auto(GStrv) module = pattern_find(verilog, "\\bmodule\\s+%s\\b.*?\\bendmodule", name);
    PUT("  \\%s ", name);
    for (char **generic = strv(boundary->generics); *generic; generic += 3) {
        g_autofree char *parameter = spelling(module ? module[0] : "", "\\b", generic[0]);
        PUT("%s\n      .\\%s (", generic == strv(boundary->generics) ? "#(" : ",", parameter);
        put_value(to, generic[1], generic[2]);
        PUT(generic[3] ? ")" : ")) ");
    }
    PUT("lc75sim_%s%u (", probe ? "probe_" : "", index);
    for (unsigned i = 0; i < boundary->ports->len; i++) {
        const vhdl_item *declared = g_array_index(boundary->ports, vhdl_port, i).declared;
        g_autofree char *port = spelling(module ? module[0] : "", "\\b", declared->name);
        bool fed = !probe && strcmp(declared->mode, "inout") == 0;
        PUT("%s\n      .\\%s (", i ? "," : "", port);
        if (!probe || strcmp(declared->mode, "out") != 0)
            PUT("lc75sim_%u_%s%s", index, declared->name, fed ? "_fed" : "");
        PUT(")");
    }
    PUT(");\n");
}

static void put_crossing(GString *to, const vhdl_crossing *at, bool floats) {
    bool of_root = at->of_root;
    unsigned width = at->port->width;
    const char *name = at->port->declared->name;
    g_autofree char *net = of_root ? g_strdup_printf("\\%s ", name)
                                   : g_strdup_printf("lc75sim_%u_%s", at->boundary, name);
    if (!of_root)
        PUT("  wire [%u:0] %s;\n", width - 1, net);
    if (!of_root && at->goes_in) /* on a net that cannot float, Verilator takes z for 0 */
        PUT("  assign %s = 'z;\n", net);
    if (at->goes_in) /* a plain copy of an inout can read as only what this module drives */
        PUT("  assign lc75sim_in[%u+:%u] = ~(~%s);\n", at->in, width, net);
    for (unsigned i = 0; i < width; i++) {
        g_autofree char *bit = g_strdup_printf(of_root && width == 1 ? "%s" : "%s[%u]", net, i);
        if (at->goes_in && !of_root)
            PUT("  assign lc75sim_in[LC75SIM_IN+%u] = %s === 1'bz;\n", at->in + i, bit);
        if (at->comes_out && of_root && (floats || at->goes_in))
            PUT("  assign %s = lc75sim_out[LC75SIM_OUT+%u] ? 1'bz : lc75sim_out[%u];\n", bit,
                at->out + i, at->out + i);
    }
    if (at->goes_in && of_root)
        PUT("  assign lc75sim_in[LC75SIM_IN+%u+:%u] = 0;\n", at->in, width);
    if (at->comes_out && at->goes_in && !of_root)
        PUT("  wire %s_fed = %s === 1'bz ? lc75sim_out[%u] : 1'bz;\n", net, net, at->out);
    else if (at->comes_out && !(of_root && (floats || at->goes_in)))
        PUT("  assign %s = lc75sim_out[%u+:%u];\n", net, at->out, width);
}

/* The outputs change as a flip-flop's do, so that Verilog on the same clock sees the old ones. */
static void put_exchange(GString *to, unsigned in_words, unsigned out_words) {
    PUT("  always @(lc75sim_in or lc75sim_again) begin\n");
    for (unsigned i = 0; i < 2 * in_words; i++)
        PUT("    lc75sim_vhdl_offer(lc75sim_link, %u, lc75sim_in[%u+:32]);\n", i, 32 * i);
    PUT("    lc75sim_more = lc75sim_vhdl_advance(lc75sim_link);\n"
        "    lc75sim_again <= lc75sim_again ^ lc75sim_more[0];\n");
    for (unsigned i = 0; i < 2 * out_words; i++)
        PUT("    lc75sim_out[%u+:32] <= lc75sim_vhdl_shown(lc75sim_link, %u);\n", 32 * i, i);
    PUT("  end\n");
}

char *vhdl_proxy(const GArray *boundaries, unsigned root, const char *verilog, bool floats) {
    g_autoptr(GArray) all = vhdl_crossings(boundaries, root);
    const vhdl_crossing *first = &g_array_index(all, vhdl_crossing, 0),
                        *total = first + all->len - 1;
    unsigned in_words = total->in / 32 + 1, out_words = total->out / 32 + 1;
    GString *to = g_string_new("");
    PUT("module \\%s (", g_array_index(boundaries, vhdl_boundary, root).unit->name);
    for (const vhdl_crossing *at = first; at->port && at->of_root; at++) {
        PUT("%s\n    %s wire ", at == first ? "" : ",",
            !at->goes_in    ? "output"
            : at->comes_out ? "inout"
                            : "input");
        if (at->port->width > 1)
            PUT("[%u:0] ", at->port->width - 1);
        PUT("\\%s ", at->port->declared->name);
    }
    PUT(");\n  /*verilator coverage_off*/\n"
        "  import \"DPI-C\" function int lc75sim_vhdl_open(int root, int in_words, int "
        "out_words);\n"
        "  import \"DPI-C\" function void lc75sim_vhdl_offer(int link, int word, int value);\n"
        "  import \"DPI-C\" function int lc75sim_vhdl_advance(int link);\n"
        "  import \"DPI-C\" function int lc75sim_vhdl_shown(int link, int word);\n"
        "  localparam LC75SIM_IN = %u, LC75SIM_OUT = %u;\n"
        "  localparam LC75SIM_ROOT = %u;\n" /* wave/graft.h reads it, and the link */
        "  int lc75sim_more, lc75sim_link = lc75sim_vhdl_open(%u, %u, %u);\n"
        "  wire [2*LC75SIM_IN-1:0] lc75sim_in;\n"
        "  reg [2*LC75SIM_OUT-1:0] lc75sim_out = 0;\n"
        "  reg lc75sim_again = 0;\n"
        "  assign lc75sim_in[LC75SIM_IN-1:%u] = 0;\n"
        "  assign lc75sim_in[2*LC75SIM_IN-1:LC75SIM_IN+%u] = 0;\n",
        32 * in_words, 32 * out_words, root, root, in_words, out_words, total->in, total->in);
    for (const vhdl_crossing *at = first; at->port; at++)
        put_crossing(to, at, floats);
    for (unsigned b = root + 1; b <= total->boundary; b++) {
        const vhdl_boundary *component = &g_array_index(boundaries, vhdl_boundary, b);
        put_component(to, component, b, verilog, false);
        if (vhdl_is_pad(component->unit))
            put_component(to, component, b, verilog, true);
    }
    put_exchange(to, in_words, out_words);
    PUT("endmodule\n");
    return g_string_free(to, FALSE);
}
