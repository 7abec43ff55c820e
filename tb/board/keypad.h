/* The key matrix: six KS lines by five KI lines. KD1, KS1 and KI1 are bit 0. */
#ifndef BOARD_KEYPAD_H
#define BOARD_KEYPAD_H

#include "lc75.h"

enum { KEYPAD_KS_LINES = LC75_KS_LINES, KEYPAD_KI_LINES = LC75_KI_LINES };

typedef struct {
    uint32_t keys;
    bool diodes;
} keypad;

/* The KI lines that are high while the KS lines in `ks` are. */
unsigned keypad_ki(const keypad *pad, unsigned ks);

/* The key data that pulses on each of `lines` in turn would read, ghost keys included. */
uint32_t keypad_scan(const keypad *pad, unsigned lines);

#endif
