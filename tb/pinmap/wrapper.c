/* Writes the Verilog that gives a user's core the ports that shim.cpp drives. The core's port N is
 * the net pN, always declared [width-1:0]. */
#include <stdio.h>

#include "pinmap/hookup.h"

/* A bit of a net, or of a constant if `net` is empty. */
typedef struct {
    char net[24];
    int index; /* -1 for a net that is one bit */
    bool inverted;
} term;

static bool continues(const term *high, const term *low) {
    return strcmp(high->net, low->net) == 0 && high->inverted == low->inverted &&
           (!*high->net || (low->index >= 0 && high->index == low->index + 1));
}

/* Whole words where it can, which keeps the model fast. Term 0 is the least significant. */
static void put_terms(GString *to, const term *terms, unsigned count) {
    g_string_append_c(to, '{');
    for (unsigned end = count, low; end > 0; end = low) {
        for (low = end - 1; low > 0 && continues(&terms[low], &terms[low - 1]);)
            low--;
        const term *top = &terms[end - 1];
        g_string_append_printf(to, "%s%s", end == count ? "" : ",\n      ",
                               top->inverted ? "~" : "");
        if (!*top->net)
            g_string_append_printf(to, "%u'd0", end - low);
        else
            g_string_append_printf(to, top->index < 0 ? "%s" : "%s[%d:%d]", top->net, top->index,
                                   terms[low].index);
    }
    g_string_append(to, "};\n");
}

static term driver_term(pin_bit bit) {
    static const char *const nets[PIN_COUNT] = {[PIN_ZERO] = "",      [PIN_SETTING] = "settings",
                                                [PIN_CLK] = "clk",    [PIN_RST] = "rst",
                                                [PIN_OSC_EN] = "osc", [PIN_OSC] = "osc",
                                                [PIN_CE] = "ce",      [PIN_CL] = "cl",
                                                [PIN_DI] = "di",      [PIN_CONTROL] = "control_pin",
                                                [PIN_KI] = "ki",      [PIN_NONE] = "1'bz"};
    term made = {.index = bit.pin == PIN_KI || bit.pin == PIN_SETTING ? bit.index : -1,
                 .inverted = bit.inverted};
    snprintf(made.net, sizeof made.net, "%s", nets[bit.pin]);
    return made;
}

static void put_array_nets(GString *to, const port *which, size_t n, bool driven) {
    index_range range = which->ranges[0];
    unsigned count = range_size(range), size = which->width / count;
    int lowest = range.left < range.right ? range.left : range.right;
    g_string_append_printf(to, "  wire [%u:0] a%zu[%d:%d];\n", size - 1, n, range.left,
                           range.right);
    for (unsigned i = 0; i < count; i++) {
        if (driven)
            g_string_append_printf(to, "  assign a%zu[%d] = p%zu[%u+:%u];\n", n, lowest + (int)i, n,
                                   i * size, size);
        else
            g_string_append_printf(to, "  assign p%zu[%u+:%u] = a%zu[%d];\n", n, i * size, size, n,
                                   lowest + (int)i);
    }
}

static void put_port_net(GString *to, const port *which, const port_use *use, size_t n) {
    g_string_append_printf(to, "  %s [%u:0] p%zu;\n", use->pulled_up ? "tri1" : "wire",
                           which->width - 1, n);
    if (which->array)
        put_array_nets(to, which, n, use->drivers != NULL);
    if (!use->drivers)
        return;
    g_autofree term *terms = xcalloc(which->width, sizeof *terms);
    for (unsigned i = 0; i < which->width; i++)
        terms[i] = driver_term(use->drivers[i]);
    g_string_append_printf(to, "  assign p%zu = ", n);
    put_terms(to, terms, which->width);
}

