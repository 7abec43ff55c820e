#include "checker/vfd_timing.h"

#include <stdio.h>

/* Digits are timed over this many, so that an error of 1T adds up past the tolerance. */
enum { ANCHOR_DIGITS = 4 };

static unsigned digit_ticks(const judge *j) { return j->chip->vfd->digit_ticks; }

static rule_text dimmer_rule(const judge *j) {
    unsigned steps = digit_ticks(j) / 2;
    return rule_of("the dimmer level Ton/Tdig is DM/%u, and %u/%u at most", steps,
                   j->chip->vfd->max_dimmer, steps);
}

typedef char pin_name[16];

static const char *grid_of(unsigned row, pin_name name) {
    snprintf(name, sizeof(pin_name), "G%u", row + 1);
    return name;
}

/* Under one step of the dimmer, 2T, and over the rounding of two edges to the clock. */
static ps_t tolerance(const judge *j) { return j->osc_ps * 5 / 4; }

void vfd_timing_view(vfd_timing *timing, const judge *j, const view *v, bool control_known) {
    bool running = v->state == VIEW_RUNNING;
    unsigned rows = control_known && !v->board.reserved ? v->board.rows : 0;
    bool new_control = rows != timing->rows || v->board.on_time != timing->on_time;
    if (!new_control && running == timing->running)
        return;
    if (timing->running)
        timing->grace_left = timing->steady_from > j->now ? timing->steady_from - j->now : 0;
    if (new_control) {
        /* That DM and GN act at once is only assumed: they may wait for the frame's end. */
        /* And its digit counter may run all the way round after GN is lowered. */
        unsigned round = 1U << j->chip->vfd->digits->width;
        unsigned digits = timing->rows && rows >= timing->rows ? rows : round;
        timing->grace_left = max_u64(timing->grace_left, judge_ticks(j, digits * digit_ticks(j)));
    }
    timing->running = running;
    timing->rows = rows;
    timing->on_time = v->board.on_time;
    timing->steady_from = j->now + timing->grace_left + j->slack;
    timing->pulses = 0;
}

static void begin_pulse(vfd_timing *timing, judge *j, unsigned row) {
    pin_name name;
    unsigned next = (timing->row + 1) % timing->rows;
    unsigned digits = (timing->pulses + ANCHOR_DIGITS - 1) % ANCHOR_DIGITS + 1;
    ps_t elapsed = j->now - timing->anchor;
    if (row >= timing->rows)
        fail_text(j->failure, j->now, grid_of(row, name), "off", "on",
                  "GN sets the number of digits, and the other grids stay off");
    else if (timing->pulses && row != next)
        fail_order(j->failure, j->now, "G", timing->row, next, row,
                   "the grids come on in turn, from G1 to the number of digits that GN sets");
    else if (timing->pulses &&
             !within(elapsed, judge_ticks(j, digits * digit_ticks(j)), tolerance(j)))
        fail_duration(j->failure, j->now, grid_of(row, name), "at a digit time of", digit_ticks(j),
                      judge_in_ticks(j, elapsed) / digits,
                      rule_of("a digit lasts Tdig = %uT", digit_ticks(j)).text);
    if (j->failure->found)
        return;
    if (digits == ANCHOR_DIGITS)
        timing->anchor = j->now;
    timing->row = row;
    timing->pulse_since = j->now;
    timing->pulses++;
    j->compared++;
}

static void end_pulse(const vfd_timing *timing, const judge *j) {
    pin_name name;
    ps_t width = j->now - timing->pulse_since;
    if (!within(width, judge_ticks(j, timing->on_time), tolerance(j)))
        fail_duration(j->failure, j->now, grid_of(timing->row, name), "on for", timing->on_time,
                      judge_in_ticks(j, width), dimmer_rule(j).text);
}

static void check_overdue(const vfd_timing *timing, judge *j) {
    pin_name name;
    /* A scan that BLK restarts may take a digit to get going. */
    ps_t last =
        timing->pulses ? timing->pulse_since : timing->steady_from + judge_ticks(j, digit_ticks(j));
    if (!judge_reached(j, last + judge_ticks(j, digit_ticks(j)) + j->slack))
        return;
    if (timing->grid)
        fail_duration(j->failure, j->now, grid_of((unsigned)__builtin_ctz(timing->grid), name),
                      "on for over", timing->on_time, digit_ticks(j), dimmer_rule(j).text);
    else
        fail_text(
            j->failure, j->now,
            grid_of(timing->pulses ? (timing->row + 1) % timing->rows : 0, name), "on", "off",
            rule_of("while %s is high and DM is not 0, the next grid comes on every Tdig = %uT",
                    j->chip->control_pin, digit_ticks(j))
                .text);
}

static bool judge_grids(vfd_timing *timing, judge *j, const lc75_outputs *pins) {
    uint32_t before = timing->grid;
    bool begun = pins->grid && pins->grid != before;
    timing->grid = pins->grid;
    if (!timing->running || !judge_reached(j, timing->steady_from))
        return begun;
    if (!timing->on_time) {
        pin_name name;
        if (pins->grid)
            fail_text(j->failure, j->now, grid_of((unsigned)__builtin_ctz(pins->grid), name), "off",
                      "on", dimmer_rule(j).text);
        return begun;
    }
    if (before && pins->grid != before && timing->pulses && !(j->core->waived & WAIVE_DIMMER))
        end_pulse(timing, j);
    if (begun)
        begin_pulse(timing, j, (unsigned)__builtin_ctz(pins->grid));
    check_overdue(timing, j);
    return begun;
}

bool vfd_timing_judge(vfd_timing *timing, judge *j, const lc75_outputs *pins) {
    if (j->failure->found)
        return false;
    bool begun = judge_grids(timing, j, pins);
    timing->broken = j->failure->found;
    return begun;
}

void vfd_timing_run_on(const vfd_timing *timing, judge *j, lc75_outputs *pins) {
    ps_t since = timing->pulses ? timing->pulse_since : timing->steady_from;
    if (!timing->broken || j->now < since)
        return;
    ps_t digit = judge_ticks(j, digit_ticks(j));
    uint64_t passed = (j->now - since) / digit;
    bool on = !judge_reached(j, since + passed * digit + judge_ticks(j, timing->on_time));
    judge_reached(j, since + (passed + 1) * digit);
    pins->grid = (uint32_t)on << ((timing->pulses ? timing->row : 0) + passed) % timing->rows;
}
