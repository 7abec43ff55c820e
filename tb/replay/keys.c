#include "replay/keys.h"

#include "board/wiring.h"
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

static void take_read(key_plan *plan, const transfer *t, const lc75 *model, key_read *next) {
    uint64_t mode = key_mode_mask(model->chip);
    wiring board = wiring_for(model->chip, model->regs.control);
    if (next->earliest >= t->start || (model->regs_known.control & mode) != mode) {
        plan->unready++;
    } else if (!explain(t, &board, next)) {
        plan->unexplained++;
    } else {
        spool_add(plan->reads, next);
        plan->bits += (unsigned)__builtin_popcountll(next->specified | next->assumed);
    }
}

key_plan keys_recover(const bus *lines) {
    key_plan plan = {.reads = spool_create(sizeof(key_read))};
    if (!lines->chip->keys || !bus_has(lines, ROLE_DO))
        return plan;
    decoder d;
    shadow chip;
    decoder_start(&d, lines);
    shadow_start(&chip, &d);
    uint64_t mode = key_mode_mask(lines->chip);
    key_read next = {.request = PS_NEVER};
    while (decoder_next(&d)) {
        const lc75 *model = &chip.low;
        lc75_registers before = model->regs, known_before = model->regs_known;
        bool was_reset = shadow_in_reset(&chip);
        shadow_follow(&chip, &d);
        uint64_t changed = (before.control ^ model->regs.control) |
                           (known_before.control ^ model->regs_known.control);
        if (was_reset || shadow_in_reset(&chip) || changed & mode)
            next.earliest = d.edge.time;
        if (!(d.edge.levels & (BUS_DO | LC75_CE)) && d.edge.pin == BUS_DO &&
            next.request == PS_NEVER)
            next.request = d.edge.time;
        if (d.ended && transfer_reads(&d.current, lines->chip)) {
            lc75 merged = shadow_model(&chip);
            if (d.current.requested && transfer_is_whole(&d.current))
                take_read(&plan, &d.current, &merged, &next);
            next = (key_read){.earliest = d.edge.time, .request = PS_NEVER};
        } else if (d.ended && d.current.address == LC75_NO_ADDRESS) {
            next.earliest = d.edge.time; /* the chip may still hold the read's address */
        }
    }
    return plan;
}
