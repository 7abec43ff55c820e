#include "checker/panel_check.h"

#include <string.h>

#include "checker/view_rule.h"
#include "types/masks.h"

enum { STRAY_TICKS = 2, STRAY_CLOCKS = 16 };

/* A core may load its output registers once for each COM or digit: nobody could see that. */
static ps_t slot_grace(const panel_check *panel, const judge *j) {
    const wiring *board = &panel->current.board;
    unsigned slots = lcd_own_frame(j) ? 1 : board->rows;
    return judge_ticks(j, wiring_frame_ticks(board) / slots) + j->slack;
}

static ps_t longest_frame(const panel_check *panel, const judge *j) {
    const lc75_chip *chip = j->chip;
    if (chip->vfd)
        return judge_ticks(j, chip->grids * chip->vfd->digit_ticks);
    ps_t nominal = judge_ticks(j, chip->lcd->frame_ticks);
    if (!lcd_own_frame(j))
        return nominal;
    ps_t measured = 0;
    for (unsigned rows = 1; rows <= chip->commons; rows++)
        measured = max_u64(measured, panel->lcd.frame[rows]);
    return max_u64(nominal, measured ? measured : judge_ticks(j, LCD_LONGEST_FRAME_TICKS));
}

/* How soon new data shows is only assumed, so it may even wait for the next frame. */
static ps_t frame_grace(const panel_check *panel, const judge *j) {
    return longest_frame(panel, j) + j->slack;
}

static ps_t stray_allowed(const judge *j) {
    return judge_ticks(j, STRAY_TICKS) + STRAY_CLOCKS * j->clock_ps;
}

/* Without all the row pins, nothing tells which data the segments should show. */
static bool has_rows(const judge *j, unsigned rows) {
    const lc75_outputs *has = &j->core->out_mask;
    uint64_t shown = j->chip->vfd ? has->grid : has->com_msb & has->com_lsb;
    return (shown & low_bits(rows)) == low_bits(rows);
}

static void follow_timing(panel_check *panel, const judge *j, const spec_tracker *spec) {
    const view *v = &panel->current;
    bool visible = has_rows(j, v->board.rows);
    if (j->chip->vfd) {
        vfd_timing_view(&panel->vfd, j, v, spec->control_known);
        panel->vfd.running &= visible;
        return;
    }
    unsigned rows = v->state == VIEW_RUNNING && visible ? v->board.rows : 0;
    if (rows != panel->lcd.rows)
        lcd_timing_restart(&panel->lcd, rows,
                           max_u64(j->now, panel->unsure_until) + slot_grace(panel, j));
}

void panel_check_start(panel_check *panel, const judge *j, const spec_tracker *spec,
                       const lc75 *model) {
    panel->current = (view){.state = VIEW_UNKNOWN, .board = wiring_for(j->chip, 0)};
    panel->has_display = bits_any(&j->core->regs_mask.display);
    panel->has_lit = bits_any(&j->core->lit_mask);
    panel->first = panel->count = 0;
    panel->changed_at = j->now;
    panel->stray = 0;
    panel->stray_since = PS_NEVER;
    panel->first_stray.found = false;
    panel->lcd = (lcd_timing){0};
    panel->vfd = (vfd_timing){0};
    panel->control = model->regs.control;
    panel->unsure_until = panel->awaited = 0;
    panel->late_since = PS_NEVER;
    port_edges_start(&panel->ports);
    panel_check_update(panel, j, spec, model, 0);
}

void panel_check_update(panel_check *panel, const judge *j, const spec_tracker *spec,
                        const lc75 *model, ps_t may_wait) {
    if (model->regs.control != panel->control)
        panel->unsure_until = max_u64(panel->unsure_until, j->now + may_wait + j->slack);
    panel->control = model->regs.control;
    if (may_wait)
        panel->lcd.rows = 0;
    view next = view_of(j, spec, model);
    if (next.state == VIEW_BLANKED && panel->current.state != VIEW_BLANKED)
        panel->blanked_by = j->now + j->slack;
    if (!view_equal(&next, &panel->current)) {
        if (panel->count == PANEL_VIEWS) {
            /* The two oldest become one that allows anything. */
            panel->first++;
            panel->count--;
            panel->past[panel->first % PANEL_VIEWS].shown = (view){.state = VIEW_UNKNOWN};
        }
        unsigned slot = (panel->first + panel->count++) % PANEL_VIEWS;
        panel->past[slot].shown = panel->current;
        panel->past[slot].ended = panel->changed_at = j->now;
    }
    panel->current = next;
    follow_timing(panel, j, spec);
    port_edges_view(&panel->ports, j, &panel->current);
}

