#include "replay/oscillator.h"

#include <stdlib.h>

void oscillator_add(oscillator_fit *fit, const lc75_chip *chip, ps_t wait) {
    ps_t tick = wait / chip->keys->scan_ticks;
    if (fit->count < OSCILLATOR_MOST_WAITS && tick >= period_of(chip->fosc_max) &&
        tick <= period_of(chip->fosc_min))
        fit->waits[fit->count++] = wait;
}

static int by_length(const void *a, const void *b) {
    ps_t one = *(const ps_t *)a, other = *(const ps_t *)b;
    return (one > other) - (one < other);
}

ps_t oscillator_scan(oscillator_fit *fit) {
    qsort(fit->waits, fit->count, sizeof *fit->waits, by_length);
    ps_t scan = 0, sum = 0;
    for (unsigned first = 0, last = 0, most = 0; last < fit->count; last++) {
        for (sum += fit->waits[last]; !oscillator_agrees(fit->waits[first], fit->waits[last]);)
            sum -= fit->waits[first++];
        if (last - first + 1 > most) {
            most = last - first + 1;
            scan = sum / most;
        }
    }
    return scan;
}
