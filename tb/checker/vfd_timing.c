#include "checker/vfd_timing.h"

#include <stdio.h>

enum {
    /* A clone's digit counter may run all the way round after GN is lowered. */
    COUNTER_DIGITS = 16,
    /* Digits are timed over this many, so that an error of 1T adds up past the tolerance. */
    ANCHOR_DIGITS = 4
};

static const char DIGIT_RULE[] = "a digit lasts Tdig = 2048T";
static const char DIMMER_RULE[] = "the dimmer level Ton/Tdig is DM/1024, and 992/1024 at most";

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
        unsigned digits = timing->rows && rows >= timing->rows ? rows : COUNTER_DIGITS;
        timing->grace_left =
            max_u64(timing->grace_left, judge_ticks(j, digits * j->chip->vfd->digit_ticks));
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
             !within(elapsed, judge_ticks(j, digits * j->chip->vfd->digit_ticks), tolerance(j)))
        fail_duration(j->failure, j->now, grid_of(row, name), "at a digit time of",
                      j->chip->vfd->digit_ticks, judge_in_ticks(j, elapsed) / digits, DIGIT_RULE);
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
                      judge_in_ticks(j, width), DIMMER_RULE);
}

static void check_overdue(const vfd_timing *timing, judge *j) {
    pin_name name;
    /* A scan that BLK restarts may take a digit to get going. */
    ps_t last = timing->pulses ? timing->pulse_since
                               : timing->steady_from + judge_ticks(j, j->chip->vfd->digit_ticks);
    if (!judge_reached(j, last + judge_ticks(j, j->chip->vfd->digit_ticks) + j->slack))
        return;
    if (timing->grid)
        fail_duration(j->failure, j->now, grid_of((unsigned)__builtin_ctz(timing->grid), name),
                      "on for over", timing->on_time, j->chip->vfd->digit_ticks, DIMMER_RULE);
    else
        fail_text(j->failure, j->now,
                  grid_of(timing->pulses ? (timing->row + 1) % timing->rows : 0, name), "on", "off",
                  "while BLK is high and DM is not 0, the next grid comes on every Tdig = 2048T");
}

bool vfd_timing_judge(vfd_timing *timing, judge *j, const lc75_outputs *pins) {
    uint32_t before = timing->grid;
    bool begun = pins->grid && pins->grid != before;
    timing->grid = pins->grid;
    if (!timing->running || !judge_reached(j, timing->steady_from))
        return begun;
    if (!timing->on_time) {
        pin_name name;
        if (pins->grid)
            fail_text(j->failure, j->now, grid_of((unsigned)__builtin_ctz(pins->grid), name), "off",
                      "on", DIMMER_RULE);
        return begun;
    }
    if (before && pins->grid != before && timing->pulses)
        end_pulse(timing, j);
    if (begun)
        begin_pulse(timing, j, (unsigned)__builtin_ctz(pins->grid));
    check_overdue(timing, j);
    return begun;
}
