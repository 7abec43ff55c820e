/* The last moments of a run. It holds the VCD back by as many, so that the mismatch marker can
 * rise at a time that the checker names only later. */
#ifndef WAVE_RECORDING_H
#define WAVE_RECORDING_H

#include "sim/sim.h"
#include "wave/vcd_writer.h"

typedef struct {
    const dut_type *core;
    bool expected;   /* keep SIDE_EXPECTED, which only conformance mode has */
    vcd_writer *vcd; /* or NULL */
    ps_t from;       /* moments from then on go to the VCD as they leave the ring; or PS_NEVER */
    uint64_t limit;  /* of the VCD's file, in bytes */
} recording_plan;

typedef struct {
    sim_observer observer;
    recording_plan plan;
    bool cut; /* moments were left out for the limit */
    sample *ring;
    uint64_t seen;
    ps_t jumped, expected_until;
} recording;

void recording_begin(recording *tape, recording_plan plan);
/* Completes the VCD. The samples stay until recording_free. */
void recording_end(recording *tape, const check_failure *failure);
void recording_free(recording *tape);

size_t recording_count(const recording *tape);
/* The oldest is 0. */
const sample *recording_at(const recording *tape, size_t index);

#endif
