/* Conformance: the order and the length of an LCD frame's halves, from the COM pins. */
#ifndef CHECKER_LCD_TIMING_H
#define CHECKER_LCD_TIMING_H

#include "checker/judge.h"

typedef struct {
    unsigned rows; /* 0 while the display is not known to run */
    ps_t steady_from;
    int candidate, half; /* as view_half(): what the pins show, and what they last held */
    ps_t candidate_since, half_since;
    unsigned halves; /* changes of half since steady_from */
    bool changed_row;
    ps_t frame_since;
    int frame_half;
    ps_t held[4];  /* LC75821: time in each half since frame_since */
    ps_t frame[3]; /* LC75821: the frame as measured, by duty; 0 until then */
} lcd_timing;

void lcd_timing_restart(lcd_timing *timing, unsigned rows, ps_t steady_from);
/* Returns true when a new half has begun. Adds to `stray` the time spent in halves too brief. */
bool lcd_timing_judge(lcd_timing *timing, judge *j, const lc75_outputs *pins, ps_t *stray);

#endif
