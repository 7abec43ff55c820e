#include "replay/shadow.h"

#include <string.h>

void shadow_start(shadow *chip, const decoder *d) {
    *chip = (shadow){0};
    lc75_init(&chip->low, d->edge.lines->chip);
    if (d->edge.lines->out_of_reset)
        lc75_skip_power_on_reset(&chip->low);
    shadow_follow(chip, d);
}

static void mark_lost(shadow *chip, const lc75_frame *frame, unsigned from, bool lost) {
    for (unsigned i = from; i < frame->count; i++)
        lc75_set_bit(&chip->lost.display, frame->first + i, lost);
    if (frame->control)
        chip->lost.control = lost ? UINT64_MAX : 0;
    chip->frames_possible |= 1U << (unsigned)(frame - chip->low.chip->frames);
}

static bool dd_may_be(const char *dd, unsigned bits, unsigned value) {
    for (unsigned i = 0; i < bits; i++)
        if (dd[i] == "10"[value >> (bits - 1 - i) & 1])
            return false;
    return true;
}

/* The two models cover unknown data, but not the many places that it may have gone to. */
static void take_transfer(shadow *state, const transfer *t) {
    const lc75_chip *chip = state->low.chip;
    if (!transfer_may_address(t, chip->write_address) || t->cut_end || transfer_is_spike(t))
        return;
    bool placed = !t->doubt.clocks && (t->clocks == chip->frame_bits || transfer_is_frame(t, chip));
    if (!placed && !transfer_in_doubt(t))
        return;
    const char *dd = placed ? t->bits + t->clocks - chip->dd_bits : "";
    bool sure = placed && transfer_is_frame(t, chip) && !strchr(dd, 'x');
    for (const lc75_frame *frame = chip->frames; frame < chip->frames + chip->frame_count; frame++)
        if (!placed || dd_may_be(dd, chip->dd_bits, frame->dd))
            mark_lost(state, frame, sure ? chip->frame_bits - (unsigned)t->clocks : 0, !sure);
}

void shadow_follow(shadow *chip, const decoder *d) {
    if (d->ended)
        take_transfer(chip, &d->current);
    bool unknown = d->played & BUS_DI_UNKNOWN;
    if (unknown && !chip->split) {
        chip->high = chip->low;
        chip->split = true;
    }
    lc75_set_pins(&chip->low, d->played & BUS_INPUTS);
    if (chip->split)
        lc75_set_pins(&chip->high, (d->played & BUS_INPUTS) | (unknown ? LC75_DI : 0));
}

lc75 shadow_model(const shadow *chip) {
    lc75 model = chip->low;
    /* It is not known to be in reset. */
    if (model.chip->power_on_reset && chip->frames_possible == low_bits(model.chip->frame_count))
        lc75_skip_power_on_reset(&model);
    const lc75 *other = chip->split ? &chip->high : &chip->low;
    for (size_t i = 0; i < COUNT_OF(model.regs.display.word); i++)
        model.regs_known.display.word[i] &=
            other->regs_known.display.word[i] & ~chip->lost.display.word[i] &
            ~(other->regs.display.word[i] ^ model.regs.display.word[i]);
    model.regs_known.control &= other->regs_known.control & ~chip->lost.control &
                                ~(other->regs.control ^ model.regs.control);
    return model;
}

lc75 shadow_at(const bus *lines, ps_t time) {
    decoder d;
    shadow chip;
    decoder_start(&d, lines);
    shadow_start(&chip, &d);
    while (decoder_next(&d) && d.edge.time <= time)
        shadow_follow(&chip, &d);
    return shadow_model(&chip);
}
