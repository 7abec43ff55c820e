#include "checker/spec.h"

#include <string.h>

#include "board/wiring.h"

enum { ADDRESS_BITS = 8 };

void spec_start(spec_tracker *spec, const lc75_chip *chip, unsigned pins,
                spec_answer power_on_reset) {
    *spec = (spec_tracker){.chip = chip, .pins = pins, .power_on_reset = power_on_reset};
}

spec_answer spec_blanked(const spec_tracker *spec) {
    return spec->chip->control_pin && !(spec->pins & LC75_INH_N) ? SPEC_YES : spec->power_on_reset;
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

static void mark_frame(spec_tracker *spec, const lc75_frame *frame, unsigned left_out, bool known) {
    for (unsigned bit = 0; bit < frame->count; bit++)
        lc75_set_bit(&spec->display_known, frame->first + bit, known && bit >= left_out);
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

/* How many of a short frame's first display bits were not sent. The rest moves to its place. */
static unsigned take_short_frame(spec_tracker *spec) {
    const lc75_chip *chip = spec->chip;
    if (!chip->short_frames || spec->clocks >= chip->frame_bits ||
        chip->frame_bits - spec->clocks > chip->frames[0].count)
        return 0;
    unsigned left_out = chip->frame_bits - (unsigned)spec->clocks;
    memmove(spec->bits + left_out, spec->bits, spec->clocks);
    return left_out;
}

/* Returns the frame that every correct clone latches, or NULL. */
static const lc75_frame *latch(spec_tracker *spec, const lc75 *model) {
    const lc75_chip *chip = spec->chip;
    unsigned left_out = take_short_frame(spec);
    bool whole = spec->transfer == TRANSFER_WRITE && left_out + spec->clocks == chip->frame_bits;
    const lc75_frame *frame = whole ? lc75_frame_find(chip, spec->bits) : NULL;
    /* Where a small glass may go without the last frames, none may go without those before it. */
    bool later = frame && chip->lcd && chip->later_frames_optional && frame != chip->frames;
    if (!frame || (later && spec->frames_in_order != frame - chip->frames)) {
        forget_latches(spec);
        return NULL;
    }
    /* Static drive has no second frame. */
    bool unused =
        later && frame->first >= chip->segments * wiring_for(chip, model->regs.control).rows;
    bool specified = fixed_bits_hold(spec, frame) && !unused;
    mark_frame(spec, frame, left_out, specified);
    return specified ? frame : NULL;
}

/* That the frames may come in any order is only assumed. */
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
