/* Writes the Verilog that gives a user's core the ports that shim.cpp drives. The core's port N is
 * the net pN, always declared [width-1:0]. Its copies loN and hiN read a z as 0 and as 1. */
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
                                                [PIN_KI] = "ki",      [PIN_NONE] = "1'bz",
                                                [PIN_KD] = "keys",    [PIN_ADDRESS] = "address"};
    bool wide =
        bit.pin == PIN_KI || bit.pin == PIN_KD || bit.pin == PIN_ADDRESS || bit.pin == PIN_SETTING;
    term made = {.index = wide ? bit.index : -1, .inverted = bit.inverted};
    snprintf(made.net, sizeof made.net, "%s", nets[bit.pin]);
    return made;
}

static void put_array_nets(GString *to, const port *which, size_t n, bool driven) {
    unsigned count = 1;
    for (unsigned level = 0; level < which->array; level++)
        count *= range_size(which->ranges[level]);
    unsigned size = which->width / count;
    g_string_append_printf(to, "  wire [%u:0] a%zu", size - 1, n);
    for (const index_range *range = which->ranges; range < which->ranges + which->array; range++)
        g_string_append_printf(to, "[%d:%d]", range->left, range->right);
    g_string_append(to, ";\n");
    for (unsigned i = 0; i < count; i++) {
        g_autoptr(GString) element = g_string_new("");
        g_string_printf(element, "a%zu", n);
        for (unsigned level = 0, below = count; level < which->array; level++) {
            index_range range = which->ranges[level];
            below /= range_size(range);
            g_string_append_printf(element, "[%d]",
                                   MIN(range.left, range.right) +
                                       (int)(i / below % range_size(range)));
        }
        g_autofree char *part = g_strdup_printf("p%zu[%u+:%u]", n, i * size, size);
        g_string_append_printf(to, "  assign %s = %s;\n", driven ? element->str : part,
                               driven ? part : element->str);
    }
}

/* Each address is held until its data has come, which is then kept. */
static void put_scan(GString *to, const hookup *wires) {
    g_string_append_printf(to,
                           "  reg [%d:0] address = %d;\n"
                           "  reg [4:0] held = 0;\n"
                           "  wire fetched = held == %u;\n"
                           "  always @(posedge clk) begin\n"
                           "    held <= fetched ? 0 : held + 1;\n"
                           "    if (fetched) address <= address == %d ? %d : address + 1;\n"
                           "  end\n",
                           PINS_ADDRESS_BITS - 1, wires->addresses.left, (unsigned)wires->hold - 1,
                           wires->addresses.right, wires->addresses.left);
}

static void put_readings(GString *to, const port *which, const port_use *use, size_t n) {
    if (use->scanned.width)
        g_string_append_printf(
            to,
            "  reg [%2$u:0] lo%1$zu = 0;\n"
            "  wire [%2$u:0] hi%1$zu = lo%1$zu;\n"
            "  always @(posedge clk)\n"
            "    if (fetched) lo%1$zu[(address - %3$d) * %4$u +: %4$u] <= p%1$zu;\n",
            n, use->scanned.width - 1, use->scanned.ranges[0].left, which->width);
    else
        g_string_append_printf(to,
                               "  tri0 [%2$u:0] lo%1$zu;\n"
                               "  tri1 [%2$u:0] hi%1$zu;\n"
                               "  assign lo%1$zu = p%1$zu, hi%1$zu = p%1$zu;\n",
                               n, which->width - 1);
}

static void put_port_net(GString *to, const port *which, const port_use *use, size_t n) {
    g_string_append_printf(to, "  %s [%u:0] p%zu;\n", use->pulled_up ? "tri1" : "wire",
                           which->width - 1, n);
    if (which->array)
        put_array_nets(to, which, n, use->drivers != NULL);
    if (use->shows_pins)
        put_readings(to, which, use, n);
    if (!use->drivers)
        return;
    g_autofree term *terms = xcalloc(which->width, sizeof *terms);
    for (unsigned i = 0; i < which->width; i++)
        terms[i] = driver_term(use->drivers[i]);
    g_string_append_printf(to, "  assign p%zu = ", n);
    put_terms(to, terms, which->width);
}

/* What a bit reads as, if the core has no port for it or leaves it at z. */
enum { UNWIRED_HIGH = 1, FLOATING_HIGH = 2 };

/* The net has `width` bits whatever the chip. */
static void put_pin(GString *to, const hookup *wires, const char *net, pin_id pin, unsigned width,
                    unsigned high) {
    term terms[LC75_MAX_DISPLAY_BITS];
    for (unsigned i = 0; i < width; i++) {
        const pin_use *use = i < pin_width(wires->chip, pin) ? &wires->pins[pin][i] : NULL;
        terms[i] = (term){.inverted = high & UNWIRED_HIGH};
        if (use && use->wired) {
            terms[i] = (term){.index = (int)use->bit, .inverted = use->inverted};
            snprintf(terms[i].net, sizeof terms[i].net, "%s%zu",
                     use->inverted == !(high & FLOATING_HIGH) ? "hi" : "lo", use->port);
        }
    }
    g_string_append_printf(to, "  wire [%u:0] %s = ", width - 1, net);
    put_terms(to, terms, width);
}

