/* The last moments of a run. It holds the VCD back by as many, so that the mismatch marker can
 * rise at a time that the checker names only later. */
#ifndef WAVE_RECORDING_H
#define WAVE_RECORDING_H

#include "sim/sim.h"
#include "wave/vcd_writer.h"

typedef struct {
    sim_observer observer;
    const dut_type *core;
    vcd_writer *vcd; /* or NULL */
    bool whole;      /* moments that leave the ring go to the VCD, rather than being dropped */
    sample *ring;
    uint64_t seen;
} recording;

void recording_begin(recording *tape, const dut_type *core, vcd_writer *vcd, bool whole);
/* Completes the VCD. The samples stay until recording_free. */
void recording_end(recording *tape, const check_failure *failure);
void recording_free(recording *tape);

size_t recording_count(const recording *tape);
/* The oldest is 0. */
const sample *recording_at(const recording *tape, size_t index);

#endif
