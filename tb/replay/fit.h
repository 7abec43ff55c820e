/* Which parts a capture's traffic is for. */
#ifndef REPLAY_FIT_H
#define REPLAY_FIT_H

#include "replay/decoder.h"
#include "replay/parts.h"

/* What speaks for and against one part, in the transfers to its address. */
typedef struct {
    uint64_t frames, short_frames; /* of the whole length, and of a shorter one that it allows */
    uint64_t misfits, misfit_bits; /* of another length; and that of the last */
    uint64_t reserved;             /* frames with a DD that it does not have */
    uint64_t faulty;               /* those, and frames in which a fixed bit is set */
    unsigned dd_seen;              /* bit n: DD was n */
    ps_t first;                    /* frame */
} evidence;

typedef struct {
    uint64_t transfers;
    uint64_t doubted; /* those of which a bit is not known */
    ps_t longest_glitch;
    ps_t longest_spike; /* of those that are too short to be the remains of any chip's clock */
    ps_t usual_pulse;   /* of CL around the glitches, or 0 */
    evidence parts[PART_COUNT];
} fit;

enum { NO_PART = PART_COUNT };

/* The evidence is the same whatever lines->chip is. */
fit fit_chips(const bus *lines);

static inline uint64_t fit_frames(const fit *found, unsigned index) {
    return found->parts[index].frames + found->parts[index].short_frames;
}

/* True if it has frames, and no other part at its address fits better. */
bool fit_holds(const fit *found, unsigned index);
/* Bit n: part n holds, and has this one's address. More than one fit alike. */
uint32_t fit_holders(const fit *found, unsigned index);
/* Of the chips that hold, the one with the most frames, or NULL. */
const lc75_chip *fit_best(const fit *found);
/* A part that fits better than the chip, or NO_PART. `why` gets the reason, to be freed. */
unsigned fit_better(const fit *found, const lc75_chip *chip, char **why);

#endif
