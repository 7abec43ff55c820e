/* LC75854E/W: a 1/4 duty LCD driver for 164 segments, with a scanner for 30 keys.
 *
 *   CE, CL, DI  -->  serial data     -->  S1/P1 to S4/P4, S5 to S39, COM1 to COM4
 *   power-on    -->  resets          -->  KS1/S40, KS2/S41, KS3 to KS6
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
    {.first = 0, .count = 44, .dd = 0, .control = true},
    {.first = 44, .count = 40, .dd = 1},
    {.first = 84, .count = 40, .dd = 2},
    {.first = 124, .count = 40, .dd = 3},
};

static const lc75_lcd_drive lcd = {
    .commons = {.value = {4}},
    .bias = {DR, 1, {3, 2}, 0},
    .segments_off = {SC, 1, {0, 1}, 0},
    .asleep = {S0, 2, {0, 1, 1, 1}, 0},
    .ports = {P0, 2, {0, 2, 3, 4}, 0},
    .frame_ticks = 512,
};

static const lc75_key_scan keys = {
    .standby = {S0, 2, {0x3F, 0x20, 0x30, 0x3F}, 0},
    .as_segments = {K0, 2, {0, 1, 3, 3}, 0},
    .shared_pin = 39,
    .pulse_ticks = 64,
    .scan_ticks = 800,
};

const lc75_chip lc75854_chip = {
    .id = LC75854,
    .name = "lc75854",
    .part = "LC75854",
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
    .display_bits = 164,
    .segments = 41,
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
               .tdc = 1500,
               .tdr = 1500},
    .lcd = &lcd,
    .keys = &keys,
    .power_on_reset = true,
    .packages = "E W",
};
