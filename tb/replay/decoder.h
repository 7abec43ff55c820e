/* Follows the bus edge by edge, and gathers each CE pulse into a transfer. */
#ifndef REPLAY_DECODER_H
#define REPLAY_DECODER_H

#include "replay/pulse_watch.h"

typedef struct {
    edge_cursor edge;
    transfer current;
    bool ended; /* this edge, or the end of the capture, completed `current` */
    /* The levels to give a chip. They hide what it cannot be given truthfully: a transfer whose
     * start is missing, the rise of a CL that was high before the capture, and a DI that changes
     * as CL rises, which is BUS_DI_UNKNOWN for that clock. */
    unsigned played;

    bool hidden, finished;
    unsigned address, at_falls, unknown_levels, races; /* at the last eight clocks with CE low */
    uint64_t address_clocks, all_address_clocks;
    pulse_watch pulses;
} decoder;

/* Looks through the capture once, to set lines->drawn and lines->has_frames. */
void decoder_survey(bus *lines);

void decoder_start(decoder *d, const bus *lines);
/* Moves on by one edge. False at the end. */
bool decoder_next(decoder *d);
/* Moves on to the end of the next transfer. NULL at the end. */
const transfer *decoder_next_transfer(decoder *d);

#endif
