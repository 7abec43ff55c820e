/* The chip's latches as the capture leaves them, from the golden model with no oscillator. */
#ifndef REPLAY_SHADOW_H
#define REPLAY_SHADOW_H

#include "replay/decoder.h"

/* Where DI is unknown `low` takes it as 0 and `high` as 1, so what they differ in is undefined.
 * `low` gets what a run plays. */
typedef struct {
    lc75 low, high;
    bool split; /* until DI is first unknown, `high` is unused */
    /* What a transfer may have written whose address, DD or clocks are in doubt. */
    lc75_registers lost;
    unsigned frames_possible; /* those that were or may have been written */
} shadow;

/* After decoder_start, and after each decoder_next. */
void shadow_start(shadow *chip, const decoder *d);
void shadow_follow(shadow *chip, const decoder *d);
/* With everything that the recording leaves open undefined. */
lc75 shadow_model(const shadow *chip);

/* The model after every edge up to `time`. */
lc75 shadow_at(const bus *lines, ps_t time);

static inline bool shadow_in_reset(const shadow *chip) {
    return lc75_keys(&chip->low, NULL) == LC75_KEYS_RESET;
}

#endif
