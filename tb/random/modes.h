/* What a writer of vectors needs to know about a chip's control word, and how to say it. */
#ifndef RANDOM_MODES_H
#define RANDOM_MODES_H

#include <stdio.h>

#include "lc75.h"

enum { KEYS = LC75_KS_LINES * LC75_KI_LINES, READ_CLOCKS = 32 };

/* The control word with this code for the choice; unchanged if the chip has no such bits. */
uint64_t modes_with(const lc75_choice *choice, uint64_t control, unsigned code);
/* The highest code that the datasheet defines. */
unsigned modes_last_code(const lc75_choice *choice);
/* The control bits that select nothing which the pins show, such as a drive strength. */
uint64_t modes_idle_bits(const lc75_chip *chip);

const lc75_frame *modes_control_frame(const lc75_chip *chip);
/* How many frames may be sent: static drive has no second one. */
unsigned modes_frames(const lc75_chip *chip, uint64_t control);
/* Whether a frame may go only after all those before it. */
bool modes_in_order(const lc75_chip *chip);
/* The keys that are scanned, KD1 in bit 0. */
uint32_t modes_keys(const lc75_chip *chip, uint64_t control);
/* The T of one COM or digit, and of them all. */
unsigned modes_slot_ticks(const lc75_chip *chip);
unsigned modes_frame_ticks(const lc75_chip *chip, uint64_t control);

/* " DR=1" for each field that differs. */
void modes_put_changes(FILE *to, const lc75_chip *chip, uint64_t old, uint64_t control);
/* Whole statements. The first writes nothing for a chip without a control pin. */
void modes_put_pin(FILE *to, const lc75_chip *chip, bool level);
void modes_put_keys(FILE *to, uint32_t down);

#endif
