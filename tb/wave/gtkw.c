#include "wave/gtkw.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "board/wiring.h"
#include "types/chip_names.h"

/* GTKWave's trace flags, and its colours. */
enum {
    AS_HEX = 0x22,
    AS_DECIMAL = 0x24,
    AS_BINARY = 0x28,
    AS_REAL = 0x40020,
    AS_STEPS = 0x88024,
    TALLER = 0x20000,
    GROUP_OPEN = 0x800200,
    GROUP_END = 0x1000200,
    GROUP_CLOSED = 0xC00200,
    GROUP_CLOSED_END = 0x1401200
};
enum { PLAIN = 0, RED = 1, ORANGE = 2, YELLOW = 3, VIOLET = 7 };

/* Of the core's registers: as many as the window has room for, and as many as are of use. */
enum { REGISTERS_IN_VIEW = 12, REGISTERS_LISTED = 200 };

/* At zoom Z, 200 pixels show 2^Z time units. */
enum { ZOOM_PIXELS = 200, WAVE_PIXELS = 1000, NAMED_MARKERS = 26 };

static const int side_colours[SIDES] = {[SIDE_CORE] = YELLOW};

static void style(FILE *to, unsigned flags, int colour) {
    fprintf(to, "@%x\n", flags);
    if (colour != PLAIN)
        fprintf(to, "[color] %d\n", colour);
}

static void group(FILE *to, unsigned flags, const char *name) {
    fprintf(to, "@%x\n-%s\n", flags, name);
}

static void show(FILE *to, unsigned flags, int colour, const char *name) {
    style(to, flags, colour);
    fprintf(to, VCD_TOP ".%s\n", name);
}

static side_id first_latches(const focus *view) {
    return view->has_latches ? SIDE_CORE : SIDE_MODEL;
}

static void show_side(FILE *to, const focus *view, chip_pin pin, side_id side) {
    bool rails = pin_has_rails(view->chip, pin.kind);
    style(to, rails ? AS_STEPS : AS_BINARY, side_colours[side]);
    fprintf(to, "+{%s %s} " VCD_TOP ".%s.%s%s\n", pin_name(pin).text, side_name(side),
            side_name(side), pin_name(pin).text, rails ? "[1:0]" : "");
    if (rails)
        group(to, TALLER, "");
}

static void show_pin(FILE *to, const focus *view, chip_pin pin) {
    if (pin.kind != PIN_NONE && view->has_core)
        show_side(to, view, pin, SIDE_CORE);
    if (pin.kind != PIN_NONE)
        show_side(to, view, pin, view->reference);
}

static void show_pins(FILE *to, const focus *view, const char *title, pin_kind kind, bool open) {
    unsigned count = pin_count(view->chip, kind);
    if (count == 0)
        return;
    group(to, open ? GROUP_OPEN : GROUP_CLOSED, title);
    for (unsigned i = 0; i < count; i++)
        show_pin(to, view, (chip_pin){kind, i});
    group(to, open ? GROUP_END : GROUP_CLOSED_END, title);
}

static void show_failure(FILE *to, const focus *view) {
    group(to, GROUP_OPEN, "First mismatch");
    show(to, AS_BINARY, RED, "mismatch");
    show_pin(to, view, view->pin);
    show_pin(to, view, view->row);
    unsigned bits = view->chip->display_bits;
    for (side_id side = first_latches(view); side <= SIDE_MODEL && view->bit != WIRING_NO_BIT;
         side++) {
        style(to, AS_BINARY, side_colours[side]);
        fprintf(to, "+{D%d %s} (%u)" VCD_TOP ".%s.D[%u:1]\n", view->bit + 1, side_name(side),
                bits - 1 - (unsigned)view->bit, side_name(side), bits);
    }
    group(to, GROUP_END, "First mismatch");
}

static void show_bus(FILE *to, const focus *view) {
    group(to, GROUP_OPEN, "Bus");
    show(to, AS_DECIMAL, PLAIN, "line");
    chip_text control = chip_control_port(view->chip);
    const char *const names[] = {"rst", control.text, "ce", "cl", "di"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!*names[i])
            continue;
        style(to, AS_BINARY, ORANGE);
        fprintf(to, VCD_TOP ".pins.%s\n", names[i]);
    }
    if (pin_count(view->chip, PIN_DO)) {
        show_pin(to, view, (chip_pin){PIN_DO, 0});
        show(to, AS_HEX, ORANGE, "pins.keys[30:1]");
        show(to, AS_BINARY, ORANGE, "pins.ki[4:0]");
    }
    if (!view->failed)
        show(to, AS_BINARY, RED, "mismatch");
    show(to, AS_BINARY, RED, "left_out");
    group(to, GROUP_END, "Bus");
}

