/* Feeds the checkers of tb/checker from another simulator's clock. Time is counted in its edges. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "checker/conform.h"
#include "checker/exact.h"
#include "hosts/dpi/lc75_dpi.h"
#include "types/masks.h"

enum { MAX_LATENCY = 1000, BUS_PINS = LC75_CE | LC75_CL | LC75_DI | LC75_INH_N };

typedef struct {
    dut_type type;
    dut core;
    lc75 model;
    keypad pad;
    bool is_exact, powered, saw_unknown;
    exact_checker exact;
    conform_checker conform;

    ps_t clock_ps, osc_ps;
    uint64_t clocks, ticks;              /* since rst fell */
    uint64_t ki_wrong_for;               /* clocks */
    uint64_t shown_for, unspecified_for; /* clocks with the display on, and those not judged */
    check_failure failure;
    char message[512];
} dpi_checker;

static bool __attribute__((format(printf, 2, 3))) fail(dpi_checker *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(c->message, sizeof c->message, format, arguments);
    va_end(arguments);
    return false;
}

static dut_type every_pin_of(const lc75_chip *chip) {
    bool keys = chip->keys != NULL;
    uint8_t commons = (uint8_t)low_bits(chip->commons);
    return (dut_type){.chip = chip,
                      .has = DUT_HAS_CLK | DUT_HAS_RST |
                             (chip->control_pin ? DUT_HAS_CONTROL_PIN : 0) |
                             (keys ? DUT_HAS_KI : 0),
                      .out_mask = {.seg_msb = low_bits(chip->segments),
                                   .seg_lsb = low_bits(chip->segments),
                                   .grid = (uint32_t)low_bits(chip->grids),
                                   .com_msb = commons,
                                   .com_lsb = commons,
                                   .ks = keys ? (uint8_t)low_bits(KEYPAD_KS_LINES) : 0,
                                   .dout = keys}};
}

void *lc75_dpi_checker_new(const char *chip, uint8_t exact, int min_latency, int max_latency,
                           int clock_hz, int osc_hz, uint8_t diodes) {
    dpi_checker *c = xcalloc(1, sizeof *c);
    const lc75_chip *found = lc75_chip_find(chip);
    if (found && osc_hz == 0)
        osc_hz = (int)found->fosc_typ;
    if (!found) {
        fail(c, "there is no chip '%s'", chip);
    } else if (osc_hz <= 0 || clock_hz < osc_hz) {
        fail(c, "OSC_HZ (%d) must be from 1 to CLOCK_HZ (%d)", osc_hz, clock_hz);
    } else if (min_latency < 0 || max_latency < min_latency || max_latency > MAX_LATENCY) {
        fail(c, "MIN_LATENCY (%d) and MAX_LATENCY (%d) must be in order, from 0 to %d", min_latency,
             max_latency, MAX_LATENCY);
    } else {
        c->type = every_pin_of(found);
        c->pad.diodes = diodes;
        c->is_exact = exact;
        c->clock_ps = period_of((unsigned)clock_hz);
        c->osc_ps = period_of((unsigned)osc_hz);
        if (exact)
            exact_open(&c->exact, &c->type, (unsigned)min_latency, (unsigned)max_latency);
        else
            conform_open(&c->conform, &c->type, c->osc_ps, c->clock_ps, &c->failure);
    }
    return c;
}

void lc75_dpi_checker_free(void *checker) {
    dpi_checker *c = checker;
    exact_close(&c->exact);
    free(c);
}

static ps_t now_of(const dpi_checker *c) { return c->clocks * c->clock_ps; }

static void power_up(dpi_checker *c, unsigned pins) {
    c->powered = true;
    c->clocks = c->ticks = c->ki_wrong_for = 0;
    c->pad.keys = 0;
    lc75_init(&c->model, c->type.chip);
    lc75_set_pins(&c->model, pins & (BUS_PINS & ~LC75_CE));
    if (c->is_exact) {
        /* The core has its latency to show that it was reset. */
        lc75 unsettled = c->model;
        unsettled.out_known = (lc75_outputs){0};
        exact_restart(&c->exact, &unsettled);
        exact_expect(&c->exact, 1, &c->model, LC75_CHANGED_OUTPUTS);
    } else {
        conform_restart(&c->conform, 0, &c->model, false);
        conform_keys(&c->conform, 0, &c->pad);
    }
}

/* An X or Z bit flips at every clock, so that it fails wherever its pin is judged. */
static lc75_outputs unpack(dpi_checker *c, const lc75_dpi_logic *outputs) {
    uint32_t word[LC75_DPI_OUTPUT_WORDS], unknown = 0;
    for (unsigned i = 0; i < LC75_DPI_OUTPUT_WORDS; i++) {
        word[i] = (outputs[i].aval & ~outputs[i].bval) | (c->clocks % 2 ? outputs[i].bval : 0);
        unknown |= outputs[i].bval;
    }
    c->saw_unknown = unknown != 0;
    lc75_outputs pins = {.seg_msb = word[0] | (uint64_t)word[1] << 32,
                         .seg_lsb = word[2] | (uint64_t)word[3] << 32,
                         .grid = word[4],
                         .com_msb = (uint8_t)word[5],
                         .com_lsb = (uint8_t)(word[5] >> 8),
                         .ks = (uint8_t)(word[5] >> 16),
                         .dout = (uint8_t)(word[5] >> 24)};
    return outputs_and(&pins, &c->type.out_mask);
}

