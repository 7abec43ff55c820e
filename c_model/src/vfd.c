/* The grid and segment drivers of a VFD, and its dimmer. */
#include "internal.h"

static unsigned clamp(unsigned value, unsigned low, unsigned high) {
    return value < low ? low : value > high ? high : value;
}

void lc75_vfd_decode(lc75 *model) {
    const lc75_chip *chip = chip_of(model);
    const lc75_vfd_drive *drive = chip->vfd;
    uint64_t control = model->regs.control;
    model->on_ticks =
        (uint16_t)(2 * clamp(lc75_field_get(drive->dimmer, control), 0, drive->max_dimmer));
    model->digits =
        (uint8_t)clamp(lc75_field_get(drive->digits, control), drive->min_digits, chip->grids);
    for (unsigned digit = 0; digit < chip->grids; digit++)
        model->plane[digit] = (lc75_word){
            get_bits(model->regs.display.word, digit * chip->segments, chip->segments),
            get_bits(model->regs_known.display.word, digit * chip->segments, chip->segments)};
}

static bool is_blanked(const lc75 *model) { return !(model->pins & LC75_BLK_N); }

uint64_t lc75_vfd_next_change(const lc75 *model) {
    if (is_blanked(model) || model->on_ticks == 0)
        return LC75_NEVER;
    return (model->phase < model->on_ticks ? model->on_ticks : chip_of(model)->vfd->digit_ticks) -
           model->phase;
}

bool lc75_vfd_advance(lc75 *model, uint64_t ticks) {
    unsigned slot = chip_of(model)->vfd->digit_ticks;
    bool may_change = ticks >= lc75_vfd_next_change(model);
    uint64_t position = model->phase + ticks % slot;
    uint64_t slots = ticks / slot + position / slot;
    model->phase = (uint16_t)(position % slot);
    if (slots > 0) {
        /* A digit beyond a lowered GN counts as the last one. */
        unsigned digit = clamp(model->digit, 0, model->digits - 1U);
        model->digit = (uint8_t)((digit + slots) % model->digits);
    }
    return may_change;
}

void lc75_vfd_outputs(const lc75 *model, lc75_outputs *out, lc75_outputs *known) {
    const lc75_chip *chip = model->chip;
    uint64_t segments_known = low_bits(chip->segments);
    if (!is_blanked(model) && model->phase < model->on_ticks) {
        out->grid = 1U << model->digit;
        out->seg_msb = out->seg_lsb = model->plane[model->digit].value;
        segments_known = model->plane[model->digit].known;
    }
    if (is_blanked(model) || model->regs_known.control == low_bits(chip->control_bits)) {
        known->grid = (uint32_t)low_bits(chip->grids);
        known->seg_msb = known->seg_lsb = segments_known;
    }
}

void lc75_vfd_lit(const lc75 *model, lc75_cells *lit) {
    unsigned segments = model->chip->segments;
    for (unsigned digit = 0; digit < model->digits && model->on_ticks && !is_blanked(model);
         digit++) {
        lit->row[digit] = model->plane[digit].value;
        put_bits(lit->bits.word, digit * segments, segments, lit->row[digit]);
    }
}
