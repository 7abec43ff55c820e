/* The serial input of every chip: address register, shift register and latches. */
#include "internal.h"

static bool is_addressed(const lc75 *model) {
    int address = model->chip->write_address;
    return address == LC75_NO_ADDRESS || address == model->address;
}

/* Returns the bits that changed. */
static inline uint64_t shift_in(uint64_t shift[2], unsigned top, uint64_t bit) {
    uint64_t entering = bit << top % 64;
    uint64_t low = shift[0] >> 1 | shift[1] << 63 | (top < 64 ? entering : 0);
    uint64_t high = shift[1] >> 1 | (top < 64 ? 0 : entering);
    uint64_t changed = (low ^ shift[0]) | (high ^ shift[1]);
    shift[0] = low;
    shift[1] = high;
    return changed;
}

/* Returns the bit that leaves the part of a long register beyond SHIFT_BITS. */
static bool shift_top(uint64_t *word, unsigned top, uint64_t bit) {
    bool leaving = *word & 1;
    *word = *word >> 1 | bit << (top - SHIFT_BITS);
    return leaving;
}

/* CL rises. */
unsigned lc75_bus_clock(lc75 *model) {
    const lc75_chip *chip = model->chip;
    bool di = model->pins & LC75_DI, defined = true;
    if (!(model->pins & LC75_CE) && chip->write_address != LC75_NO_ADDRESS) {
        model->address = (uint8_t)(model->address >> 1 | di << 7);
        return 0;
    }
    if (!is_addressed(model))
        return 0;
    unsigned top = chip->frame_bits - 1;
    if (top >= SHIFT_BITS) {
        di = shift_top(&model->plane[SHIFT_TOP_PLANE].value, top, di);
        defined = shift_top(&model->plane[SHIFT_TOP_PLANE].known, top, 1);
        top = SHIFT_BITS - 1;
    }
    uint64_t changed = shift_in(model->regs.shift, top, di);
    /* Defined bits come in from the top, so once bit 0 is defined they all are. */
    if (!(model->regs_known.shift[0] & 1))
        changed |= shift_in(model->regs_known.shift, top, defined);
    return changed ? LC75_CHANGED_SHIFT : 0;
}

static unsigned direction_data(const lc75_chip *chip, const uint64_t *shift) {
    unsigned dd = 0;
    for (unsigned i = chip->frame_bits - chip->dd_bits; i < chip->frame_bits; i++)
        dd = dd << 1 | (unsigned)get_bits(shift, i, 1);
    return dd;
}

/* Copies a frame from `shift` to the latches, and says whether they changed. */
static bool load(const lc75_chip *chip, const lc75_frame *frame, const uint64_t *shift,
                 lc75_registers *latches) {
    uint64_t control =
        frame->control ? get_bits(shift, chip->control_at, chip->control_bits) : latches->control;
    uint64_t changed = control ^ latches->control;
    latches->control = control;
    for (unsigned at = 0; at < frame->count; at += PIECE_BITS) {
        unsigned count = at_most(frame->count - at, PIECE_BITS);
        uint64_t data = get_bits(shift, at, count);
        changed |= data ^ get_bits(latches->display.word, frame->first + at, count);
        put_bits(latches->display.word, frame->first + at, count, data);
    }
    return changed != 0;
}

/* CE falls. `latched` gets the frame that was written, and is left alone if none was. */
unsigned lc75_bus_latch(lc75 *model, const lc75_frame **latched) {
    const lc75_chip *chip = model->chip;
    if (!is_addressed(model))
        return 0;

    const lc75_word *top = &model->plane[SHIFT_TOP_PLANE];
    const uint64_t shift[4] = {model->regs.shift[0], model->regs.shift[1], top->value};
    const uint64_t known[4] = {model->regs_known.shift[0], model->regs_known.shift[1], top->known};
    unsigned dd = direction_data(chip, shift), dd_known = direction_data(chip, known);
    unsigned changed = 0;
    for (unsigned i = 0; i < chip->frame_count; i++) {
        const lc75_frame *frame = &chip->frames[i];
        /* DD comes last, so while it is undefined the rest of the frame is too. */
        if (((frame->dd ^ dd) & dd_known) == 0)
            changed |= (unsigned)load(chip, frame, known, &model->regs_known) << i;
        if (frame->dd == dd) {
            changed |= (unsigned)load(chip, frame, shift, &model->regs) << i;
            *latched = frame;
        }
    }
    return changed;
}
