#include "wave/recording.h"

#include <stdlib.h>

/* About a dozen transfers, or many frames of a quiet bus. */
enum { RING_SAMPLES = 4096 };

static void see(sim_observer *observer, const sim_moment *moment) {
    recording *tape = (recording *)observer;
    sample *now = &tape->ring[tape->seen % RING_SAMPLES];
    if (tape->seen++ >= RING_SAMPLES && tape->vcd && tape->whole)
        vcd_add(tape->vcd, now);
    const lc75 *model = moment->model;
    now->time = moment->time;
    now->pins = moment->pins;
    now->line = moment->line;
    now->keys = moment->keys;
    now->side[SIDE_MODEL] =
        (sample_side){model->out, model->out_known, model->regs, model->regs_known};
    if (moment->core)
        now->side[SIDE_CORE] = (sample_side){moment->core->out, tape->core->out_mask,
                                             moment->core->regs, tape->core->regs_mask};
}

void recording_begin(recording *tape, const dut_type *core, vcd_writer *vcd, bool whole) {
    *tape = (recording){.observer = {see, NULL},
                        .core = core,
                        .vcd = vcd,
                        .whole = whole,
                        .ring = xcalloc(RING_SAMPLES, sizeof(sample))};
}

size_t recording_count(const recording *tape) { return min_u64(tape->seen, RING_SAMPLES); }

const sample *recording_at(const recording *tape, size_t index) {
    return &tape->ring[(tape->seen - recording_count(tape) + index) % RING_SAMPLES];
}

void recording_end(recording *tape, const check_failure *failure) {
    size_t count = recording_count(tape), next = 0;
    if (!tape->vcd || count == 0)
        return;
    if (failure->found) {
        do
            vcd_add(tape->vcd, recording_at(tape, next++));
        while (next < count && recording_at(tape, next)->time <= failure->time);
        vcd_mismatch(tape->vcd, failure->time);
    }
    while (next < count)
        vcd_add(tape->vcd, recording_at(tape, next++));
    /* A viewer draws no level for a change at the very end. */
    vcd_end(tape->vcd, max_u64(recording_at(tape, count - 1)->time,
                               failure->found ? failure->time + PS_US : 0));
}

void recording_free(recording *tape) { free(tape->ring); }
