/* Follows the bus, and knows which state the datasheets still fix. Where the model goes by an
 * assumption, a correct clone may hold anything until the state is written again. */
#ifndef CHECKER_SPEC_H
#define CHECKER_SPEC_H

#include "lc75.h"

typedef enum {
    TRANSFER_NONE, /* CE is low */
    TRANSFER_OTHER,
    TRANSFER_WRITE,
    TRANSFER_READ,
    TRANSFER_DOUBTFUL /* not eight address clocks: a clone may take it for any of them */
} transfer_kind;

typedef enum { SPEC_NO, SPEC_YES, SPEC_UNKNOWN } spec_answer;

typedef struct {
    const lc75_chip *chip;
    unsigned pins;
    transfer_kind transfer;
    uint64_t clocks; /* CL rises since CE last changed */
    unsigned address;
    bool address_passed; /* some eight clocks in a row spelled one of ours */
    uint8_t bits[LC75_MAX_FRAME_BITS];

    lc75_bits display_known;
    bool control_known;
    unsigned frames_in_order; /* how many good frames ran from the first without a break */
    unsigned frames_seen, doubtful_frames;
    spec_answer power_on_reset;
} spec_tracker;

void spec_start(spec_tracker *spec, const lc75_chip *chip, unsigned pins,
                spec_answer power_on_reset);
/* `model` has taken the pins already. */
void spec_pins(spec_tracker *spec, unsigned pins, const lc75 *model);
/* Is the chip blanked or reset, by its control pin or since power-up? */
spec_answer spec_blanked(const spec_tracker *spec);

#endif
