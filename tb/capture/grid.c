#include "capture/grid.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

/* Analysers' rates whose periods are no whole number of ns, so that exports round their times. */
static const double rounded_rates[] = {1.5e6, 3e6, 6e6, 12e6, 16e6, 24e6, 32e6, 48e6, 80e6};

#define ROUNDING_PS 1100.0
/* Longer intervals gather the error of the analyser's clock, where the export corrects for it. */
#define LONGEST_TRIED (20 * PS_US)
#define SHORTEST_PERIOD (20 * PS_NS)
#define BEYOND_CHANCE 1e-4
enum { ENOUGH_TRIES = 4096, MOST_PARTS = 1024 };

static ps_t common_divisor(ps_t a, ps_t b) {
    while (b) {
        ps_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static void keep_if_short(time_grid *grid, ps_t interval) {
    unsigned at = 0;
    while (at < grid->kept && grid->shortest[at] < interval)
        at++;
    if (!interval || at == GRID_KEPT || (at < grid->kept && grid->shortest[at] == interval))
        return;
    grid->kept += grid->kept < GRID_KEPT;
    memmove(&grid->shortest[at + 1], &grid->shortest[at], (grid->kept - 1 - at) * sizeof(ps_t));
    grid->shortest[at] = interval;
}

void grid_add(time_grid *grid, ps_t interval) {
    grid->divisor = common_divisor(interval, grid->divisor);
    if (grid->kept < GRID_KEPT || interval < grid->shortest[GRID_KEPT - 1])
        keep_if_short(grid, interval);
    if (!interval || interval > LONGEST_TRIED || grid->tried == ENOUGH_TRIES)
        return;
    grid->tried++;
    for (unsigned i = 0; i < COUNT_OF(rounded_rates); i++)
        if (!(grid->refuted >> i & 1) &&
            fabs(remainder((double)interval, (double)PS_S / rounded_rates[i])) > ROUNDING_PS)
            grid->refuted |= 1U << i;
}

/* The period that goes `parts` times into the shortest interval, if the others are multiples of
 * it, and too many of them for chance; else 0. Each narrows the range in which it may lie. */
static ps_t try_period(const time_grid *grid, unsigned parts) {
    double low = ((double)grid->shortest[0] - ROUNDING_PS) / parts;
    double high = ((double)grid->shortest[0] + ROUNDING_PS) / parts;
    double chance = parts, last = parts;
    for (unsigned i = 1; i < grid->kept; i++) {
        double interval = (double)grid->shortest[i], times = round(2 * interval / (low + high));
        double window = (2 * ROUNDING_PS + times * (high - low)) / low;
        if (window > 1)
            break;
        low = fmax(low, (interval - ROUNDING_PS) / times);
        high = fmin(high, (interval + ROUNDING_PS) / times);
        if (low > high)
            return 0;
        /* Two intervals that are a ns apart are the mark of rounding. */
        chance *= times > last ? window : 2 * ROUNDING_PS / low;
        last = times;
    }
    return chance < BEYOND_CHANCE ? (ps_t)llround((low + high) / 2) : 0;
}

static ps_t usual_period(const time_grid *grid) {
    for (unsigned i = 0; grid->tried && i < COUNT_OF(rounded_rates); i++)
        if (!(grid->refuted >> i & 1))
            return period_of((uint64_t)rounded_rates[i]);
    return 0;
}

ps_t grid_period(const time_grid *grid) {
    ps_t usual = max_u64(grid->divisor, usual_period(grid)), other = 0;
    /* Where the divisor is that small, the times may be rounded from any rate. */
    if (grid->kept && grid->divisor < SHORTEST_PERIOD / 4)
        for (unsigned parts = 1;
             !other && parts <= min_u64(MOST_PARTS, grid->shortest[0] / SHORTEST_PERIOD); parts++)
            other = try_period(grid, parts);
    return other > usual + usual / 2 ? other : usual;
}