/* The pins that alternate, and so may be late by a whole slot. */
static lc75_outputs glass_pins(const view *v) {
    if (v->state != VIEW_RUNNING)
        return (lc75_outputs){0};
    return (lc75_outputs){v->board.glass, v->board.glass, UINT32_MAX, UINT8_MAX, UINT8_MAX, 0, 0};
}

static lc75_outputs wrong_pins(const view *v, const judge *j, const lc75_outputs *pins,
                               lc75_outputs *expected, bool *compared) {
    lc75_outputs mask = view_expected(j, v, pins, expected);
    if (v->state == VIEW_RUNNING && !has_rows(j, v->board.rows))
        mask = (lc75_outputs){.seg_msb = v->level_known, .seg_lsb = v->level_known};
    mask = outputs_and(&mask, &j->core->out_mask);
    *compared = outputs_any(&mask);
    lc75_outputs bad = outputs_diff(pins, expected, &mask);
    /* A pin is right or wrong as a whole, or two views could each excuse one of its bits. */
    bad.seg_msb = bad.seg_lsb = bad.seg_msb | bad.seg_lsb;
    bad.com_msb = bad.com_lsb = bad.com_msb | bad.com_lsb;
    return bad;
}

typedef struct {
    const view *shown;
    bool fresh;  /* it ended within the slack, so any pin may show it */
    bool whole;  /* the core may show it as it was, and not just its data */
    bool late;   /* it ended more than a slot ago */
    ps_t caught; /* by then a core that never leaves it has failed */
} earlier_view;

/* The `age`th view before the current one, from 0. False if the core may show nothing of it. */
static bool earlier(const panel_check *panel, judge *j, unsigned age, ps_t lag, earlier_view *out) {
    if (age >= panel->count)
        return false;
    unsigned slot = (panel->first + panel->count - 1 - age) % PANEL_VIEWS;
    ps_t ended = panel->past[slot].ended + lag;
    out->shown = &panel->past[slot].shown;
    out->fresh = !judge_reached(j, ended + j->slack);
    if (!out->fresh && panel->current.state != VIEW_RUNNING)
        return false;
    out->late = judge_reached(j, ended + slot_grace(panel, j));
    out->whole =
        !out->late || out->shown->state == VIEW_RUNNING || out->shown->state == VIEW_UNKNOWN;
    out->caught = ended + frame_grace(panel, j) + longest_frame(panel, j);
    return !judge_reached(j, ended + frame_grace(panel, j));
}

/* Takes from `bad` the pins that still show an earlier view, or its data, in good time. Returns
 * when a late one will have been caught, or 0. */
static ps_t excuse_pins(const panel_check *panel, judge *j, const lc75_outputs *pins,
                        lc75_outputs *bad) {
    lc75_outputs slow = glass_pins(&panel->current), expected;
    ps_t caught = 0;
    earlier_view then;
    bool compared;
    for (unsigned age = 0; outputs_any(bad) && earlier(panel, j, age, 0, &then); age++) {
        lc75_outputs still = *bad, wrong;
        if (then.whole) {
            wrong = wrong_pins(then.shown, j, pins, &expected, &compared);
            still = outputs_and(&still, &wrong);
        }
        if (outputs_any(&still)) {
            view mixed = view_with_data(j, &panel->current, then.shown);
            wrong = wrong_pins(&mixed, j, pins, &expected, &compared);
            still = outputs_and(&still, &wrong);
        }
        lc75_outputs excused = outputs_diff(bad, &still, then.fresh ? bad : &slow);
        if (then.late && outputs_any(&excused))
            caught = max_u64(caught, then.caught);
        *bad = outputs_diff(bad, &excused, bad);
    }
    return caught;
}

