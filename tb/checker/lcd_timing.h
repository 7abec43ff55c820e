/* Conformance: the order and the length of an LCD frame's halves, from the COM pins. */
#ifndef CHECKER_LCD_TIMING_H
#define CHECKER_LCD_TIMING_H

#include "checker/judge.h"

enum { LCD_MAX_ROWS = 8 };
/* A frame of the core's own may last this long. Beyond it, 6 Hz, we call it DC. */
enum { LCD_LONGEST_FRAME_TICKS = 8192 };

typedef struct {
    unsigned rows; /* 0 while the display is not known to run */
    ps_t steady_from;
    int candidate, half; /* as view_half(): what the pins show, and what they last held */
    ps_t candidate_since, half_since;
    unsigned halves; /* changes of half since steady_from */
    bool changed_row;
    bool broken; /* the rest is as it was before the failure */
    ps_t frame_since;
    /* For a frame of the core's own. */
    int frame_half;
    ps_t held[2 * LCD_MAX_ROWS];  /* time in each half since frame_since */
    ps_t frame[LCD_MAX_ROWS + 1]; /* as measured, by duty; 0 until then */
} lcd_timing;

/* The frame's order and length are the core's choice: they are only assumed, or waived. */
static inline bool lcd_own_frame(const judge *j) {
    return j->chip->lcd && (j->chip->lcd->waveform_assumed || (j->core->waived & WAIVE_WAVEFORM));
}

void lcd_timing_restart(lcd_timing *timing, unsigned rows, ps_t steady_from);
/* Returns true when a new half has begun. Adds to `stray` the time spent in halves too brief. */
bool lcd_timing_judge(lcd_timing *timing, judge *j, const lc75_outputs *pins, ps_t *stray);
/* After a failure of timing: sets the COMs to the half that the core should have reached. */
void lcd_timing_run_on(const lcd_timing *timing, judge *j, lc75_outputs *pins);

#endif
