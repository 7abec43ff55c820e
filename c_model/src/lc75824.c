/* LC75824E/W: a 1/4 duty LCD driver for 204 segments.
 *
 *   CE, CL, DI  -->  serial data            -->  S1/P1 to S12/P12, S13 to S51
 *   INH         -->  low blanks the display -->  COM1 to COM4
 *
 * Left out: supplies, bias voltages, the drive strength that CU sets, and the RC oscillator, whose
 * ticks the caller gives. */
#include "internal.h"

enum { CU, P0, P1, P2, P3, DR, SC, BU };

static const lc75_field fields[] = {
    FLAG(CU), FLAG(P0), FLAG(P1), FLAG(P2), FLAG(P3), FLAG(DR), FLAG(SC), FLAG(BU),
};

static const lc75_frame frames[] = {
    {.first = 0, .count = 52, .dd = 0, .control = true},
    {.first = 52, .count = 52, .dd = 1},
    {.first = 104, .count = 52, .dd = 2},
    {.first = 156, .count = 48, .dd = 3},
};

static const lc75_lcd_drive lcd = {
    .commons = {.value = {4}},
    .bias = {DR, 1, {3, 2}, 0},
    .segments_off = {SC, 1, {0, 1}, 0},
    .asleep = {BU, 1, {0, 1}, 0},
    .ports = {P0, 4, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 12, 12, 12}, .undefined = 0xE000},
    .frame_ticks = 512,
};

const lc75_chip lc75824_chip = {
    .id = LC75824,
    .name = "lc75824",
    .part = "LC75824",
    .control_pin = "INH",
    .write_address = 0x41,
    .read_address = LC75_NO_ADDRESS,
    .frame_bits = 64,
    .dd_bits = 2,
    .frame_count = COUNT(frames),
    .frames = frames,
    .spare_bits_zero = true,
    .control_at = 54,
    .control_bits = 8,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = 204,
    .segments = 51,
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
    .packages = "E W",
};
