/* What the bench and the shim share beyond dut.h. */
#ifndef DUT_SHIM_SETUP_H
#define DUT_SHIM_SETUP_H

#include "dut/dut.h"

enum { DUT_MAX_SETTINGS = 8 };

/* The `context` of a user's core. */
typedef struct {
    uint64_t settings[DUT_MAX_SETTINGS]; /* the values of --set, in order */
    const char *coverage_folder;         /* or NULL */
    /* For a traced build, the paths of its trace_box and of GHDL's waveform; or "". */
    char trace_box[48], ghdl_wave[48];
} dut_setup;

typedef dut *dut_create(const dut_type *type, uint32_t seed);

#endif
