/* LC75844M: a 1/4 duty LCD driver for 88 segments.
 *
 *   CE, CL, DI  -->  serial data            -->  S1/P1 to S4/P4, S5 to S22
 *   INH         -->  low blanks the display -->  COM1 to COM4
 *
 * Left out: supplies, bias voltages and the RC oscillator, whose ticks the caller gives. */
#include "internal.h"

enum { P0, P1, P2, DR, SC, BU };

static const lc75_field fields[] = {
    FLAG(P0), FLAG(P1), FLAG(P2), FLAG(DR), FLAG(SC), FLAG(BU),
};

static const lc75_frame frames[] = {
    {.first = 0, .count = 44, .dd = 0, .control = true},
    {.first = 44, .count = 44, .dd = 1},
};

static const lc75_lcd_drive lcd = {
    .commons = {.value = {4}},
    .bias = {DR, 1, {3, 2}, 0},
    .segments_off = {SC, 1, {0, 1}, 0},
    .asleep = {BU, 1, {0, 1}, 0},
    .ports = {P0, 3, {0, 1, 2, 3, 4, 4, 4, 4}, .undefined = 0xE0},
    .frame_ticks = 512,
};

const lc75_chip lc75844_chip = {
    .id = LC75844,
    .name = "lc75844",
    .part = "LC75844M",
    .control_pin = "INH",
    .write_address = 0x44,
    .read_address = LC75_NO_ADDRESS,
    .frame_bits = 56,
    .dd_bits = 1,
    .frame_count = COUNT(frames),
    .frames = frames,
    .spare_bits_zero = true,
    .control_at = 49,
    .control_bits = 6,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = 88,
    .segments = 22,
    .commons = 4,
    .fosc_min = 25000,
    .fosc_typ = 50000,
    .fosc_max = 100000,
    .timing = {.tds = 160,
               .tdh = 160,
               .tcp = 160,
               .tcs = 160,
               .tch = 160,
               .tphi_h = 160,
               .tphi_l = 160,
               .tc = 10000},
    .lcd = &lcd,
    .later_frames_optional = true,
    .packages = "M",
};
