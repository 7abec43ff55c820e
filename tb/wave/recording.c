#include "wave/recording.h"

#include <stdlib.h>

#include "checker/conform.h"
#include "system/escape.h"

/* About a dozen transfers, or many frames of a quiet bus. */
enum { RING_SAMPLES = 4096 };

/* In a VCD, at the most. */
enum { SAMPLE_BYTES = 3000 };

/* Each look at the file's size is a system call, so a roomy file gets fewer. */
static bool is_measured(const recording *tape) {
    return tape->seen % (tape->plan.limit < RING_SAMPLES * (uint64_t)SAMPLE_BYTES ? 4 : 64) == 0;
}

static uint64_t room_left(const recording *tape) {
    return tape->plan.limit - min_u64((uint64_t)ftell(tape->plan.vcd->file), tape->plan.limit);
}

/* Near the limit it stops, and saves what room is left for the moments that the ring ends with. */
static void write_oldest(recording *tape) {
    const recording_plan *plan = &tape->plan;
    ps_t next = recording_at(tape, 1)->time;
    if (!plan->vcd || tape->cut || next < plan->from)
        return;
    vcd_add(plan->vcd, recording_at(tape, 0));
    tape->cut = is_measured(tape) &&
                room_left(tape) < min_u64(plan->limit / 2, RING_SAMPLES * SAMPLE_BYTES / 4);
    if (tape->cut)
        vcd_leave_out(plan->vcd, next);
}

static sample *push(recording *tape) {
    if (tape->seen >= RING_SAMPLES)
        write_oldest(tape);
    return &tape->ring[tape->seen++ % RING_SAMPLES];
}

static sample *repeat_last(recording *tape, ps_t time) {
    const sample *last = recording_at(tape, recording_count(tape) - 1);
    sample *again = push(tape);
    *again = *last;
    again->time = time;
    return again;
}

static void expect(recording *tape, sample *now, const sim_moment *moment) {
    conform_picture picture =
        conform_expected(moment->conform, now->time - moment->jumped, &now->side[SIDE_CORE].out);
    const sample_side *model = &now->side[SIDE_MODEL];
    now->side[SIDE_EXPECTED] =
        (sample_side){picture.out, picture.known, model->regs, model->regs_known};
    /* Once the checker has stopped, nothing else makes a moment of such a change. */
    bool runs_on =
        moment->failed && picture.until != PS_NEVER && picture.until + moment->jumped > now->time;
    tape->expected_until = runs_on ? picture.until + moment->jumped : PS_NEVER;
}

static void see(sim_observer *observer, const sim_moment *moment) {
    recording *tape = (recording *)observer;
    while (tape->expected_until < moment->time)
        expect(tape, repeat_last(tape, tape->expected_until), moment);
    if (moment->jumped > tape->jumped)
        sample_leave_out(repeat_last(tape, moment->time - (moment->jumped - tape->jumped)));
    tape->jumped = moment->jumped;

    sample *now = push(tape);
    const lc75 *model = moment->model;
    now->time = moment->time;
    now->left_out = false;
    now->pins = moment->pins;
    now->line = moment->line;
    now->keys = moment->keys;
    now->side[SIDE_MODEL] =
        (sample_side){model->out, model->out_known, model->regs, model->regs_known};
    if (moment->core)
        now->side[SIDE_CORE] = (sample_side){moment->core->out, tape->plan.core->out_mask,
                                             moment->core->regs, tape->plan.core->regs_mask};
    if (tape->plan.expected)
        expect(tape, now, moment);
}

void recording_begin(recording *tape, recording_plan plan) {
    *tape = (recording){.observer = {see, NULL},
                        .plan = plan,
                        .ring = xcalloc(RING_SAMPLES, sizeof(sample)),
                        .expected_until = PS_NEVER};
}

size_t recording_count(const recording *tape) { return min_u64(tape->seen, RING_SAMPLES); }

const sample *recording_at(const recording *tape, size_t index) {
    return &tape->ring[(tape->seen - recording_count(tape) + index) % RING_SAMPLES];
}

/* Of the ring: the mismatch marker rises between samples `split` - 1 and `split`. */
typedef struct {
    size_t first, split, end;
} ring_part;

static void write_part(const recording *tape, vcd_writer *vcd, ring_part part,
                       const check_failure *failure) {
    if (part.first > 0)
        vcd_leave_out(vcd, recording_at(tape, 0)->time);
    for (size_t i = part.first; i < part.end; i++) {
        vcd_add(vcd, recording_at(tape, i));
        if (i + 1 == part.split && failure->found)
            vcd_mismatch(vcd, failure->time);
    }
    /* A viewer draws no level for a change at the very end. */
    vcd_end(vcd, max_u64(recording_at(tape, part.end - 1)->time,
                         failure->found ? failure->time + PS_US : 0));
}

static bool fits(const recording *tape, ring_part part, const check_failure *failure) {
    if ((part.end - part.first + 1) * SAMPLE_BYTES <= room_left(tape))
        return true;
    char *text;
    size_t size;
    vcd_writer trial = *tape->plan.vcd;
    trial.file = text_stream(&text, &size);
    write_part(tape, &trial, part, failure);
    fclose(trial.file);
    free(text);
    return size <= room_left(tape);
}

void recording_end(recording *tape, const check_failure *failure) {
    ring_part part = {0, 1, recording_count(tape)};
    if (!tape->plan.vcd || part.end == 0)
        return;
    while (part.split < part.end &&
           (!failure->found || recording_at(tape, part.split)->time <= failure->time))
        part.split++;
    while (part.end - part.first > 2 && !fits(tape, part, failure)) {
        if (part.split - part.first > part.end - part.split)
            part.first += (part.split - part.first + 3) / 4;
        else
            part.end -= (part.end - part.split + 3) / 4;
        tape->cut = true;
    }
    write_part(tape, tape->plan.vcd, part, failure);
}

void recording_free(recording *tape) { free(tape->ring); }