/* The net has `width` bits whatever the chip; those that are not wired are `unwired`. */
static void put_pin(GString *to, const hookup *wires, const char *net, pin_id pin, unsigned width,
                    bool unwired) {
    term terms[LC75_MAX_DISPLAY_BITS];
    for (unsigned i = 0; i < width; i++) {
        const pin_use *use = i < pin_width(wires->chip, pin) ? &wires->pins[pin][i] : NULL;
        terms[i] = (term){.inverted = unwired};
        if (use && use->wired) {
            terms[i] = (term){.index = (int)use->bit, .inverted = use->inverted};
            snprintf(terms[i].net, sizeof terms[i].net, "p%zu", use->port);
        }
    }
    g_string_append_printf(to, "  assign %s = ", net);
    put_terms(to, terms, width);
}

static void put_outputs(GString *to, const hookup *wires, unsigned display_bits) {
    put_pin(to, wires, "seg_msb", PIN_SEG_MSB, 64, false);
    put_pin(to, wires, "seg_lsb", wires->chip->grids ? PIN_SEG_MSB : PIN_SEG_LSB, 64, false);
    put_pin(to, wires, "com_msb", PIN_COM_MSB, 4, false);
    put_pin(to, wires, "com_lsb", PIN_COM_LSB, 4, false);
    put_pin(to, wires, "ks", PIN_KS, LC75_KS_LINES, false);
    put_pin(to, wires, "grid", PIN_GRID, LC75_MAX_ROWS, false);
    put_pin(to, wires, "dout", PIN_DOUT, 1, false);
    put_pin(to, wires, "dout_en", PIN_DOUT_EN, 1, true);
    put_pin(to, wires, "display", PIN_DISPLAY, display_bits, false);
    g_string_append(to, "  assign others = {grid, dout | ~dout_en, ks, com_msb, com_lsb};\n");
}

static bool is_connected(const hookup *wires, size_t n) {
    return wires->ports[n].named && wires->core->ports[n].width;
}

/* Every name is escaped, since it may be a keyword here. */
static void put_instance(GString *to, const hookup *wires, const GPtrArray *parameters) {
    g_string_append_printf(to, "  \\%s ", strv(wires->core->tops)[0]);
    for (size_t i = 0; i < parameters->len; i++) {
        const char *parameter = strv(parameters)[i];
        g_string_append_printf(to, "%s.\\%.*s (%s)", i ? ", " : "#(",
                               (int)identifier_length(parameter), parameter,
                               strchr(parameter, '=') + 1);
    }
    g_string_append_printf(to, "%score (", parameters->len ? ") " : "");
    for (size_t n = 0; n < wires->core->port_count; n++) {
        const port *which = &wires->core->ports[n];
        g_string_append_printf(to, "%s\n      .\\%s (", n ? "," : "", which->name);
        if (is_connected(wires, n))
            g_string_append_printf(to, "%c%zu", which->array ? 'a' : 'p', n);
        g_string_append_c(to, ')');
    }
    g_string_append(to, ");\n");
}

char *hookup_wrapper(const hookup *wires, const GPtrArray *parameters) {
    unsigned display_bits = hookup_count_wired(wires, PIN_DISPLAY) ? wires->chip->display_bits : 1;
    GString *to = g_string_new("");
    g_string_append_printf(to,
                           "module lc75sim_wrapper (\n"
                           "    /*verilator coverage_off*/\n"
                           "    input wire powered, clk, rst, osc, ce, cl, di, control_pin,\n"
                           "    input wire [4:0] ki,\n"
                           "    input wire [%d:0] settings,\n"
                           "    output wire [63:0] seg_msb, seg_lsb,\n"
                           "    output wire [25:0] others,\n"
                           "    output wire [%u:0] display);\n"
                           "  wire [3:0] com_msb, com_lsb;\n"
                           "  wire [5:0] ks;\n"
                           "  wire [10:0] grid;\n"
                           "  wire dout, dout_en;\n",
                           64 * DUT_MAX_SETTINGS - 1, display_bits - 1);
    for (size_t n = 0; n < wires->core->port_count; n++)
        if (is_connected(wires, n))
            put_port_net(to, &wires->core->ports[n], &wires->ports[n], n);
    put_outputs(to, wires, display_bits);
    put_instance(to, wires, parameters);
    g_string_append(to, "endmodule\n");
    return g_string_free(to, FALSE);
}
