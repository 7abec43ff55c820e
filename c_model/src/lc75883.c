/* LC75883E/W: a 1/3 duty LCD driver for 171 segments, with a scanner for 30 keys.
 *
 *   CE, CL, DI  -->  serial data     -->  S1/P1 to S4/P4, S5 to S55, COM1 to COM3
 *   RES         -->  low resets      -->  KS1/S56, KS2/S57, KS3 to KS6
 *   KI1 to KI5  -->  from the keys   -->  DO, open drain
 *
 * Left out: supplies, bias voltages, TEST, the delays of DO, the key matrix (the caller works out
 * KI from KS) and the RC oscillator, whose ticks the caller gives. */
#include "internal.h"

enum { S0, S1, K0, K1, P0, P1, SC, DR };

static const lc75_field fields[] = {
    FLAG(S0), FLAG(S1), FLAG(K0), FLAG(K1), FLAG(P0), FLAG(P1), FLAG(SC), FLAG(DR),
};

static const lc75_frame frames[] = {
    {.first = 0, .count = 57, .dd = 0, .control = true},
    {.first = 57, .count = 57, .dd = 1},
    {.first = 114, .count = 57, .dd = 2},
};

static const lc75_lcd_drive lcd = {
    .commons = {.value = {3}},
    .bias = {DR, 1, {3, 2}, 0},
    .segments_off = {SC, 1, {0, 1}, 0},
    .asleep = {S0, 2, {0, 1, 1, 1}, 0},
    .ports = {P0, 2, {0, 2, 3, 4}, 0},
    .frame_ticks = 384,
};

static const lc75_key_scan keys = {
    .standby = {S0, 2, {0x3F, 0x20, 0x30, 0x3F}, 0},
    .as_segments = {K0, 2, {0, 1, 3, 3}, 0},
    .shared_pin = 55,
    .pulse_ticks = 48,
    .scan_ticks = 615,
    .pulses_assumed = true,
};

const lc75_chip lc75883_chip = {
    .id = LC75883,
    .name = "lc75883",
    .part = "LC75883",
    .control_pin = "RES",
    .caveat = "no datasheet of the LC75883 could be found: its model rests on firmware and its "
              "siblings' datasheets",
    .write_address = 0x42,
    .read_address = 0x43,
    .frame_bits = 72,
    .dd_bits = 2,
    .frame_count = COUNT(frames),
    .frames = frames,
    .spare_bits_zero = true,
    .control_at = 62,
    .control_bits = 8,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = 171,
    .segments = 57,
    .commons = 3,
    .fosc_min = 19000,
    .fosc_typ = 38000,
    .fosc_max = 76000,
    .timing = {.tds = 160,
               .tdh = 160,
               .tcp = 160,
               .tcs = 160,
               .tch = 160,
               .tphi_h = 160,
               .tphi_l = 160,
               .tdc = 1500,
               .tdr = 1500},
    .lcd = &lcd,
    .keys = &keys,
    .power_on_reset = true,
    .limits_assumed = true,
    .packages = "E W",
};
