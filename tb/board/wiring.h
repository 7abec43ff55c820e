/* How a board is wired for given control data: which pins go to the glass, and to which D bit. */
#ifndef BOARD_WIRING_H
#define BOARD_WIRING_H

#include "lc75.h"

enum { WIRING_MAX_ROWS = LC75_MAX_ROWS, WIRING_NO_BIT = -1, WIRING_ALWAYS_LIT = -2 };
enum { WIRING_SHARED_LINES = 3 }; /* KS1 and KS2 are segment pins too */

typedef struct {
    const lc75_chip *chip;
    unsigned rows;     /* COMs or grids in use */
    uint64_t glass;    /* segment pins on the glass, S1 in bit 0 */
    uint64_t ports;    /* segment pins that are general-purpose ports */
    uint64_t keys;     /* segment pins that are key scan outputs */
    unsigned bias;     /* 2 or 3; 1 for static drive and the VFD */
    unsigned on_time;  /* VFD: T for which each digit is on */
    bool segments_off; /* SC */
    bool stopped;      /* sleep or power saving */
    bool reserved;     /* the port count, DM or GN is a code that the datasheet leaves out */
    bool wastes_bits;  /* at this duty a frame's D bits do not make whole pins */
    uint8_t standby;   /* the KS pins that are high in standby */
} wiring;

wiring wiring_for(const lc75_chip *chip, uint64_t control);

/* The index of the D bit (D1 is 0) where segment pin and row cross, both from 0, or WIRING_*. */
int wiring_bit(const wiring *board, unsigned pin, unsigned row);

/* The index of the D bit that this segment pin shows as a port. */
unsigned wiring_port_bit(const wiring *board, unsigned pin);
/* How many pins, from S1, can be ports. */
unsigned wiring_most_ports(const lc75_chip *chip);
/* The segment pins that those of KS1 and KS2 in `lines` share. */
uint64_t wiring_shared_pins(const lc75_chip *chip, unsigned lines);

/* The KS lines that are high. One that is not in `own` is read from its shared pin. */
unsigned wiring_ks(const wiring *board, const lc75_outputs *pins, unsigned own);

/* The length of a frame, in T. */
unsigned wiring_frame_ticks(const wiring *board);

/* The D bits that a person sees lit for these latches, while the control pin is high. */
lc75_bits wiring_lit(const wiring *board, const lc75_bits *display);

#endif
