#include "replay/keys.h"

#include "board/wiring.h"
#include "replay/oscillator.h"
#include "replay/shadow.h"

static uint64_t choice_mask(const lc75_choice *choice) {
    return low_bits(choice->width) << choice->shift;
}

static uint64_t key_mode_mask(const lc75_chip *chip) {
    return choice_mask(&chip->keys->standby) | choice_mask(&chip->keys->as_segments) |
           choice_mask(&chip->lcd->asleep);
}

static bool explain(const transfer *t, const wiring *board, key_read *out) {
    uint32_t seen = 0, data = transfer_keys(t, &seen);
    out->keys = data & (uint32_t)low_bits(KEY_COUNT);
    if (!out->keys || (seen >> KEY_COUNT && data >> KEY_COUNT != board->stopped))
        return false;
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (out->keys >> key & 1 && !(board->standby >> key / LC75_KI_LINES & 1))
            return false;
    out->start = t->start;
    out->kd1 = !t->rests_high;
    out->specified = (uint64_t)seen << out->kd1;
    out->read = out->assumed = 0;
    for (unsigned i = 0; i < 64 && t->read[i]; i++) {
        bool high = t->read[i] == '1';
        out->read |= (uint64_t)high << i;
        out->assumed |= (uint64_t)(high == (i < out->kd1)) << i;
    }
    out->assumed &= ~out->specified;
    return true;
}

typedef struct {
    key_plan plan;
    oscillator_fit oscillator;
    key_read next;
    uint32_t last_keys; /* of the read before, if it was played */
    ps_t last_end;
    bool request_exact; /* CE did not hide the moment at which DO fell */
} search;

static void take_read(search *s, const transfer *t, const lc75 *model) {
    key_plan *plan = &s->plan;
    key_read *next = &s->next;
    uint64_t mode = key_mode_mask(model->chip);
    wiring board = wiring_for(model->chip, model->regs.control);
    uint32_t last_keys = s->last_keys;
    s->last_keys = 0;
    if (!t->requested || !transfer_is_whole(t))
        return;
    if (t->doubt.clocks) {
        plan->doubted++;
    } else if (next->earliest >= t->start || (model->regs_known.control & mode) != mode) {
        plan->unready++;
    } else if (!explain(t, &board, next)) {
        plan->unexplained++;
    } else {
        if (next->keys == last_keys && next->earliest == s->last_end && s->request_exact &&
            next->request != PS_NEVER) {
            next->wait = next->request - s->last_end;
            oscillator_add(&s->oscillator, model->chip, next->wait);
        }
        spool_add(plan->reads, next);
        plan->bits += (unsigned)__builtin_popcountll(next->specified | next->assumed);
        s->last_keys = next->keys;
    }
}

/* A DO that rises again while CE is low was no request, as when power comes up. */
static void take_do(search *s, const decoder *d) {
    const bus *lines = d->edge.lines;
    if (d->edge.levels & LC75_CE || bus_shares_data(lines))
        return;
    if (d->edge.levels & BUS_DO) {
        s->next.request = PS_NEVER;
    } else if (s->next.request == PS_NEVER) {
        s->next.request = d->edge.time;
        s->request_exact = d->edge.time - d->current.end >
                           2 * PS_NS * lines->chip->timing.tdc + lines->file->resolution;
    }
}

/* Keeps the waits that last one scan, and has the keys held through them. */
static void mark_repeats(key_plan *plan, ps_t scan) {
    spool *marked = spool_create(sizeof(key_read));
    spool_cursor reads;
    spool_rewind(&reads, plan->reads);
    for (const key_read *next = spool_next(&reads); next;) {
        key_read read = *next;
        next = spool_next(&reads);
        read.held = next && oscillator_agrees(scan, next->wait);
        if (oscillator_agrees(scan, read.wait)) {
            plan->shortest_wait =
                plan->repeats++ ? min_u64(plan->shortest_wait, read.wait) : read.wait;
            plan->longest_wait = max_u64(plan->longest_wait, read.wait);
        } else {
            read.wait = 0;
        }
        spool_add(marked, &read);
    }
    spool_free(plan->reads);
    plan->reads = marked;
}

key_plan keys_recover(const bus *lines) {
    search s = {.plan.reads = spool_create(sizeof(key_read)), .next.request = PS_NEVER};
    if (!lines->chip->keys || !bus_has(lines, ROLE_DO))
        return s.plan;
    decoder d;
    shadow chip;
    decoder_start(&d, lines);
    shadow_start(&chip, &d);
    uint64_t mode = key_mode_mask(lines->chip);
    while (decoder_next(&d)) {
        const lc75 *model = &chip.low;
        uint64_t before = model->regs.control, known_before = model->regs_known.control;
        bool was_reset = shadow_in_reset(&chip);
        shadow_follow(&chip, &d);
        uint64_t changed =
            (before ^ model->regs.control) | (known_before ^ model->regs_known.control);
        if (was_reset || shadow_in_reset(&chip) || changed & mode)
            s.next.earliest = d.edge.time;
        if (d.edge.pin == BUS_DO)
            take_do(&s, &d);
        if (d.ended && transfer_reads(&d.current, lines->chip)) {
            lc75 merged = shadow_model(&chip);
            take_read(&s, &d.current, &merged);
            s.last_end = d.edge.time;
            s.next = (key_read){.earliest = d.edge.time, .request = PS_NEVER};
        } else if (d.ended && d.current.address == LC75_NO_ADDRESS) {
            s.next.earliest = d.edge.time; /* the chip may still hold the read's address */
        }
    }
    ps_t scan = oscillator_scan(&s.oscillator);
    mark_repeats(&s.plan, scan);
    s.plan.osc_ps = scan / lines->chip->keys->scan_ticks;
    return s.plan;
}
