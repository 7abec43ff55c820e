/* Works out the sample period of a capture that gives only the times of its changes. */
#ifndef CAPTURE_GRID_H
#define CAPTURE_GRID_H

#include "util/base.h"

enum { GRID_KEPT = 64 };

/* Start it zeroed. */
typedef struct {
    ps_t divisor;     /* of every interval */
    uint32_t refuted; /* a bit for each usual rate that the intervals do not fit */
    unsigned tried;
    ps_t shortest[GRID_KEPT]; /* distinct intervals, in order */
    unsigned kept;
} time_grid;

void grid_add(time_grid *grid, ps_t interval);
/* The longest period that explains every interval, or 0 if there were none. */
ps_t grid_period(const time_grid *grid);

#endif
