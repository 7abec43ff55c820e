/* LC75853N: a 1/3 duty LCD driver for 126 segments, with a scanner for 30 keys.
 *
 *   CE, CL, DI  -->  serial data     -->  S1/P1 to S4/P4, S5 to S40, COM1 to COM3
 *   power-on    -->  resets          -->  KS1/S41, KS2/S42, KS3 to KS6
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
    {.first = 0, .count = 42, .dd = 0, .control = true},
    {.first = 42, .count = 42, .dd = 1},
    {.first = 84, .count = 42, .dd = 2},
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
    .shared_pin = 40,
    .pulse_ticks = 48,
    .scan_ticks = 615,
    .pulses_assumed = true,
};

const lc75_chip lc75853_chip = {
    .id = LC75853,
    .name = "lc75853",
    .part = "LC75853",
    .caveat = "no datasheet of the LC75853 could be found: its model rests on firmware, one "
              "capture of the real chip, and its siblings' datasheets",
    .write_address = 0x42,
    .read_address = 0x43,
    .frame_bits = 56,
    .dd_bits = 2,
    .frame_count = COUNT(frames),
    .frames = frames,
    .spare_bits_zero = true,
    .control_at = 46,
    .control_bits = 8,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = 126,
    .segments = 42,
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
    .packages = "E W N NE NW",
};
