/* The board at one moment, as the waveforms show it. */
#ifndef WAVE_SAMPLE_H
#define WAVE_SAMPLE_H

#include "lc75.h"
#include "util/base.h"

/* In conformance mode the core need not follow the model, but what is expected in its own phase. */
typedef enum { SIDE_CORE, SIDE_MODEL, SIDE_EXPECTED, SIDES } side_id;

/* A core's values are known where it has the port. */
typedef struct {
    lc75_outputs out, out_known;
    lc75_registers regs, regs_known;
} sample_side;

typedef struct {
    ps_t time;
    bool left_out; /* until the next sample: whole periods of a long wait are jumped */
    unsigned pins, line;
    uint32_t keys;
    sample_side side[SIDES];
} sample;

static inline const char *side_name(side_id side) {
    return side == SIDE_CORE ? "core" : side == SIDE_MODEL ? "model" : "expected";
}

static inline void sample_leave_out(sample *gap) {
    gap->left_out = true;
    for (side_id side = SIDE_CORE; side < SIDES; side++)
        gap->side[side] = (sample_side){0};
}

#endif