static void show_signal(FILE *to, const signal_name *signal) {
    const signal_value *value = signal->value;
    g_autofree char *scope = g_strdelimit(g_strdup(signal->scope), " ", '.');
    style(to, value->kind == VALUE_REAL ? AS_REAL : value->width > 4 ? AS_HEX : AS_BINARY, VIOLET);
    fprintf(to, VCD_TOP "." VCD_INSIDE ".%s.%s%s\n", scope, signal->name, signal->range);
}

/* The words of a memory would crowd out all else. */
static size_t remoteness(const signal_name *signal) {
    size_t depth = strpbrk(signal->name, "[(") ? 100 : 0;
    for (const char *at = signal->scope; (at = strchr(at, ' ')); at++)
        depth++;
    return depth;
}

static int by_remoteness(const void *a, const void *b) {
    return (int)remoteness(*(signal_name *const *)a) - (int)remoteness(*(signal_name *const *)b);
}

/* The clock, and each register once, from the top of the hierarchy down. */
static GPtrArray *choose_registers(const core_signals *inside) {
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    GPtrArray *chosen = g_ptr_array_new();
    g_ptr_array_extend(sorted, inside->names, NULL, NULL);
    g_ptr_array_sort(sorted, by_remoteness);
    for (unsigned i = 0; i < sorted->len; i++) {
        signal_name *signal = sorted->pdata[i];
        if ((signal->is_register || signal->value->is_clock) &&
            g_hash_table_add(taken, signal->value))
            g_ptr_array_insert(chosen, signal->value->is_clock ? 0 : -1, signal);
    }
    return chosen;
}

static void show_registers(FILE *to, const GPtrArray *chosen, unsigned first, unsigned end) {
    const char *title = first ? "More registers" : "Core's registers";
    if (first >= chosen->len)
        return;
    group(to, first ? GROUP_CLOSED : GROUP_OPEN, title);
    for (unsigned i = first; i < MIN(end, chosen->len); i++)
        show_signal(to, chosen->pdata[i]);
    group(to, first ? GROUP_CLOSED_END : GROUP_END, title);
}

static void show_latches(FILE *to, const focus *view, bool open) {
    const lc75_chip *chip = view->chip;
    group(to, open ? GROUP_OPEN : GROUP_CLOSED, "Latches");
    for (side_id side = first_latches(view); side <= SIDE_MODEL; side++) {
        style(to, AS_HEX, side_colours[side]);
        fprintf(to, "+{D %s} " VCD_TOP ".%s.D[%u:1]\n", side_name(side), side_name(side),
                chip->display_bits);
    }
    for (unsigned i = 0; i < chip->field_count; i++) {
        const lc75_field *field = &chip->fields[i];
        style(to, field->width > 1 ? AS_DECIMAL : AS_BINARY, PLAIN);
        fprintf(to, "+{%s model} " VCD_TOP ".model.control.%s", field->name, field->name);
        if (field->width > 1)
            fprintf(to, "[%u:0]", field->width - 1U);
        fputc('\n', to);
    }
    group(to, open ? GROUP_END : GROUP_CLOSED_END, "Latches");
}

void gtkw_write(FILE *to, const char *layout_name, const char *vcd_name, const focus *view,
                const core_signals *inside) {
    double span = (double)(view->to - view->from) / (double)VCD_UNIT_PS;
    /* GTKWave looks for the VCD as far from where the layout is now as these are from each other.
     */
    fprintf(to, "[dumpfile] \"/results/%s\"\n[savefile] \"/results/%s\"\n", vcd_name, layout_name);
    fprintf(to, "[timestart] %" PRIu64 "\n[size] 1320 1000\n", view->from / VCD_UNIT_PS);
    fprintf(to, "*%f %" PRId64, -log2(span * ZOOM_PIXELS / WAVE_PIXELS),
            view->failed ? (int64_t)(view->time / VCD_UNIT_PS) : -1);
    for (int i = 0; i < NAMED_MARKERS; i++)
        fputs(" -1", to);
    fputs("\n[signals_width] 260\n[sst_expanded] 0\n", to);

    if (view->failed)
        show_failure(to, view);
    g_autoptr(GPtrArray) registers = inside ? choose_registers(inside) : g_ptr_array_new();
    show_registers(to, registers, 0, REGISTERS_IN_VIEW);
    show_registers(to, registers, REGISTERS_IN_VIEW, REGISTERS_LISTED);
    show_latches(to, view, inside != NULL);
    show_bus(to, view);
    show_pins(to, view, "Key scan", PIN_KS, view->pin.kind == PIN_KS || view->pin.kind == PIN_DO);
    show_pins(to, view, "Commons", PIN_COM, true);
    show_pins(to, view, "Grids", PIN_GRID, true);
    show_pins(to, view, "Segments", PIN_SEGMENT, !view->failed);
}
