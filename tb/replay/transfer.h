/* One CE pulse with the clocks that belong to it, and what it means to a chip. */
#ifndef REPLAY_TRANSFER_H
#define REPLAY_TRANSFER_H

#include "lc75.h"
#include "util/base.h"

enum { TRANSFER_MAX_BITS = 1024, ADDRESS_BITS = 8 };
enum { KEY_COUNT = LC75_KS_LINES * LC75_KI_LINES };

/* What the recording leaves open about a transfer. */
typedef struct {
    bool clocks;        /* the chip may have counted other clocks, so no bit has a sure place */
    bool unknown_level; /* DI was x or z at a clock */
    uint64_t races;     /* clocks in whose sample DI changed */
    bool ce_race;       /* a CL edge in the sample of a CE edge may lie on either side of it */
    unsigned thin;      /* LC75_CL or LC75_CE, if it has pulses of one sample */
    bool sparse;        /* too few clocks, at a rate that can hide some */
    bool unsteady;      /* the clocks are not evenly spread over it, or DI moves on without them */
    struct {
        unsigned pin; /* LC75_CL or LC75_CE, or 0 if there is none */
        uint64_t count;
        ps_t time, longest;
        ps_t usual; /* CL's other pulses, or 0 */
    } glitch;
} transfer_doubt;

typedef struct {
    ps_t start, end;         /* CE rose and fell */
    uint64_t address_clocks; /* CL rises since the last CE fall */
    int address;             /* the last eight of them, or LC75_NO_ADDRESS */
    unsigned address_bits;   /* those eight, with 0 where they are `address_unknown` */
    unsigned address_unknown;
    unsigned address_at_falls; /* what the last eight CL falls would have clocked in */
    uint64_t clocks;           /* CL rises with CE high */
    bool first;                /* of the capture */
    bool starts_high;          /* CE was high in the first sample */
    bool cut_start, cut_end;   /* the capture lacks that end of it */
    bool rests_high;           /* CL, when CE rose */
    bool requested;            /* DO was low when CE rose, or shares DI's wire and cannot tell */
    transfer_doubt doubt;
    /* '0', '1' or 'x' for each of the first TRANSFER_MAX_BITS clocks: DI, and DO if recorded. */
    char bits[TRANSFER_MAX_BITS + 1], read[TRANSFER_MAX_BITS + 1];
} transfer;

static inline bool transfer_is_whole(const transfer *t) { return !t->cut_start && !t->cut_end; }
/* True if any bit of it is not known. */
static inline bool transfer_in_doubt(const transfer *t) {
    return t->doubt.clocks || t->doubt.races || t->doubt.unknown_level;
}
/* True of a glitch on CE that holds no clock, and so leaves the chip as it was. */
static inline bool transfer_is_spike(const transfer *t) {
    return t->doubt.glitch.pin == LC75_CE && !t->clocks;
}

bool transfer_writes(const transfer *t, const lc75_chip *chip);
/* With no chip, any chip's address counts. */
bool transfer_reads(const transfer *t, const lc75_chip *chip);
/* True if what is known of its address agrees with this one. */
bool transfer_may_address(const transfer *t, int address);
/* True if it is a write of a length that the datasheet allows. */
bool transfer_is_frame(const transfer *t, const lc75_chip *chip);

/* A whole write of a right length, with no bit in doubt. */
typedef struct {
    const lc75_frame *frame; /* NULL if the direction data is reserved */
    unsigned dd;
    unsigned left_out; /* the first display bits, in a short frame */
    lc75_bits display;
    uint64_t control;
    unsigned first_spare_one, spare_ones; /* bits that hold nothing but are 1; from 1 */
} frame_fields;

bool transfer_fields(const transfer *t, const lc75_chip *chip, frame_fields *out);

/* The keys of a read, KD1 in bit 0, and SA in bit KEY_COUNT; `seen` masks those clocked out, and
 * is 0 if their places are in doubt. */
uint32_t transfer_keys(const transfer *t, uint32_t *seen);

/* The byte that eight of `bits` make, the first one least significant. */
unsigned bits_to_byte(const char *bits);

#endif
