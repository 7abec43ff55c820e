/* The board at one moment, as the waveforms show it. */
#ifndef WAVE_SAMPLE_H
#define WAVE_SAMPLE_H

#include "lc75.h"
#include "util/base.h"

typedef enum { SIDE_CORE, SIDE_MODEL, SIDES } side_id;

/* A core's values are known where it has the port. */
typedef struct {
    lc75_outputs out, out_known;
    lc75_registers regs, regs_known;
} sample_side;

typedef struct {
    ps_t time;
    unsigned pins, line;
    uint32_t keys;
    sample_side side[SIDES];
} sample;

static inline const char *side_name(side_id side) { return side == SIDE_CORE ? "core" : "model"; }

#endif
