/* The points that concern the display. One counts only if its scene lasts long enough to be seen:
 * a frame for a display that runs, and 1T for one that is stopped. */
#include "cover/watch.h"

/* What the defined latches ask for, before SC and blanking. */
typedef struct {
    unsigned lit, dark, undefined;
    uint64_t lit_pins;
    bool high_port, low_port;
} picture;

static picture picture_of(const lc75 *model, const wiring *board) {
    picture seen = {0};
    for (unsigned pin = 0; pin < model->chip->segments; pin++) {
        for (unsigned row = 0; (board->glass >> pin & 1) && row < board->rows; row++) {
            int bit = wiring_bit(board, pin, row);
            if (bit < 0)
                continue;
            if (!lc75_bit(&model->regs_known.display, (unsigned)bit)) {
                seen.undefined++;
            } else if (lc75_bit(&model->regs.display, (unsigned)bit)) {
                seen.lit++;
                seen.lit_pins |= UINT64_C(1) << pin;
            } else {
                seen.dark++;
            }
        }
        if (board->ports >> pin & 1)
            *(lc75_bit(&model->regs.display, wiring_port_bit(board, pin)) ? &seen.high_port
                                                                          : &seen.low_port) = true;
    }
    return seen;
}

/* A stopped display shows only the codes that stop it. */
static void hit_codes(watch *w) {
    for (const cover_point *point = w->points.point; point < w->points.point + w->points.count;
         point++) {
        uint64_t code = w->before.regs.control & point->mask;
        bool shows = !w->board_before.stopped || (point->mask >> w->chip->lcd->asleep.shift & 1);
        hit_if(w, point->bit,
               point->kind == POINT_CODE && shows && code >= point->low && code <= point->high);
    }
}

static void hit_stopped(watch *w, const picture *seen) {
    const lc75 *model = &w->before;
    bool pin_low = !(model->pins & LC75_INH_N);
    hit_if(w, FACT_844_INH, pin_low && seen->lit);
    hit_if(w, FACT_821_INH, pin_low && seen->lit);
    hit_if(w, FACT_VFD_BLK, pin_low && seen->lit && w->board_before.on_time);
    hit_if(w, FACT_PORT_BLANK, pin_low && seen->high_port);
    if (is_blanked(model)) {
        hit_if(w, FACT_RESET_PINS, seen->lit);
        hit_if(w, FACT_RESET_KS, !(w->board_before.standby & 1 << 2));
        return;
    }
    hit_codes(w);
    hit_if(w, FACT_844_BU, seen->lit);
    hit_if(w, FACT_884_SLEEP, seen->lit);
    hit_if(w, FACT_PORT_SLEEP, seen->high_port);
}

static void hit_one_duty(watch *w, const picture *seen) {
    const wiring *board = &w->board_before;
    bool on = !board->segments_off;
    hit_if(w, FACT_LCD_FRAME, true);
    hit_if(w, FACT_LCD_COM, true);
    hit_if(w, FACT_LCD_ORDER, on && seen->lit && seen->dark);
    hit_if(w, FACT_LCD_LIT, on && seen->lit);
    hit_if(w, FACT_LCD_MAP, on && seen->lit == 1);
    hit_if(w, board->bias == 2 ? FACT_LCD_DARK_HALF : FACT_LCD_DARK_THIRD, seen->dark);
    hit_if(w, FACT_LCD_DR, w->scene.bias_changed);
    hit_if(w, FACT_LCD_SC, !on && seen->lit);
    hit_if(w, FACT_PORT_COUNT,
           board->ports && board->ports != low_bits(wiring_most_ports(w->chip)));
    hit_if(w, FACT_PORT_LEVEL, seen->high_port && seen->low_port);
    hit_if(w, FACT_PORT_RESERVED, board->reserved);
    hit_if(w, FACT_PORT_SC, !on && seen->high_port);
    hit_if(w, FACT_844_WAKE, w->scene.woke);
    hit_if(w, FACT_884_WAKE, w->scene.woke);
    hit_if(w, FACT_884_SHARED,
           on && (seen->lit_pins & wiring_shared_pins(w->chip, WIRING_SHARED_LINES)));
    hit_if(w, FACT_RESET_RES, w->scene.restarted && w->scene.unwritten_since_shown && seen->lit);
}

static void hit_two_duties(watch *w, const picture *seen) {
    const lc75_bits *display = &w->before.regs.display;
    const lc75_chip *chip = w->chip;
    bool half = w->board_before.rows > 1, mixed = seen->lit && seen->dark;
    unsigned unused_set = 0; /* each frame's last D bit */
    for (unsigned i = 0; i < chip->frame_count; i++)
        unused_set += lc75_bit(display, chip->frames[i].first + chip->frames[i].count - 1U);
    hit_if(w, FACT_821_PERIOD, true);
    hit_if(w, half ? FACT_821_HALF : FACT_821_STATIC, mixed);
    hit_if(w, half ? FACT_821_HALF_WAVE : FACT_821_STATIC_WAVE, mixed);
    hit_if(w, FACT_821_UNUSED, half && unused_set == chip->frame_count);
    hit_if(w, FACT_821_S53, half && unused_set == 0);
}

