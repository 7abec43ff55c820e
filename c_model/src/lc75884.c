/* LC75884E/W: a 1/4 duty LCD driver for 220 segments, with a scanner for 30 keys.
 *
 *   CE, CL, DI  -->  serial data     -->  S1/P1 to S4/P4, S5 to S53, COM1 to COM4
 *   RES         -->  low resets      -->  KS1/S54, KS2/S55, KS3 to KS6
 *   KI1 to KI5  -->  from the keys   -->  DO, open drain
 *
 * Left out: supplies, bias voltages, TEST, the delays of DO, the key matrix (the caller works out
 * KI from KS) and the RC oscillator, whose ticks the caller gives. Power-on reset is lc75_init. */
#include "internal.h"

enum { S0, S1, K0, K1, P0, P1, P2, SC, DR };

static const lc75_field fields[] = {
    FLAG(S0), FLAG(S1), FLAG(K0), FLAG(K1), FLAG(P0), FLAG(P1), FLAG(P2), FLAG(SC), FLAG(DR),
};

static const lc75_frame frames[] = {
    {.first = 0, .count = 56, .dd = 0, .control = true},
    {.first = 56, .count = 56, .dd = 1},
    {.first = 112, .count = 56, .dd = 2},
    {.first = 168, .count = 52, .dd = 3},
};

static const lc75_lcd_drive lcd = {
    .commons = {.value = {4}},
    .bias = {DR, 1, {3, 2}, 0},
    .segments_off = {SC, 1, {0, 1}, 0},
    .asleep = {S0, 2, {0, 1, 1, 1}, 0},
    .ports = {P0, 3, {0, 1, 2, 3, 4, 4, 4, 4}, .undefined = 0xE0},
    .frame_ticks = 512,
};

static const lc75_key_scan keys = {
    .standby = {S0, 2, {0x3F, 0x20, 0x30, 0x3F}, 0},
    .as_segments = {K0, 2, {0, 1, 3, 3}, 0},
    .shared_pin = 53,
    .pulse_ticks = 64,
    .scan_ticks = 800,
};

const lc75_chip lc75884_chip = {
    .id = LC75884,
    .name = "lc75884",
    .part = "LC75884",
    .control_pin = "RES",
    .write_address = 0x42,
    .read_address = 0x43,
    .frame_bits = 72,
    .dd_bits = 2,
    .frame_count = COUNT(frames),
    .frames = frames,
    .spare_bits_zero = true,
    .control_at = 61,
    .control_bits = 9,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = 220,
    .segments = 55,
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
