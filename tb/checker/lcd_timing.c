#include "checker/lcd_timing.h"

#include <stdio.h>
#include <string.h>

#include "checker/view.h"

static const char DC_RULE[] = "no DC on the glass: each COM spends equal times at VLCD and VSS";

typedef char pin_name[16];

static const char *common_of(int half, pin_name name) {
    snprintf(name, sizeof(pin_name), "COM%d", half == VIEW_NO_HALF ? 1 : half / 2 + 1);
    return name;
}

static unsigned half_ticks(const lcd_timing *timing, const judge *j) {
    return j->chip->lcd->frame_ticks / (2 * timing->rows);
}

static rule_text frame_rule(const lcd_timing *timing, const judge *j) {
    return rule_of("the frame frequency is fosc/%u: each COM is selected for two halves of %uT",
                   j->chip->lcd->frame_ticks, half_ticks(timing, j));
}

/* Under one T, and over the rounding of two edges to the clock. */
static ps_t tolerance(const judge *j) { return j->osc_ps / 2 + j->clock_ps; }

void lcd_timing_restart(lcd_timing *timing, unsigned rows, ps_t steady_from) {
    timing->rows = rows;
    timing->steady_from = timing->half_since = timing->frame_since = steady_from;
    timing->candidate = timing->half = VIEW_NO_HALF;
    timing->candidate_since = steady_from;
    timing->halves = 0;
}

static void check_order(lcd_timing *timing, judge *j) {
    pin_name name;
    unsigned from = (unsigned)timing->half / 2, to = (unsigned)timing->candidate / 2;
    bool changes_row = to != from;
    if (changes_row && to != (from + 1) % timing->rows)
        fail_order(j->failure, timing->candidate_since, "COM", from, (from + 1) % timing->rows, to,
                   rule_of("COM1 to COM%u are selected in turn", timing->rows).text);
    else if (timing->halves && changes_row == timing->changed_row)
        fail_text(j->failure, timing->candidate_since, common_of(timing->half, name),
                  "one half at VLCD and one at VSS",
                  changes_row ? "selected for one half" : "selected for three halves", DC_RULE);
    if (!j->failure->found)
        timing->changed_row = changes_row;
}

static void time_fixed_frame(lcd_timing *timing, judge *j) {
    pin_name name;
    ps_t at = timing->candidate_since;
    ps_t half = at - timing->half_since;
    if (timing->halves && !within(half, judge_ticks(j, half_ticks(timing, j)), tolerance(j)))
        fail_duration(j->failure, at, common_of(timing->half, name), "at one level for",
                      half_ticks(timing, j), judge_in_ticks(j, half), frame_rule(timing, j).text);
    check_order(timing, j);
    if (timing->halves % (2 * timing->rows))
        return;
    ps_t frame = at - timing->frame_since;
    if (timing->halves && !within(frame, judge_ticks(j, j->chip->lcd->frame_ticks), tolerance(j)))
        fail_duration(j->failure, at, common_of(timing->candidate, name), "repeating every",
                      j->chip->lcd->frame_ticks, judge_in_ticks(j, frame),
                      frame_rule(timing, j).text);
    timing->frame_since = at;
}

static bool balanced(const lcd_timing *timing, const judge *j) {
    ps_t first = timing->held[0];
    for (unsigned half = 1; half < 2 * timing->rows; half++) {
        if (!timing->held[half] || !within(timing->held[half], first, first / 100 + j->osc_ps / 2))
            return false;
    }
    return first > 0;
}

/* Any order and any length will do, so a frame ends when every half has had the same time. */
static void time_free_frame(lcd_timing *timing, const judge *j) {
    ps_t at = timing->candidate_since;
    if (timing->halves) {
        timing->held[timing->half] += at - timing->half_since;
        if (timing->candidate != timing->frame_half || !balanced(timing, j))
            return;
        timing->frame[timing->rows] = at - timing->frame_since;
    }
    memset(timing->held, 0, sizeof timing->held);
    timing->frame_since = at;
    timing->frame_half = timing->candidate;
}

static void begin_half(lcd_timing *timing, judge *j) {
    if (timing->half != VIEW_NO_HALF) {
        if (!lcd_own_frame(j))
            time_fixed_frame(timing, j);
        else
            time_free_frame(timing, j);
        if (j->failure->found)
            return;
        timing->halves++;
        j->compared++;
    }
    timing->half = timing->candidate;
    timing->half_since = timing->candidate_since;
}

static void check_overdue(const lcd_timing *timing, judge *j, ps_t brief) {
    pin_name name;
    if (!lcd_own_frame(j)) {
        if (judge_reached(j, timing->half_since + judge_ticks(j, half_ticks(timing, j)) + j->slack +
                                 brief))
            fail_duration(j->failure, j->now, common_of(timing->half, name),
                          "at one level for over", half_ticks(timing, j),
                          judge_in_ticks(j, j->now - timing->half_since - brief),
                          frame_rule(timing, j).text);
    } else if (judge_reached(j, timing->frame_since + judge_ticks(j, LCD_LONGEST_FRAME_TICKS))) {
        fail_text(j->failure, j->now, common_of(timing->half, name), "a balanced frame",
                  "unbalanced for 8192T", DC_RULE);
    }
}

bool lcd_timing_judge(lcd_timing *timing, judge *j, const lc75_outputs *pins, ps_t *stray) {
    if (!timing->rows || j->failure->found || !judge_reached(j, timing->steady_from))
        return false;
    /* Pins that switch up to a T apart pass through halves that are none. */
    ps_t brief = j->osc_ps * 3 / 2;
    int shown = view_half(timing->rows, pins);
    bool pending = timing->candidate != timing->half && timing->candidate != VIEW_NO_HALF;
    bool begun = pending && j->now >= timing->candidate_since + brief;
    if (begun)
        begin_half(timing, j);
    if (shown != timing->candidate) {
        if (pending && !begun)
            *stray += j->now - timing->candidate_since;
        timing->candidate = shown;
        timing->candidate_since = j->now;
    }
    if (timing->candidate != timing->half)
        judge_reached(j, timing->candidate_since + brief);
    check_overdue(timing, j, brief);
    timing->broken = j->failure->found;
    return begun;
}

void lcd_timing_run_on(const lcd_timing *timing, judge *j, lc75_outputs *pins) {
    if (!timing->broken || lcd_own_frame(j) || j->now < timing->half_since)
        return;
    unsigned half = timing->half == VIEW_NO_HALF ? 1 : (unsigned)timing->half;
    unsigned second = timing->halves && !timing->changed_row;
    ps_t length = judge_ticks(j, half_ticks(timing, j));
    uint64_t passed = (j->now - timing->half_since) / length;
    judge_reached(j, timing->half_since + (passed + 1) * length);
    unsigned selected = 1U << (half / 2 + (second + passed) / 2) % timing->rows;
    bool high = (half ^ passed) & 1;
    pins->com_msb = (uint8_t)(high ? selected : ~selected);
    pins->com_lsb = high ? UINT8_MAX : 0;
}
