#include "sim/expect_glass.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "sim/clock.h"
#include "types/masks.h"

/* A watch starts late, so that the last write has reached the pins. */
enum { LEAD_TICKS = 5, MEASURE_STEP_TICKS = 64, OVERTIME_TICKS = 2 };

static const double BIAS_TOLERANCE = 0.02; /* of VLCD */

typedef char short_text[64];

/* One glass, and what to hold it to. */
typedef struct {
    const glass *panel;
    uint64_t cells[WIRING_MAX_ROWS]; /* those to judge */
    check_failure *failure;
} subject;

void expect_wait(sim_state *sim, ps_t until) {
    if (until <= sim->now)
        return;
    sim->overtime += until - sim->now;
    sim->off_script |= sim->overtime > OVERTIME_TICKS * sim->clock.osc_ps;
    clock_advance(sim, until);
}

void expect_late_data(sim_state *sim) {
    while (sim->conform.panel.awaited > sim->now && !sim->halted && !sim->config->keep_time)
        expect_wait(sim, sim->conform.panel.awaited);
}

void watch_model(sim_state *sim) {
    const lc75_outputs *known = &sim->model.out_known;
    const wiring *board = &sim->model_glass.board;
    bool tube = board->chip->vfd;
    uint64_t rows_known = tube ? known->grid : known->com_msb & known->com_lsb;
    glass_see(&sim->model_glass, sim->now, &sim->model.out);
    for (unsigned row = 0; row < board->rows; row++) {
        if (!(rows_known >> row & 1))
            sim->undefined_cells[row] = UINT64_MAX;
        else if (!tube || (sim->model.out.grid >> row & 1))
            sim->undefined_cells[row] |= ~(known->seg_msb & known->seg_lsb);
    }
}

static void watch(sim_state *sim, const wiring *board, ps_t length, bool overtime) {
    glass_start(&sim->model_glass, board, sim->now, &sim->model.out);
    glass_start(&sim->core_glass, board, sim->now, &sim->core->out);
    memset(sim->undefined_cells, 0, sizeof sim->undefined_cells);
    sim->watching = true;
    watch_model(sim);
    if (overtime)
        expect_wait(sim, sim->now + length);
    else
        clock_advance(sim, sim->now + length);
    watch_model(sim);
    glass_see(&sim->core_glass, sim->now, &sim->core->out);
    sim->watching = false;
}

static bool fail_cell(const subject *s, unsigned pin, unsigned row, const char *expected,
                      const char *actual, const char *why) {
    const wiring *board = &s->panel->board;
    int bit = wiring_bit(board, pin, row);
    short_text name;
    char rule[sizeof s->failure->rule];
    if (bit >= 0)
        snprintf(name, sizeof name, "D%d", bit + 1);
    else
        snprintf(name, sizeof name, "S%u", pin + 1);
    snprintf(rule, sizeof rule, "%s, where S%u crosses %s%u", why, pin + 1,
             board->chip->vfd ? "G" : "COM", row + 1);
    return fail_text(s->failure, s->panel->start, name, expected, actual, rule);
}

static bool judge_cell(const subject *s, unsigned pin, unsigned row, bool lit, bool exact_rms) {
    static const char *const states[] = {"dark", "lit", "half lit"};
    short_text expected, actual;
    cell_state state = glass_cell(s->panel, pin, row);
    if (state == CELL_DC) {
        snprintf(actual, sizeof actual, "%.2f VLCD of DC", glass_dc(s->panel, pin, row));
        return fail_cell(s, pin, row, "no DC", actual, "no DC on the glass");
    }
    if (!exact_rms)
        return state == (lit ? CELL_LIT : CELL_DARK) ||
               fail_cell(s, pin, row, states[lit], states[state],
                         "the glass shows the display data");
    double ideal = glass_ideal_rms(&s->panel->board, lit);
    double rms = glass_rms(s->panel, pin, row);
    if (fabs(rms - ideal) <= BIAS_TOLERANCE)
        return true;
    snprintf(expected, sizeof expected, "%.3f VLCD RMS", ideal);
    snprintf(actual, sizeof actual, "%.3f VLCD RMS", rms);
    return fail_cell(s, pin, row, expected, actual, "DR selects the bias");
}

static bool judge_cells(const sim_state *sim, const subject *s, const lc75_bits *lit,
                        bool exact_rms) {
    const wiring *board = &s->panel->board;
    for (unsigned pin = 0; pin < board->chip->segments; pin++) {
        for (unsigned row = 0; row < board->rows; row++) {
            int bit = wiring_bit(board, pin, row);
            if (bit == WIRING_NO_BIT || !(s->cells[row] >> pin & 1))
                continue;
            bool on = bit >= 0 ? lc75_bit(lit, (unsigned)bit) : (sim->pins & LC75_INH_N) != 0;
            if (!judge_cell(s, pin, row, on, exact_rms))
                return false;
        }
    }
    return true;
}

