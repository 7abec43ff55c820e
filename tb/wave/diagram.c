#include "wave/diagram.h"

#include <math.h>

#include "board/wiring.h"
#include "util/units.h"

enum { LEFT = 120, PLOT = 840, RIGHT = 34, TOP = 28, AXIS = 26, MAX_ROWS = 12 };
enum { LOGIC_HEIGHT = 16, RAIL_HEIGHT = 36, ROW_GAP = 14, HIGH = 3 };

typedef struct {
    char label[32];
    const char *colour;
    int height;
    /* What it shows: any of these input pins, or else one side's output pin or D bit. */
    unsigned inputs;
    side_id side;
    chip_pin pin;
    int bit;
} row;

typedef struct {
    FILE *to;
    const focus *view;
    const recording *tape;
    row rows[MAX_ROWS];
    size_t row_count;
} diagram;

static void add_input(diagram *d, const char *name, unsigned inputs) {
    row *added = &d->rows[d->row_count++];
    *added = (row){.colour = "#1d4ed8", .height = LOGIC_HEIGHT, .inputs = inputs};
    snprintf(added->label, sizeof added->label, "%s", name);
}

static void add_side(diagram *d, const char *name, chip_pin pin, int bit, side_id side) {
    row *added = &d->rows[d->row_count++];
    *added = (row){.colour = side == SIDE_CORE ? "#c2410c" : "#15803d",
                   .height = pin_has_rails(d->view->chip, pin.kind) ? RAIL_HEIGHT : LOGIC_HEIGHT,
                   .side = side,
                   .pin = pin,
                   .bit = bit};
    snprintf(added->label, sizeof added->label, "%s %s", name, side_name(side));
}

static void add_sides(diagram *d, const char *name, chip_pin pin, int bit) {
    if (d->view->has_core)
        add_side(d, name, pin, bit, SIDE_CORE);
    add_side(d, name, pin, bit, d->view->reference);
}

static void choose_rows(diagram *d) {
    const focus *view = d->view;
    if (view->chip->control_pin)
        add_input(d, view->chip->control_pin, LC75_INH_N);
    add_input(d, "CE", LC75_CE);
    add_input(d, "CL", LC75_CL);
    add_input(d, "DI", LC75_DI);
    if (view->pin.kind == PIN_DO || view->pin.kind == PIN_KS)
        add_input(d, "any KI", LC75_KI);
    if (view->row.kind != PIN_NONE)
        add_sides(d, pin_name(view->row).text, view->row, WIRING_NO_BIT);
    if (view->pin.kind != PIN_NONE)
        add_sides(d, pin_name(view->pin).text, view->pin, WIRING_NO_BIT);
    if (view->bit != WIRING_NO_BIT && view->has_core &&
        lc75_bit(&d->tape->plan.core->regs_mask.display, (unsigned)view->bit)) {
        char name[16];
        snprintf(name, sizeof name, "D%d", view->bit + 1);
        add_sides(d, name, (chip_pin){PIN_NONE, 0}, view->bit);
    }
}

static int level_of(const row *which, const sample *now) {
    const sample_side *side = &now->side[which->side];
    if (which->inputs)
        return now->pins & which->inputs ? HIGH : 0;
    if (which->bit == WIRING_NO_BIT)
        return pin_level(which->pin, &side->out, &side->out_known);
    if (!lc75_bit(&side->regs_known.display, (unsigned)which->bit))
        return PIN_UNDEFINED;
    return lc75_bit(&side->regs.display, (unsigned)which->bit) ? HIGH : 0;
}

static int x_of(const focus *view, ps_t time) {
    ps_t inside = min_u64(max_u64(time, view->from), view->to) - view->from;
    return LEFT + (int)lround((double)inside * PLOT / (double)(view->to - view->from));
}

static int y_of(const row *which, int top, int level) {
    return top + which->height * (HIGH - level) / HIGH;
}

static int end_x(const diagram *d) {
    return x_of(d->view, recording_at(d->tape, recording_count(d->tape) - 1)->time);
}

/* The changes within one pixel become one upright stroke, which bounds the size of the path. */
static void draw_levels(const diagram *d, const row *which, int top) {
    size_t count = recording_count(d->tape);
    int held = PIN_UNDEFINED;
    fprintf(d->to, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\" d=\"M0 0",
            which->colour);
    for (size_t i = 0; i < count && recording_at(d->tape, i)->time <= d->view->to;) {
        int x = x_of(d->view, recording_at(d->tape, i)->time), level = held, low = HIGH, high = 0;
        for (; i < count && recording_at(d->tape, i)->time <= d->view->to &&
               x_of(d->view, recording_at(d->tape, i)->time) == x;
             i++) {
            level = level_of(which, recording_at(d->tape, i));
            if (level != PIN_UNDEFINED && x > LEFT) {
                low = level < low ? level : low;
                high = level > high ? level : high;
            }
        }
        bool several = low < high;
        if (level == held && !several)
            continue;
        if (held != PIN_UNDEFINED)
            fprintf(d->to, "H%d", x);
        else if (level != PIN_UNDEFINED)
            fprintf(d->to, "M%d %d", x, y_of(which, top, level));
        if (several && level != PIN_UNDEFINED)
            fprintf(d->to, "V%dV%d", y_of(which, top, low), y_of(which, top, high));
        if (level != PIN_UNDEFINED)
            fprintf(d->to, "V%d", y_of(which, top, level));
        held = level;
    }
    if (held != PIN_UNDEFINED)
        fprintf(d->to, "H%d", end_x(d) + 3); /* so that the last level shows */
    fputs("\"/>\n", d->to);
}