static bool describe_failure(dpi_checker *c) {
    const check_failure *failure = &c->failure;
    return fail(c, "%.1fT after reset: %s is %s, expected %s%s\n    rule: %s",
                (double)failure->time / (double)c->osc_ps, failure->signal, failure->actual,
                failure->expected, c->saw_unknown ? " (some outputs are X or Z)" : "",
                failure->rule);
}

/* The outputs are those that the last edge left. */
static bool judge_outputs(dpi_checker *c, const lc75_dpi_logic *outputs) {
    lc75_outputs pins = unpack(c, outputs);
    bool changed = outputs_differ(&pins, &c->core.out, &c->type.out_mask);
    c->core.out = pins;
    bool ok = true;
    if (c->is_exact && (changed || c->exact.due <= c->clocks))
        ok = exact_check(&c->exact, c->clocks, &c->core, LC75_CHANGED_OUTPUTS, now_of(c),
                         &c->failure);
    if (!c->is_exact && (changed || c->conform.j.due <= now_of(c)))
        ok = conform_judge(&c->conform, now_of(c), &c->core);
    return ok || describe_failure(c);
}

/* Conformance goes by time and by the keys. If the bench misstates them, the core is not to blame.
 */
static bool bench_is_as_stated(dpi_checker *c, unsigned pins) {
    double due = (double)now_of(c) / (double)c->osc_ps;
    if (fabs((double)c->ticks - due) > 2 + due / 2000)
        return fail(c,
                    "the bench gave %llu osc_en pulses in %llu clocks, but CLOCK_HZ and OSC_HZ "
                    "make that %.0f",
                    (unsigned long long)c->ticks, (unsigned long long)c->clocks, due);
    unsigned ki = (pins & LC75_KI) >> LC75_KI_SHIFT;
    unsigned wired = c->pad.keys ? keypad_ki(&c->pad, c->core.out.ks) : 0;
    c->ki_wrong_for = ki == wired ? 0 : c->ki_wrong_for + 1;
    if (c->ki_wrong_for * c->clock_ps > c->osc_ps)
        return fail(c, "the bench gives KI = 0x%02x, but `keys`, DIODES and KS make that 0x%02x",
                    ki, wired);
    return true;
}

static void take_inputs(dpi_checker *c, bool tick, unsigned pins, unsigned keys) {
    bool bus_moved = (pins ^ c->model.pins) & BUS_PINS;
    unsigned changed = lc75_set_pins(&c->model, pins);
    if (!c->is_exact && bus_moved)
        conform_pins(&c->conform, now_of(c), &c->model);
    if (!c->is_exact && keys != c->pad.keys) {
        c->pad.keys = keys;
        conform_keys(&c->conform, now_of(c), &c->pad);
    }
    c->clocks++;
    c->ticks += tick;
    if (tick)
        changed |= lc75_advance(&c->model, 1);
    if (c->is_exact && (changed & LC75_CHANGED_OUTPUTS))
        exact_expect(&c->exact, c->clocks, &c->model, LC75_CHANGED_OUTPUTS);
}

/* Malformed traffic can leave conformance nothing to say about a display that the model shows. */
static void count_unspecified(dpi_checker *c) {
    const lc75 *model = &c->model;
    bool shown = (model->pins & LC75_INH_N) && lc75_keys(model, NULL) != LC75_KEYS_RESET &&
                 model->regs_known.control;
    c->shown_for += shown;
    c->unspecified_for += shown && c->conform.panel.current.state == VIEW_UNKNOWN;
}

uint8_t lc75_dpi_checker_clock(void *checker, uint8_t rst, uint8_t osc_en, unsigned pins,
                               unsigned keys, const lc75_dpi_logic *outputs) {
    dpi_checker *c = checker;
    if (*c->message)
        return false;
    if (rst) {
        c->powered = false;
        return true;
    }
    if (!c->type.chip->control_pin)
        pins |= LC75_INH_N;
    if (!c->powered)
        power_up(c, pins);
    if (!judge_outputs(c, outputs))
        return false;
    take_inputs(c, osc_en, pins, keys);
    if (c->is_exact)
        return true;
    count_unspecified(c);
    return bench_is_as_stated(c, pins);
}

const char *lc75_dpi_checker_message(void *checker) { return ((dpi_checker *)checker)->message; }

const char *lc75_dpi_checker_caveat(void *checker) {
    const lc75_chip *chip = ((dpi_checker *)checker)->type.chip;
    return chip && chip->caveat ? chip->caveat : "";
}

unsigned long long lc75_dpi_checker_compared(void *checker) {
    const dpi_checker *c = checker;
    return c->exact.compared + c->conform.j.compared;
}

double lc75_dpi_checker_unjudged(void *checker) {
    const dpi_checker *c = checker;
    return c->shown_for ? (double)c->unspecified_for / (double)c->shown_for : 0;
}