/* The bits that are expected lit must be on the glass, and defined. */
static bool judge_named_bits(const subject *s, const lc75_bits *lit) {
    const wiring *board = &s->panel->board;
    lc75_bits missing = *lit;
    bool any_defined = false;
    for (unsigned pin = 0; pin < board->chip->segments; pin++) {
        for (unsigned row = 0; row < board->rows; row++) {
            int bit = wiring_bit(board, pin, row);
            if (bit >= 0 && (s->cells[row] >> pin & 1)) {
                lc75_set_bit(&missing, (unsigned)bit, false);
                any_defined = true;
            }
        }
    }
    for (unsigned bit = 0; bit < board->chip->display_bits; bit++) {
        if (!lc75_bit(&missing, bit))
            continue;
        short_text name;
        snprintf(name, sizeof name, "D%u", bit + 1);
        return fail_text(s->failure, s->panel->start, name, "lit", "undefined, or not on the glass",
                         "the vector expects it");
    }
    return any_defined || fail_text(s->failure, s->panel->start, "the glass", "a picture",
                                    FAILURE_UNDEFINED, "the vector expects it");
}

static double in_ticks(const sim_state *sim, ps_t time) {
    return (double)time / (double)sim->clock.osc_ps;
}

static bool judge_on_time(const sim_state *sim, const subject *s, unsigned ticks) {
    const glass *panel = s->panel;
    /* The window may cut a pulse in two, and each edge is rounded to the clock. */
    ps_t tolerance = max_u64(sim->clock.osc_ps * 5 / 4, 2 * sim->clock.clock_ps);
    for (unsigned row = 0; row < panel->board.chip->grids; row++) {
        unsigned expected = row < panel->board.rows ? ticks : 0;
        if (within(panel->grid_on[row], expected * sim->clock.osc_ps, expected ? tolerance : 0))
            continue;
        short_text name;
        snprintf(name, sizeof name, "G%u", row + 1);
        return fail_duration(s->failure, panel->start, name, "on for", expected,
                             in_ticks(sim, panel->grid_on[row]),
                             "in a frame, each digit that GN includes is on for the dimmer's Ton");
    }
    return true;
}

static bool judge_frame(const sim_state *sim, const subject *s, unsigned ticks) {
    const glass *panel = s->panel;
    bool tube = panel->board.chip->vfd;
    const char *name = tube ? "G1" : "COM1";
    const lc75_chip *chip = panel->board.chip;
    rule_text rule =
        tube ? rule_of("a frame is %uT times the number of digits", chip->vfd->digit_ticks)
             : rule_of("the frame frequency is fosc/%u", chip->lcd->frame_ticks);
    if (panel->frame_starts < 2)
        return fail_duration(s->failure, panel->start, name, "not repeating within", ticks, ticks,
                             rule.text);
    ps_t frame = panel->frame_start[1] - panel->frame_start[0];
    return within(frame, ticks * sim->clock.osc_ps, sim->clock.osc_ps / 2 + sim->clock.clock_ps) ||
           fail_duration(s->failure, panel->frame_start[1], name, "repeating every", ticks,
                         in_ticks(sim, frame), rule.text);
}

static bool judge_subject(const sim_state *sim, const subject *s, const expectation *expect) {
    if (expect->kind == EXPECT_ON_TIME)
        return judge_on_time(sim, s, expect->number);
    if (expect->kind == EXPECT_FRAME)
        return judge_frame(sim, s, expect->number);
    if (expect->kind == EXPECT_LIT)
        return judge_cells(sim, s, &expect->regs.display, false);
    lc75_bits lit = wiring_lit(&s->panel->board, &sim->model.regs.display);
    return judge_cells(sim, s, &lit, true);
}

static bool judge_model_glass(sim_state *sim, const expectation *expect, check_failure *failure) {
    static const lc75_bits none;
    subject s = {.panel = &sim->model_glass, .failure = failure};
    for (unsigned row = 0; row < WIRING_MAX_ROWS; row++)
        s.cells[row] = ~sim->undefined_cells[row];
    bool on_cells = expect->kind == EXPECT_LIT || expect->kind == EXPECT_BIAS;
    if (on_cells &&
        !judge_named_bits(&s, expect->kind == EXPECT_LIT ? &expect->regs.display : &none))
        return false;
    return judge_subject(sim, &s, expect);
}

/* The segment pins of a row that are specified. On an LCD every row's data adds to the RMS. */
static uint64_t specified_cells(const view *v, unsigned row) {
    if (v->state != VIEW_RUNNING)
        return v->level_known;
    uint64_t cells = v->known[row];
    for (unsigned other = 0; v->board.chip->lcd && other < v->board.rows; other++)
        cells &= v->known[other];
    return cells;
}

static bool has_glass(const sim_state *sim, const wiring *board) {
    const lc75_outputs *has = &sim->type->out_mask;
    uint64_t rows = board->chip->vfd ? has->grid : has->com_msb & has->com_lsb;
    return (rows & low_bits(board->rows)) == low_bits(board->rows) && (has->seg_msb & has->seg_lsb);
}