static void draw_undefined(const diagram *d, const row *which, int top) {
    size_t count = recording_count(d->tape);
    int start = -1;
    for (size_t i = 0; i <= count; i++) {
        const sample *now = recording_at(d->tape, i < count ? i : count - 1);
        bool undefined = i < count && level_of(which, now) == PIN_UNDEFINED;
        int x = x_of(d->view, now->time);
        if (undefined == (start >= 0))
            continue;
        if (!undefined && x > start)
            fprintf(d->to,
                    "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#d4d4d8\">"
                    "<title>undefined</title></rect>\n",
                    start, top, x - start, which->height);
        start = undefined ? x : -1;
    }
}

static void draw_row(const diagram *d, const row *which, int top) {
    fprintf(d->to, "<text x=\"%d\" y=\"%d\" text-anchor=\"end\" fill=\"%s\">%s</text>\n", LEFT - 18,
            top + which->height / 2 + 4, which->colour, which->label);
    fprintf(d->to,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\" opacity=\".06\"/>\n",
            LEFT, top, PLOT, which->height, which->colour);
    for (int rail = 0; rail <= HIGH && which->height == RAIL_HEIGHT; rail++) {
        int y = y_of(which, top, rail);
        fprintf(d->to,
                "<path stroke=\"#ececef\" d=\"M%d %dh%d\"/>"
                "<text x=\"%d\" y=\"%d\" font-size=\"9\" fill=\"#71717a\">%d</text>\n",
                LEFT, y, PLOT, LEFT - 10, y + 3, rail);
    }
    draw_undefined(d, which, top);
    draw_levels(d, which, top);
}

/* 1, 2 or 5 times a power of ten, for at most ten steps. */
static ps_t round_step(ps_t span) {
    for (ps_t power = 1;; power *= 10)
        for (ps_t factor = 1; factor <= 5; factor = factor * 5 / 2)
            if (span / (power * factor) < 10)
                return power * factor;
}

static void draw_tick(const diagram *d, ps_t time, int bottom) {
    ps_t failed = d->view->time;
    int x = x_of(d->view, time);
    fprintf(d->to,
            "<path stroke=\"#ececef\" d=\"M%d %dV%d\"/>"
            "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" fill=\"#71717a\">%s%s</text>\n",
            x, TOP - 6, bottom, x, bottom + 15, time < failed ? "&#8722;" : "+",
            units_time(time < failed ? failed - time : time - failed).text);
}

/* Times count from the failure. */
static void draw_axis(const diagram *d, int bottom) {
    const focus *view = d->view;
    ps_t step = round_step(view->to - view->from);
    for (ps_t back = step; back <= view->time - view->from; back += step)
        draw_tick(d, view->time - back, bottom);
    for (ps_t time = view->time + step; time <= view->to; time += step)
        draw_tick(d, time, bottom);
}

static void draw_cursor(const diagram *d, int bottom) {
    int x = x_of(d->view, d->view->time);
    fprintf(
        d->to,
        "<path stroke=\"#dc2626\" stroke-dasharray=\"4 3\" d=\"M%d %dV%d\"/>"
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" fill=\"#dc2626\">mismatch at %s</text>\n",
        x, TOP - 8, bottom, x, TOP - 13, units_time(d->view->time).text);
}

void diagram_write(FILE *to, const focus *view, const recording *tape) {
    diagram d = {.to = to, .view = view, .tape = tape};
    choose_rows(&d);
    int bottom = TOP, width = LEFT + PLOT + RIGHT;
    for (size_t i = 0; i < d.row_count; i++)
        bottom += d.rows[i].height + ROW_GAP;
    fprintf(to,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" width=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"12\" role=\"img\" "
            "aria-label=\"Timing diagram\">\n<rect width=\"100%%\" height=\"100%%\" "
            "fill=\"#fff\"/>\n",
            width, width, bottom + AXIS);
    draw_axis(&d, bottom);
    int top = TOP;
    for (size_t i = 0; i < d.row_count; i++) {
        draw_row(&d, &d.rows[i], top);
        top += d.rows[i].height + ROW_GAP;
    }
    draw_cursor(&d, bottom);
    fputs("</svg>\n", to);
}