static void record(const panel_check *panel, const judge *j, check_failure *failure,
                   const lc75_outputs *bad, const lc75_outputs *expected,
                   const lc75_outputs *pins) {
    fail_outputs(failure, j->now, j->chip, bad, expected, pins,
                 view_rule(&panel->current, pins, bad).text);
}

/* For a moment, pins that switch apart can look like any earlier data. */
static void await_late_data(panel_check *panel, judge *j, ps_t caught) {
    panel->late_since = caught ? min_u64(panel->late_since, j->now) : PS_NEVER;
    if (caught && judge_reached(j, panel->late_since + stray_allowed(j)))
        panel->awaited = max_u64(panel->awaited, caught);
}

static ps_t sure_from(const panel_check *panel) {
    return panel->current.state == VIEW_BLANKED ? panel->blanked_by : panel->unsure_until;
}

/* Segments and COMs need not switch in the same clock, so the glass may be wrong for a moment. */
static void judge_stray(panel_check *panel, judge *j, bool wrong) {
    ps_t allowed = stray_allowed(j);
    panel->stray_since = wrong ? j->now : PS_NEVER;
    if (panel->stray <= allowed) {
        if (wrong)
            judge_reached(j, j->now + allowed - panel->stray + 1);
    } else if (!panel->first_stray.found) {
        fail_text(j->failure, j->now, "COM1", "a steady level", "brief pulses",
                  "each COM holds its level for a whole half of its slot");
    } else if (!j->failure->found) {
        *j->failure = panel->first_stray;
    }
}

static void judge_pins(panel_check *panel, judge *j, const lc75_outputs *pins) {
    if (panel->stray_since != PS_NEVER)
        panel->stray += j->now - panel->stray_since;
    /* No frame runs while a dark glass rests. */
    if (panel->lcd.rows && panel->current.may_rest && view_rests(j, &panel->current, pins))
        lcd_timing_restart(&panel->lcd, panel->lcd.rows, PS_NEVER);
    else if (panel->lcd.steady_from == PS_NEVER)
        lcd_timing_restart(&panel->lcd, panel->lcd.rows, j->now);
    bool new_slot = j->chip->vfd ? vfd_timing_judge(&panel->vfd, j, pins)
                                 : lcd_timing_judge(&panel->lcd, j, pins, &panel->stray);
    /* Until an LCD's halves are being counted, each spell of wrong levels stands alone. */
    bool uncounted = j->chip->lcd && j->now < panel->lcd.steady_from;
    if (new_slot || (uncounted && panel->stray_since == PS_NEVER)) {
        panel->stray = 0;
        panel->first_stray.found = false;
    }

    lc75_outputs expected;
    bool compared;
    lc75_outputs bad = wrong_pins(&panel->current, j, pins, &expected, &compared);
    bool excusable = outputs_any(&bad);
    if (excusable && !judge_reached(j, sure_from(panel)))
        bad = (lc75_outputs){0};
    await_late_data(panel, j, excuse_pins(panel, j, pins, &bad));
    j->compared += compared && !excusable;

    lc75_outputs slow = glass_pins(&panel->current);
    lc75_outputs bad_level = outputs_diff(&bad, &slow, &bad);
    if (outputs_any(&bad_level))
        record(panel, j, j->failure, &bad_level, &expected, pins);
    else if (outputs_any(&bad) && !panel->first_stray.found)
        record(panel, j, &panel->first_stray, &bad, &expected, pins);
    judge_stray(panel, j, outputs_any(&bad));
    port_edges_judge(&panel->ports, j, pins, panel->unsure_until);
}

static ps_t lag_of(const judge *j) { return j->core->lag_clocks * j->clock_ps; }