/* Returns false if nothing on the core's glass is specified. */
static bool choose_core_cells(const sim_state *sim, const expectation *expect, subject *s) {
    const view *v = &sim->conform.panel.current;
    const wiring *board = &s->panel->board;
    bool conformance = sim->checker == CHECK_CONFORMANCE;
    uint64_t any = 0;
    for (unsigned row = 0; row < board->rows; row++) {
        s->cells[row] = ~sim->undefined_cells[row] & sim->type->out_mask.seg_msb & board->glass;
        if (conformance)
            s->cells[row] &= specified_cells(v, row);
        any |= s->cells[row];
    }
    if (!conformance)
        return true;
    if (expect->assumed || v->state == VIEW_UNKNOWN)
        return false;
    if (expect->kind == EXPECT_FRAME)
        return !lcd_own_frame(&sim->conform.j);
    if (expect->kind == EXPECT_ON_TIME)
        return !(sim->type->waived & WAIVE_DIMMER);
    /* The checker alone judges these: the glass has one bias, and needs a frame to measure. */
    return any && !v->any_bias && !v->may_rest;
}

/* A frame of the core's own choice has to be measured first. */
static ps_t measure_frame(sim_state *sim) {
    ps_t frame;
    while (!(frame = panel_check_frame(&sim->conform.panel, &sim->conform.j)) && !sim->halted)
        expect_wait(sim, sim->now + MEASURE_STEP_TICKS * sim->clock.osc_ps);
    return frame;
}

static void show_panels(const sim_state *sim, check_failure *failure) {
    failure->expected_lit = glass_lit(&sim->model_glass);
    failure->actual_lit = glass_lit(&sim->core_glass);
}

static expect_outcome judge_core_glass(sim_state *sim, const expectation *expect, ps_t length) {
    wiring board = sim->core_glass.board;
    check_failure first_look = {0};
    subject s = {.panel = &sim->core_glass, .failure = &sim->result->failure};
    if (!has_glass(sim, &board))
        return EXPECT_NO_PORT;
    if (!choose_core_cells(sim, expect, &s))
        return EXPECT_SKIPPED;
    if (sim->checker == CHECK_CONFORMANCE) {
        /* A correct core may be a frame late with new data, or have a frame of its own. */
        ps_t settled = panel_check_latest(&sim->conform.panel, &sim->conform.j);
        bool own_frame = lcd_own_frame(&sim->conform.j);
        if (own_frame || sim->core_glass.start < settled)
            s.failure = &first_look;
        if (judge_subject(sim, &s, expect))
            return EXPECT_MET;
        if (!first_look.found)
            return EXPECT_MISSED;
        expect_wait(sim, settled);
        watch(sim, &board, own_frame ? measure_frame(sim) : length, true);
        s.failure = &sim->result->failure;
    }
    return !sim->halted && judge_subject(sim, &s, expect) ? EXPECT_MET : EXPECT_MISSED;
}

expect_outcome watch_judge(sim_state *sim, const expectation *expect, bool judge_model) {
    wiring board = wiring_for(sim->config->chip, sim->model.regs.control);
    if (expect->kind == EXPECT_BIAS)
        board.bias = expect->number;
    /* Two starts lie within two frames, whatever the phase. */
    uint64_t ticks = expect->kind == EXPECT_FRAME ? 2 * (uint64_t)expect->number + 2
                                                  : wiring_frame_ticks(&board);
    ps_t lead =
        max_u64(LEAD_TICKS * sim->clock.osc_ps, (sim->exact.max_latency + 2) * sim->clock.clock_ps);
    clock_advance(sim, sim->now + lead);
    watch(sim, &board, ticks * sim->clock.osc_ps, false);
    if (sim->halted)
        return EXPECT_MISSED;

    check_failure scratch = {0};
    check_failure *failure = judge_model ? &sim->result->failure : &scratch;
    if (!judge_model_glass(sim, expect, failure)) {
        failure->in_model = true;
        return judge_model ? EXPECT_MISSED : EXPECT_SKIPPED;
    }
    if (sim->checker == CHECK_NOTHING)
        return EXPECT_MET;
    return judge_core_glass(sim, expect, ticks * sim->clock.osc_ps);
}

void watch_panels(sim_state *sim) {
    check_failure *failure = &sim->result->failure;
    wiring board = wiring_for(sim->config->chip, sim->model.regs.control);
    ps_t frame = sim->config->core && sim->config->mode == SIM_CONFORMANCE
                     ? panel_check_frame(&sim->conform.panel, &sim->conform.j)
                     : 0;
    watch(sim, &board, frame ? frame : wiring_frame_ticks(&board) * sim->clock.osc_ps, false);
    failure->control = sim->model.regs.control;
    show_panels(sim, failure);
    if (!sim->config->core) {
        failure->actual_lit = failure->expected_lit;
    } else if (!has_glass(sim, &board) && bits_any(&sim->type->lit_mask)) {
        failure->actual_lit = sim->core->lit;
    } else if (!has_glass(sim, &board)) {
        failure->expected_lit = wiring_lit(&board, &sim->model.regs.display);
        failure->actual_lit = wiring_lit(&board, &sim->core->regs.display);
    }
    /* What is undefined is no difference. */
    failure->expected_lit = bits_and(&failure->expected_lit, &sim->model.regs_known.display);
    failure->actual_lit = bits_and(&failure->actual_lit, &sim->model.regs_known.display);
}
