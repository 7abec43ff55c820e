/* Writes the Verilog that gives a user's core the ports that shim.cpp drives. The core's port N is
 * the net pN, always declared [width-1:0]. */
#include <stdlib.h>
#include <string.h>

#include "compile/verilate.h"
#include "pinmap/hookup.h"
#include "system/files.h"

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
static void put_terms(FILE *to, const term *terms, unsigned count) {
    fputc('{', to);
    for (unsigned end = count, low; end > 0; end = low) {
        for (low = end - 1; low > 0 && continues(&terms[low], &terms[low - 1]);)
            low--;
        const term *top = &terms[end - 1];
        fprintf(to, "%s%s", end == count ? "" : ",\n      ", top->inverted ? "~" : "");
        if (!*top->net)
            fprintf(to, "%u'd0", end - low);
        else
            fprintf(to, top->index < 0 ? "%s" : "%s[%d:%d]", top->net, top->index,
                    terms[low].index);
    }
    fputs("};\n", to);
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

static void put_array_nets(FILE *to, const port *which, size_t n, bool driven) {
    index_range range = which->ranges[0];
    unsigned count = range_size(range), size = which->width / count;
    int lowest = range.left < range.right ? range.left : range.right;
    fprintf(to, "  wire [%u:0] a%zu[%d:%d];\n", size - 1, n, range.left, range.right);
    for (unsigned i = 0; i < count; i++) {
        if (driven)
            fprintf(to, "  assign a%zu[%d] = p%zu[%u+:%u];\n", n, lowest + (int)i, n, i * size,
                    size);
        else
            fprintf(to, "  assign p%zu[%u+:%u] = a%zu[%d];\n", n, i * size, size, n,
                    lowest + (int)i);
    }
}

static void put_port_net(FILE *to, const port *which, const port_use *use, size_t n) {
    fprintf(to, "  %s [%u:0] p%zu;\n", use->pulled_up ? "tri1" : "wire", which->width - 1, n);
    if (which->array)
        put_array_nets(to, which, n, use->drivers != NULL);
    if (!use->drivers)
        return;
    term *terms = xcalloc(which->width, sizeof *terms);
    for (unsigned i = 0; i < which->width; i++)
        terms[i] = driver_term(use->drivers[i]);
    fprintf(to, "  assign p%zu = ", n);
    put_terms(to, terms, which->width);
    free(terms);
}

/* The net has `width` bits whatever the chip; those that are not wired are `unwired`. */
static void put_pin(FILE *to, const hookup *wires, const char *net, pin_id pin, unsigned width,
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
    fprintf(to, "  assign %s = ", net);
    put_terms(to, terms, width);
}

static void put_outputs(FILE *to, const hookup *wires, unsigned display_bits) {
    put_pin(to, wires, "seg_msb", PIN_SEG_MSB, 64, false);
    put_pin(to, wires, "seg_lsb", wires->chip->grids ? PIN_SEG_MSB : PIN_SEG_LSB, 64, false);
    put_pin(to, wires, "com_msb", PIN_COM_MSB, 4, false);
    put_pin(to, wires, "com_lsb", PIN_COM_LSB, 4, false);
    put_pin(to, wires, "ks", PIN_KS, 6, false);
    put_pin(to, wires, "grid", PIN_GRID, 11, false);
    put_pin(to, wires, "dout", PIN_DOUT, 1, false);
    put_pin(to, wires, "dout_en", PIN_DOUT_EN, 1, true);
    put_pin(to, wires, "display", PIN_DISPLAY, display_bits, false);
    fputs("  assign others = {grid, dout | ~dout_en, ks, com_msb, com_lsb};\n", to);
}

static bool is_connected(const hookup *wires, size_t n) {
    return wires->ports[n].named && wires->core->ports[n].width;
}

/* Every name is escaped, since it may be a keyword here. */
static void put_instance(FILE *to, const hookup *wires, const string_list *parameters) {
    fprintf(to, "  \\%s ", wires->core->tops.items[0]);
    for (size_t i = 0; i < parameters->count; i++) {
        const char *parameter = parameters->items[i];
        char *value = parameter_value(parameter);
        fprintf(to, "%s.\\%.*s (%s)", i ? ", " : "#(", (int)identifier_length(parameter), parameter,
                value);
        free(value);
    }
    fprintf(to, "%score (", parameters->count ? ") " : "");
    for (size_t n = 0; n < wires->core->port_count; n++) {
        const port *which = &wires->core->ports[n];
        fprintf(to, "%s\n      .\\%s (", n ? "," : "", which->name);
        if (is_connected(wires, n))
            fprintf(to, "%c%zu", which->array ? 'a' : 'p', n);
        fputc(')', to);
    }
    fputs(");\n", to);
}

char *hookup_wrapper(const hookup *wires, const string_list *parameters) {
    unsigned display_bits = hookup_count_wired(wires, PIN_DISPLAY) ? wires->chip->display_bits : 1;
    text_stream text;
    FILE *to = stream_open(&text);
    fprintf(to,
            "module lc75sim_wrapper (\n"
            "    /*verilator coverage_off*/\n"
            "    input wire clk, rst, osc, ce, cl, di, control_pin,\n"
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
    fputs("endmodule\n", to);
    return stream_close(&text);
}