/* An LCD pin that is not driven is on rail 1. A VFD's is off. */
static void put_rails(GString *to, const hookup *wires, const char *name, pin_id msb, pin_id enable,
                      unsigned width) {
    static const char *const nets[] = {"msb0", "msb1", "lsb0", "lsb1", "en"};
    const pin_id pins[] = {msb, msb, msb + 1, msb + 1, enable};
    static const unsigned highs[] = {0, FLOATING_HIGH, 0, FLOATING_HIGH, UNWIRED_HIGH};
    for (size_t i = 0; i < COUNT_OF(nets); i++) {
        g_autofree char *net = g_strconcat(name, "_", nets[i], NULL);
        put_pin(to, wires, net, pins[i], width, highs[i]);
    }
    g_autoptr(GString) text =
        g_string_new("  assign @_msb = @_msb0 & ~(@_lsb0 ^ @_lsb1) & @_en;\n");
    g_string_append(text, wires->chip->vfd
                              ? "  assign @_lsb = @_msb;\n"
                              : "  assign @_lsb = @_lsb1 | (@_msb0 ^ @_msb1) | ~@_en;\n");
    g_string_replace(text, "@", name, 0);
    g_string_append(to, text->str);
}

/* A plain output says 1 for "released". A 1 means "driven high" only beside an enable, on an inout,
 * or on a port that has been seen at z. */
static void put_dout(GString *to, const hookup *wires) {
    const pin_use *use = wires->pins[PIN_DOUT];
    put_pin(to, wires, "dout0", PIN_DOUT, 1, 0);
    put_pin(to, wires, "dout1", PIN_DOUT, 1, FLOATING_HIGH);
    put_pin(to, wires, "dout_en", PIN_DOUT_EN, 1, UNWIRED_HIGH);
    bool plain = !use->wired || use->inverted;
    if (hookup_wired(wires, PIN_DOUT_EN) ||
        (!plain && wires->core->ports[use->port].direction == PORT_INOUT))
        g_string_append(to, "  wire tells = 1;\n");
    else if (plain)
        g_string_append(to, "  wire tells = 0;\n");
    else
        g_string_append(to, "  reg tells = 0;\n"
                            "  always_latch if (powered && dout0 != dout1) tells = 1;\n");
    g_string_append(to, "  wire dout = dout1 | ~dout_en, driven_high = tells & dout0 & dout_en;\n");
}

static unsigned cells_width(const hookup *wires, pin_id pin) {
    return hookup_count_wired(wires, pin) ? wires->chip->display_bits : 1;
}

static void put_outputs(GString *to, const hookup *wires) {
    pin_id lit = hookup_lit_source(wires);
    put_rails(to, wires, "seg", PIN_SEG_MSB, PIN_SEG_EN, 64);
    put_rails(to, wires, "com", PIN_COM_MSB, PIN_COM_EN, 4);
    put_dout(to, wires);
    put_pin(to, wires, "ks", PIN_KS, LC75_KS_LINES, 0);
    put_pin(to, wires, "grid", PIN_GRID, LC75_MAX_ROWS, 0);
    put_pin(to, wires, "latched", PIN_DISPLAY, cells_width(wires, PIN_DISPLAY), 0);
    put_pin(to, wires, "cells", lit, cells_width(wires, lit), 0);
    put_pin(to, wires, "blank", PIN_BLANK, 1, 0);
    g_string_append(to, "  assign display = latched, lit = blank ? 0 : cells;\n"
                        "  assign others = {driven_high, grid, dout, ks, com_msb, com_lsb};\n");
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
    GString *to = g_string_new("");
    g_string_append_printf(to,
                           "module lc75sim_wrapper (\n"
                           "    /*verilator coverage_off*/\n"
                           "    input wire powered, clk, rst, osc, ce, cl, di, control_pin,\n"
                           "    input wire [4:0] ki,\n"
                           "    input wire [29:0] keys,\n"
                           "    input wire [%d:0] settings,\n"
                           "    output wire [63:0] seg_msb, seg_lsb,\n"
                           "    output wire [26:0] others,\n"
                           "    output wire [%u:0] display,\n"
                           "    output wire [%u:0] lit);\n"
                           "  wire [3:0] com_msb, com_lsb;\n",
                           64 * DUT_MAX_SETTINGS - 1, cells_width(wires, PIN_DISPLAY) - 1,
                           cells_width(wires, hookup_lit_source(wires)) - 1);
    if (wires->scans)
        put_scan(to, wires);
    for (size_t n = 0; n < wires->core->port_count; n++)
        if (is_connected(wires, n))
            put_port_net(to, &wires->core->ports[n], &wires->ports[n], n);
    put_outputs(to, wires);
    put_instance(to, wires, parameters);
    g_string_append(to, "endmodule\n");
    return g_string_free(to, FALSE);
}
