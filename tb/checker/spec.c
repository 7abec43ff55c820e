#include "checker/spec.h"

#include <stddef.h>

#include "board/wiring.h"

enum { ADDRESS_BITS = 8 };

void spec_start(spec_tracker *spec, const lc75_chip *chip, unsigned pins, bool out_of_reset) {
    *spec = (spec_tracker){.chip = chip, .pins = pins};
    spec->power_on_reset = chip->id == LC75884 && !out_of_reset ? SPEC_YES : SPEC_NO;
}

spec_answer spec_blanked(const spec_tracker *spec) {
    return spec->pins & LC75_INH_N ? spec->power_on_reset : SPEC_YES;
}

static void take_clock(spec_tracker *spec, unsigned di) {
    const lc75_chip *chip = spec->chip;
    if (spec->transfer != TRANSFER_NONE) {
        if (spec->clocks < chip->frame_bits)
            spec->bits[spec->clocks] = (uint8_t)di;
    } else {
        spec->address = spec->address >> 1 | di << (ADDRESS_BITS - 1);
        int address = (int)spec->address;
        if (spec->clocks >= ADDRESS_BITS - 1)
            spec->address_passed |= address == chip->write_address || address == chip->read_address;
    }
    spec->clocks++;
}

static transfer_kind addressed_as(const spec_tracker *spec) {
    if (spec->chip->write_address == LC75_NO_ADDRESS)
        return TRANSFER_WRITE;
    if (spec->clocks >= ADDRESS_BITS && !spec->address_passed)
        return TRANSFER_OTHER;
    if (spec->clocks != ADDRESS_BITS)
        return TRANSFER_DOUBTFUL;
    return (int)spec->address == spec->chip->write_address ? TRANSFER_WRITE : TRANSFER_READ;
}

static void mark_frame(spec_tracker *spec, const lc75_frame *frame, bool known) {
    for (unsigned bit = 0; bit < frame->count; bit++)
        lc75_set_bit(&spec->display_known, frame->first + bit, known);
    if (frame->control)
        spec->control_known = known;
}

static void forget_latches(spec_tracker *spec) {
    spec->display_known = (lc75_bits){{0}};
    spec->control_known = false;
}

static bool fixed_bits_hold(const spec_tracker *spec, const lc75_frame *frame) {
    const lc75_chip *chip = spec->chip;
    for (unsigned bit = 0; chip->spare_bits_zero && bit < chip->frame_bits; bit++) {
        if (spec->bits[bit] && lc75_frame_spare(chip, frame, bit))
            return false;
    }
    return true;
}

/* Returns the frame that every correct clone latches, or NULL. */
static const lc75_frame *latch(spec_tracker *spec, const lc75 *model) {
    const lc75_chip *chip = spec->chip;
    bool whole = spec->transfer == TRANSFER_WRITE && spec->clocks == chip->frame_bits;
    const lc75_frame *frame = whole ? lc75_frame_find(chip, spec->bits) : NULL;
    bool second_of_two = frame && chip->frame_count == 2 && !frame->control;
    if (!frame || (second_of_two && spec->frames_in_order != 1)) {
        forget_latches(spec);
        return NULL;
    }
    /* Static drive has no second frame. */
    bool unused = second_of_two && wiring_for(chip, model->regs.control).rows == 1;
    bool specified = fixed_bits_hold(spec, frame) && !unused;
    mark_frame(spec, frame, specified);
    return specified ? frame : NULL;
}

/* That the four frames may come in any order is only assumed. */
static void count_frame(spec_tracker *spec, const lc75_frame *frame) {
    unsigned all = spec->chip->frame_count;
    if (frame) {
        unsigned index = (unsigned)(frame - spec->chip->frames);
        spec->frames_seen |= 1U << index;
        spec->frames_in_order = index == 0 || index == spec->frames_in_order ? index + 1 : 0;
    } else {
        spec->frames_in_order = 0;
        spec->doubtful_frames += spec->doubtful_frames < all;
    }
    if (spec->frames_in_order == all)
        spec->power_on_reset = SPEC_NO;
    else if (spec->power_on_reset == SPEC_YES &&
             (unsigned)__builtin_popcount(spec->frames_seen) + spec->doubtful_frames >= all)
        spec->power_on_reset = SPEC_UNKNOWN;
}

void spec_pins(spec_tracker *spec, unsigned pins, const lc75 *model) {
    unsigned changed = pins ^ spec->pins;
    spec->pins = pins;
    if (changed & pins & LC75_CL)
        take_clock(spec, (pins & LC75_DI) != 0);
    if (!(changed & LC75_CE))
        return;
    if (spec->transfer == TRANSFER_WRITE || spec->transfer == TRANSFER_DOUBTFUL)
        count_frame(spec, latch(spec, model));
    spec->transfer = pins & LC75_CE ? addressed_as(spec) : TRANSFER_NONE;
    spec->clocks = 0;
    spec->address_passed = false;
}