static void hit_vfd(watch *w, const picture *seen) {
    const lc75_vfd_drive *vfd = w->chip->vfd;
    unsigned dm = lc75_field_get(vfd->dimmer, w->before.regs.control);
    unsigned gn = lc75_field_get(vfd->digits, w->before.regs.control);
    bool unused = dm == low_bits(vfd->dimmer->width);
    if (dm == 0)
        return;
    hit_if(w, FACT_VFD_SLOT, true);
    hit_if(w, FACT_VFD_MAP, seen->lit == 1);
    hit_if(w, FACT_VFD_ORDER, seen->lit && seen->dark);
    hit_if(w, FACT_VFD_GAP, seen->lit);
    hit_if(w, FACT_VFD_DIGITS, gn >= vfd->min_digits && gn < w->chip->grids);
    hit_if(w, FACT_VFD_GN_RANGE, gn != w->board_before.rows);
    hit_if(w, FACT_VFD_UNSENT,
           !seen->undefined && w->bus.whole_frames != low_bits(w->chip->frame_count));
    hit_if(w, FACT_VFD_DIMMER, dm < vfd->max_dimmer);
    hit_if(w, FACT_VFD_DIMMER_MAX, dm > vfd->max_dimmer && !unused);
    hit_if(w, FACT_VFD_DM_1023, unused);
}

static void hit_shown(watch *w, const picture *seen) {
    bool all_sent = w->bus.whole_frames == low_bits(w->chip->frame_count);
    hit_codes(w);
    hit_if(w, FACT_844_FRAMES, all_sent);
    hit_if(w, FACT_884_FRAMES, all_sent);
    hit_if(w, FACT_821_FRAMES, all_sent);
    hit_if(w, FACT_VFD_FRAMES, all_sent);
    hit_if(w, FACT_844_FIRST_ALONE,
           w->chip->short_frames ? w->bus.sent_short && !all_sent : w->bus.whole_frames == 1);
    hit_if(w, FACT_821_FIRST_ALONE, w->bus.whole_frames == 1);
    hit_if(w, FACT_LCD_PHASE, w->scene.restarted);
    if (w->chip->vfd)
        hit_vfd(w, seen);
    else if (w->chip->lcd->commons.width)
        hit_two_duties(w, seen);
    else
        hit_one_duty(w, seen);
    w->scene.restarted = w->scene.woke = w->scene.bias_changed = false;
    w->scene.has_run = w->scene.unwritten_since_shown = true;
}

static bool is_running(const lc75 *model, const wiring *board) {
    return control_known(model) && !is_blanked(model) && !board->stopped;
}

void watch_scene(watch *w) {
    scene_watch *scene = &w->scene;
    const lc75 *model = &w->before;
    uint64_t ticks = (w->now - scene->since) / w->osc_ps;
    bool running = is_running(model, &w->board_before);
    bool held = !scene->held && ticks >= 1;
    /* One T may be lost in rounding. */
    bool shown = !scene->shown && ticks + 1 >= wiring_frame_ticks(&w->board_before);
    if (!shown && (!held || running))
        return;
    scene->held = true;
    scene->shown |= shown;

    picture seen = picture_of(model, &w->board_before);
    hit_if(w, FACT_ALL_UNDEFINED, shown && (seen.undefined || !control_known(model)));
    if (running)
        hit_shown(w, &seen);
    else if (control_known(model))
        hit_stopped(w, &seen);
}

void watch_scene_change(watch *w) {
    scene_watch *scene = &w->scene;
    const wiring *was = &w->board_before, *is = &w->board;
    if (!w->latches_changed && is_blanked(&w->before) == is_blanked(w->model) &&
        !((w->rose | w->fell) & LC75_INH_N))
        return;
    bool ran = is_running(&w->before, was), runs = is_running(w->model, is);
    hit_if(w, FACT_ALL_STEADY, ran && runs);
    hit_if(w, FACT_ALL_AT_ONCE, ran && runs);
    hit_if(w, FACT_821_DP_PHASE, ran && runs && was->rows != is->rows);
    hit_if(w, FACT_VFD_GN_LOWERED, ran && runs && w->model->out.grid >> is->rows);
    hit_if(w, FACT_VFD_RUNS_ON,
           !ran && runs && is->on_time && (w->rose & LC75_BLK_N) &&
               w->now - scene->blanked_at >= w->chip->vfd->digit_ticks * w->osc_ps);
    if (w->fell & LC75_INH_N)
        scene->blanked_at = w->now;
    scene->restarted |= !ran && runs && scene->has_run;
    scene->woke |= was->stopped && !is->stopped;
    scene->bias_changed |= control_known(&w->before) && was->bias != is->bias;
    scene->unwritten_since_shown &= !w->latches_changed;
    scene->since = w->now;
    scene->held = scene->shown = false;
}
