/* Finds the real chip's oscillator from its repeated requests: while a key is held, each comes one
 * scan after the CE fall of the read before it. */
#ifndef REPLAY_OSCILLATOR_H
#define REPLAY_OSCILLATOR_H

#include "lc75.h"
#include "util/base.h"

/* A request counts as repeated within this share of a scan, which allows for an RC's drift. */
enum { OSCILLATOR_PERCENT = 1, OSCILLATOR_MOST_WAITS = 4096 };

/* Start it zeroed. */
typedef struct {
    ps_t waits[OSCILLATOR_MOST_WAITS];
    unsigned count;
} oscillator_fit;

/* `wait` is from a read to the next request for the same keys. */
void oscillator_add(oscillator_fit *fit, const lc75_chip *chip, ps_t wait);
/* The length of a scan on which the most waits agree, or 0. The others are of keys that bounced. */
ps_t oscillator_scan(oscillator_fit *fit);

static inline bool oscillator_agrees(ps_t scan, ps_t wait) {
    return scan && max_u64(scan, wait) - min_u64(scan, wait) <= scan * OSCILLATOR_PERCENT / 100;
}

#endif
