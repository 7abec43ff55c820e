#include "checker/lcd_timing.h"

#include <stdio.h>
#include <string.h>

#include "checker/view.h"

enum {
    HALF_TICKS = 64,

    HALVES_PER_FRAME = 8,
    /* The LC75821's frame is not documented. Beyond this, 6 Hz, we call it DC. */
    LONGEST_FRAME_TICKS = 8192
};

static const char FRAME_RULE[] = "the frame frequency is fosc/512: each COM is selected for two "
                                 "halves of 64T";
static const char DC_RULE[] = "no DC on the glass: each COM spends equal times at VLCD and VSS";

typedef char pin_name[16];

static const char *common_of(int half, pin_name name) {
    snprintf(name, sizeof(pin_name), "COM%d", half == VIEW_NO_HALF ? 1 : half / 2 + 1);
    return name;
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
    if (changes_row && to != (from + 1) % 4)
        fail_order(j->failure, timing->candidate_since, "COM", from, (from + 1) % 4, to,
                   "COM1 to COM4 are selected in turn");
    else if (timing->halves && changes_row == timing->changed_row)
        fail_text(j->failure, timing->candidate_since, common_of(timing->half, name),
                  "one half at VLCD and one at VSS",
                  changes_row ? "selected for one half" : "selected for three halves", DC_RULE);
    timing->changed_row = changes_row;
}

static void time_quarter_duty(lcd_timing *timing, judge *j) {
    pin_name name;
    ps_t at = timing->candidate_since;
    ps_t half = at - timing->half_since;
    if (timing->halves && !within(half, judge_ticks(j, HALF_TICKS), tolerance(j)))
        fail_duration(j->failure, at, common_of(timing->half, name), "at one level for", HALF_TICKS,
                      judge_in_ticks(j, half), FRAME_RULE);
    check_order(timing, j);
    if (timing->halves % HALVES_PER_FRAME)
        return;
    ps_t frame = at - timing->frame_since;
    if (timing->halves && !within(frame, judge_ticks(j, j->chip->lcd->frame_ticks), tolerance(j)))
        fail_duration(j->failure, at, common_of(timing->candidate, name), "repeating every",
                      j->chip->lcd->frame_ticks, judge_in_ticks(j, frame), FRAME_RULE);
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
        if (timing->rows == 4)
            time_quarter_duty(timing, j);
        else
            time_free_frame(timing, j);
        timing->halves++;
        j->compared++;
    }
    timing->half = timing->candidate;
    timing->half_since = timing->candidate_since;
}

static void check_overdue(const lcd_timing *timing, judge *j, ps_t brief) {
    pin_name name;
    if (timing->rows == 4) {
        if (judge_reached(j, timing->half_since + judge_ticks(j, HALF_TICKS) + j->slack + brief))
            fail_duration(j->failure, j->now, common_of(timing->half, name),
                          "at one level for over", HALF_TICKS,
                          judge_in_ticks(j, j->now - timing->half_since - brief), FRAME_RULE);
    } else if (judge_reached(j, timing->frame_since + judge_ticks(j, LONGEST_FRAME_TICKS))) {
        fail_text(j->failure, j->now, common_of(timing->half, name), "a balanced frame",
                  "unbalanced for 8192T", DC_RULE);
    }
}

bool lcd_timing_judge(lcd_timing *timing, judge *j, const lc75_outputs *pins, ps_t *stray) {
    if (!timing->rows || !judge_reached(j, timing->steady_from))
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
    return begun;
}
