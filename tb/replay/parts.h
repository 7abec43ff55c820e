/* The parts that turn up on the bus: the chips, and others of which only the framing is known. */
#ifndef REPLAY_PARTS_H
#define REPLAY_PARTS_H

#include "lc75.h"

enum { OTHER_PARTS = 6, PART_COUNT = LC75_CHIP_COUNT + OTHER_PARTS };

typedef struct {
    const char *name;
    const lc75_chip *chip; /* NULL if there is no model of it */
    int address;           /* or LC75_NO_ADDRESS */
    int addresses;         /* how many it takes, from that one */
    unsigned lengths[2];   /* of a whole frame; the second may be 0 */
} part;

/* A chip's index is its lc75_id. */
part part_get(unsigned index);

static inline bool part_has_address(const part *which, int address) {
    return address >= which->address && address < which->address + which->addresses;
}

static inline bool part_has_length(const part *which, uint64_t clocks) {
    return clocks && (clocks == which->lengths[0] || clocks == which->lengths[1]);
}

/* As that of some chip that has a model; and as that of its key read. */
bool address_is_known(int address);
bool address_is_read(int address);

/* The chip whose bus limits hold where none is known. */
const lc75_chip *usual_chip(void);

#endif