static void judge_display(const panel_check *panel, judge *j, const dut *core) {
    const view *v = &panel->current;
    lc75_bits mask = bits_and(&v->display_known, &j->core->regs_mask.display);
    lc75_registers bad = {.display = bits_diff(&core->regs.display, &v->display, &mask)};
    if (!bits_any(&bad.display)) {
        j->compared += bits_any(&mask);
        return;
    }
    for (unsigned i = panel->count; i-- > 0;) {
        unsigned slot = (panel->first + i) % PANEL_VIEWS;
        if (judge_reached(j, panel->past[slot].ended + j->slack + lag_of(j)))
            break;
        const view *then = &panel->past[slot].shown;
        lc75_bits wrong_then = bits_diff(&core->regs.display, &then->display, &then->display_known);
        bad.display = bits_and(&bad.display, &wrong_then);
    }
    lc75_registers expected = {.display = v->display};
    if (bits_any(&bad.display))
        fail_registers(j->failure, j->now, j->chip, &bad, &expected, &core->regs,
                       "display data is latched when CE falls after a frame for this chip, and at "
                       "no other time");
}

static void judge_lit(panel_check *panel, judge *j, const dut *core) {
    lc75_bits known, bad = view_wrong_cells(&panel->current, &core->lit, &known);
    known = bits_and(&known, &j->core->lit_mask);
    bad = bits_and(&bad, &known);
    j->compared += bits_any(&known) && !bits_any(&bad);
    if (!bits_any(&bad) || !judge_reached(j, sure_from(panel) + lag_of(j)))
        return;
    earlier_view then;
    for (unsigned age = 0; bits_any(&bad) && earlier(panel, j, age, lag_of(j), &then); age++) {
        view mixed = view_with_data(j, &panel->current, then.shown);
        lc75_bits still = view_wrong_cells(&mixed, &core->lit, &known);
        if (then.whole) {
            lc75_bits wrong = view_wrong_cells(then.shown, &core->lit, &known);
            still = bits_and(&still, &wrong);
        }
        still = bits_and(&still, &bad);
        if (then.late && memcmp(&still, &bad, sizeof bad) != 0)
            panel->awaited = max_u64(panel->awaited, then.caught);
        bad = still;
    }
    if (bits_any(&bad))
        fail_lit(j->failure, j->now, &bad, &core->lit, view_cell_rule(&panel->current).text);
}

void panel_check_judge(panel_check *panel, judge *j, const dut *core) {
    while (panel->count && j->now >= panel->past[panel->first % PANEL_VIEWS].ended +
                                         frame_grace(panel, j) + lag_of(j)) {
        panel->first++;
        panel->count--;
    }
    if (panel->has_display)
        judge_display(panel, j, core);
    if (panel->has_lit)
        judge_lit(panel, j, core);
    judge_pins(panel, j, &core->out);
}

lc75_outputs panel_check_expected(const panel_check *panel, judge *j, const lc75_outputs *pins,
                                  lc75_outputs *expected) {
    const view *v = &panel->current;
    lc75_outputs phase = *pins;
    lcd_timing_run_on(&panel->lcd, j, &phase);
    vfd_timing_run_on(&panel->vfd, j, &phase);
    lc75_outputs known = view_expected(j, v, &phase, expected);
    if (v->state == VIEW_RUNNING && !has_rows(j, v->board.rows))
        return (lc75_outputs){.seg_msb = v->level_known, .seg_lsb = v->level_known};
    return known;
}

static ps_t settled_after(const panel_check *panel, const judge *j, ps_t grace) {
    bool running = panel->current.state == VIEW_RUNNING;
    ps_t shown = max_u64(panel->changed_at + (running ? grace : j->slack), panel->unsure_until);
    return lag_of(j) + (running ? max_u64(shown, panel->vfd.steady_from) : shown);
}

ps_t panel_check_settled(const panel_check *panel, const judge *j) {
    return settled_after(panel, j, slot_grace(panel, j));
}

ps_t panel_check_latest(const panel_check *panel, const judge *j) {
    return settled_after(panel, j, frame_grace(panel, j));
}

ps_t panel_check_frame(const panel_check *panel, const judge *j) {
    if (lcd_own_frame(j) && panel->lcd.rows && !panel->current.may_rest)
        return panel->lcd.frame[panel->lcd.rows];
    return judge_ticks(j, wiring_frame_ticks(&panel->current.board));
}
