/* Follows the bus edge by edge, and gathers each CE pulse into a transfer. */
#ifndef REPLAY_DECODER_H
#define REPLAY_DECODER_H

#include "replay/edges.h"

enum { TRANSFER_MAX_BITS = 1024, ADDRESS_BITS = 8 };
enum { KEY_COUNT = LC75_KS_LINES * LC75_KI_LINES };

typedef struct {
    ps_t start, end;         /* CE rose and fell */
    uint64_t address_clocks; /* CL rises since the last CE fall */
    int address;             /* the last eight of them, or LC75_NO_ADDRESS */
    uint64_t clocks;         /* CL rises with CE high */
    bool first;              /* of the capture */
    bool cut_start, cut_end; /* the capture lacks that end of it */
    bool rests_high;         /* CL, when CE rose */
    bool requested;          /* DO was low when CE rose */
    bool unknown_level;      /* DI was x or z at one of its clocks */
    /* '0', '1' or 'x' for each of the first TRANSFER_MAX_BITS clocks: DI, and DO if recorded. */
    char bits[TRANSFER_MAX_BITS + 1], read[TRANSFER_MAX_BITS + 1];
} transfer;

typedef struct {
    edge_cursor edge;
    transfer current;
    bool ended; /* this edge, or the end of the capture, completed `current` */
    /* The levels to give a chip. They hide what it cannot be given truthfully: a transfer whose
     * start is missing, and the rise of a CL that was high before the capture. */
    unsigned played;

    bool hidden, finished;
    unsigned address, unknown_address;
    uint64_t address_clocks, all_address_clocks;
} decoder;

void decoder_start(decoder *d, const bus *lines);
/* Moves on by one edge. False at the end. */
bool decoder_next(decoder *d);
/* Moves on to the end of the next transfer. NULL at the end. */
const transfer *decoder_next_transfer(decoder *d);

static inline bool transfer_is_whole(const transfer *t) { return !t->cut_start && !t->cut_end; }
bool transfer_writes(const transfer *t, const lc75_chip *chip);
/* With no chip, any chip's address counts. */
bool transfer_reads(const transfer *t, const lc75_chip *chip);

/* A whole write of the right length. */
typedef struct {
    const lc75_frame *frame; /* NULL if the direction data is reserved */
    unsigned dd;
    lc75_bits display;
    uint64_t control;
    unsigned first_spare_one, spare_ones; /* bits that hold nothing but are 1; from 1 */
} frame_fields;

bool transfer_fields(const transfer *t, const lc75_chip *chip, frame_fields *out);

/* The keys of a read, KD1 in bit 0, and SA in bit KEY_COUNT; `seen` masks those clocked out. */
uint32_t transfer_keys(const transfer *t, uint32_t *seen);

/* The byte that eight of `bits` make, the first one least significant. */
unsigned bits_to_byte(const char *bits);
/* As some chip's; and as that of its key read. */
bool address_is_known(int address);
bool address_is_read(int address);

#endif
