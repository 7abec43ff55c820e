/* LC75725E: a VFD driver for 4 to 11 digits of 43 segments, with a dimmer.
 *
 *   CE, CL, DI  -->  serial data            -->  S1 to S43
 *   BLK         -->  low blanks the display -->  G1 to G11
 *
 * Left out: supplies and the RC oscillator, whose ticks the caller gives. */
#include "internal.h"

enum { DM, GN };
enum { SEGMENTS = 43, MAX_DIGITS = 11 };

/* ---- THE GUESS. The datasheet's figure 2 was not available: see docs/chips/lc75725.md. ---- */
enum { ADDRESS = 0x6E, FRAME_BITS = 48, DD_BITS = 4, CONTROL_AT = 0, CONTROL_BITS = 14 };

static const lc75_field fields[] = {[DM] = {"DM", 0, 10}, [GN] = {"GN", 10, 4}};

#define DIGIT(n, direction)                                                                        \
    { .first = ((n)-1) * SEGMENTS, .count = SEGMENTS, .dd = (direction) }
static const lc75_frame frames[] = {
    {.control = true, .dd = 0},
    DIGIT(1, 1),
    DIGIT(2, 2),
    DIGIT(3, 3),
    DIGIT(4, 4),
    DIGIT(5, 5),
    DIGIT(6, 6),
    DIGIT(7, 7),
    DIGIT(8, 8),
    DIGIT(9, 9),
    DIGIT(10, 10),
    DIGIT(11, 11),
};

static const char caveat[] = "the LC75725E's frame layout and address bit order are a guess: no "
                             "figure, firmware or capture of the chip could be found";
/* ---- End of the guess. ---- */

static const lc75_vfd_drive vfd = {
    .dimmer = &fields[DM],
    .digits = &fields[GN],
    .digit_ticks = 2048,
    .min_digits = 4,
    .max_dimmer = 992,
};

const lc75_chip lc75725_chip = {
    .id = LC75725,
    .name = "lc75725",
    .part = "LC75725E",
    .control_pin = "BLK",
    .caveat = caveat,
    .write_address = ADDRESS,
    .read_address = LC75_NO_ADDRESS,
    .frame_bits = FRAME_BITS,
    .dd_bits = DD_BITS,
    .frame_count = COUNT(frames),
    .frames = frames,
    .control_at = CONTROL_AT,
    .control_bits = CONTROL_BITS,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = MAX_DIGITS * SEGMENTS,
    .segments = SEGMENTS,
    .grids = MAX_DIGITS,
    .fosc_min = 1800000,
    .fosc_typ = 3700000,
    .fosc_max = 4900000,
    .timing = {.tds = 500,
               .tdh = 500,
               .tcp = 500,
               .tcs = 500,
               .tch = 500,
               .tphi_h = 500,
               .tphi_l = 500,
               .tc = 10000},
    .vfd = &vfd,
    .packages = "E",
    .later_frames_optional = true,
};
