#include "checker/panel_check.h"

#include "types/masks.h"

enum { COM_SLOT_TICKS = 128, STRAY_TICKS = 2, STRAY_CLOCKS = 16 };

/* A core may load its output registers once for each COM or digit: nobody could see that. */
static ps_t glass_grace(const judge *j) {
    unsigned ticks = j->chip->grids          ? j->chip->vfd->digit_ticks
                     : j->chip->commons == 4 ? COM_SLOT_TICKS
                                             : j->chip->lcd->frame_ticks;
    return judge_ticks(j, ticks) + j->slack;
}

/* Without all the row pins, nothing tells which data the segments should show. */
static bool has_rows(const judge *j, unsigned rows) {
    const lc75_outputs *has = &j->core->out_mask;
    uint64_t shown = j->chip->grids ? has->grid : has->com_msb & has->com_lsb;
    return (shown & low_bits(rows)) == low_bits(rows);
}

static void follow_timing(panel_check *panel, const judge *j, const spec_tracker *spec) {
    const view *v = &panel->current;
    bool visible = has_rows(j, v->board.rows);
    if (j->chip->grids) {
        vfd_timing_view(&panel->vfd, j, v, spec->control_known);
        panel->vfd.running &= visible;
        return;
    }
    unsigned rows = v->state == VIEW_RUNNING && visible ? v->board.rows : 0;
    if (rows != panel->lcd.rows)
        lcd_timing_restart(&panel->lcd, rows,
                           max_u64(j->now, panel->unsure_until) + glass_grace(j));
}

void panel_check_start(panel_check *panel, const judge *j, const spec_tracker *spec,
                       const lc75 *model) {
    panel->current = (view){.state = VIEW_UNKNOWN, .board = wiring_for(j->chip, 0)};
    panel->first = panel->count = 0;
    panel->changed_at = j->now;
    panel->stray = 0;
    panel->stray_since = PS_NEVER;
    panel->first_stray.found = false;
    panel->lcd = (lcd_timing){0};
    panel->vfd = (vfd_timing){0};
    panel->control = model->regs.control;
    panel->unsure_until = 0;
    panel_check_update(panel, j, spec, model, 0);
}

void panel_check_update(panel_check *panel, const judge *j, const spec_tracker *spec,
                        const lc75 *model, ps_t may_wait) {
    if (model->regs.control != panel->control)
        panel->unsure_until = max_u64(panel->unsure_until, j->now + may_wait + j->slack);
    panel->control = model->regs.control;
    if (may_wait)
        panel->lcd.rows = 0;
    view next = view_of(spec, model);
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
}

/* The pins that alternate, and so may be late by a whole slot. */
static lc75_outputs glass_pins(const view *v) {
    if (v->state != VIEW_RUNNING)
        return (lc75_outputs){0};
    return (lc75_outputs){v->board.glass, v->board.glass, UINT32_MAX, UINT8_MAX, UINT8_MAX, 0, 0};
}

static lc75_outputs wrong_pins(const view *v, const judge *j, const lc75_outputs *pins,
                               lc75_outputs *expected, bool *compared) {
    lc75_outputs mask = view_expected(v, pins, expected);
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

/* Takes from `bad` the pins that still show an earlier view in good time. */
static void excuse_pins(const panel_check *panel, judge *j, const lc75_outputs *pins,
                        lc75_outputs *bad) {
    lc75_outputs slow = glass_pins(&panel->current);
    for (unsigned i = panel->count; i-- > 0 && outputs_any(bad);) {
        unsigned slot = (panel->first + i) % PANEL_VIEWS;
        ps_t ended = panel->past[slot].ended;
        if (judge_reached(j, ended + glass_grace(j)))
            break;
        lc75_outputs expected;
        bool compared;
        lc75_outputs then = wrong_pins(&panel->past[slot].shown, j, pins, &expected, &compared);
        lc75_outputs excused = outputs_diff(bad, &then, bad);
        if (judge_reached(j, ended + j->slack))
            excused = outputs_and(&excused, &slow);
        *bad = outputs_diff(bad, &excused, bad);
    }
}

static void record(const panel_check *panel, const judge *j, check_failure *failure,
                   const lc75_outputs *bad, const lc75_outputs *expected,
                   const lc75_outputs *pins) {
    char rule[sizeof failure->rule];
    view_rule(&panel->current, pins, bad, rule, sizeof rule);
    fail_outputs(failure, j->now, j->chip, bad, expected, pins, rule);
}

/* Segments and COMs need not switch in the same clock, so the glass may be wrong for a moment. */
static void judge_stray(panel_check *panel, judge *j, bool wrong) {
    ps_t allowed = judge_ticks(j, STRAY_TICKS) + STRAY_CLOCKS * j->clock_ps;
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
    bool new_slot = j->chip->grids ? vfd_timing_judge(&panel->vfd, j, pins)
                                   : lcd_timing_judge(&panel->lcd, j, pins, &panel->stray);
    /* Until an LCD's halves are being counted, each spell of wrong levels stands alone. */
    bool uncounted = !j->chip->grids && j->now < panel->lcd.steady_from;
    if (new_slot || (uncounted && panel->stray_since == PS_NEVER)) {
        panel->stray = 0;
        panel->first_stray.found = false;
    }

    lc75_outputs expected;
    bool compared;
    lc75_outputs bad = wrong_pins(&panel->current, j, pins, &expected, &compared);
    bool excusable = outputs_any(&bad);
    ps_t sure_from = panel->current.state == VIEW_BLANKED ? panel->blanked_by : panel->unsure_until;
    if (excusable && !judge_reached(j, sure_from))
        bad = (lc75_outputs){0};
    excuse_pins(panel, j, pins, &bad);
    j->compared += compared && !excusable;

    lc75_outputs slow = glass_pins(&panel->current);
    lc75_outputs bad_level = outputs_diff(&bad, &slow, &bad);
    if (outputs_any(&bad_level))
        record(panel, j, j->failure, &bad_level, &expected, pins);
    else if (outputs_any(&bad) && !panel->first_stray.found)
        record(panel, j, &panel->first_stray, &bad, &expected, pins);
    judge_stray(panel, j, outputs_any(&bad));
}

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
        if (judge_reached(j, panel->past[slot].ended + j->slack))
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

void panel_check_judge(panel_check *panel, judge *j, const dut *core) {
    while (panel->count &&
           j->now >= panel->past[panel->first % PANEL_VIEWS].ended + glass_grace(j)) {
        panel->first++;
        panel->count--;
    }
    judge_display(panel, j, core);
    judge_pins(panel, j, &core->out);
}

ps_t panel_check_settled(const panel_check *panel, const judge *j) {
    bool running = panel->current.state == VIEW_RUNNING;
    ps_t shown =
        max_u64(panel->changed_at + (running ? glass_grace(j) : j->slack), panel->unsure_until);
    return running ? max_u64(shown, panel->vfd.steady_from) : shown;
}

ps_t panel_check_frame(const panel_check *panel, const judge *j) {
    if (j->chip->id == LC75821 && panel->lcd.rows)
        return panel->lcd.frame[panel->lcd.rows];
    return judge_ticks(j, wiring_frame_ticks(&panel->current.board));
}
