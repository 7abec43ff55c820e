/* LC75821E/W: an LCD driver for 53 segments (static) or 104 (1/2 duty).
 *
 *   CE, CLK, DATA  -->  serial data, with no address -->  S1 to S53
 *   INH            -->  low blanks the display       -->  COM1, COM2
 *
 * Left out: supplies and the RC oscillator, whose ticks the caller gives. */
#include "internal.h"

enum { DP };

static const lc75_field fields[] = {FLAG(DP)};

static const lc75_frame frames[] = {
    {.first = 0, .count = 53, .dd = 0, .control = true},
    {.first = 53, .count = 53, .dd = 1},
};

/* At 1/2 duty each frame feeds 26 pins and wastes its last D bit, which leaves S53 always lit. */
static const lc75_lcd_drive lcd = {
    .commons = {DP, 1, {1, 2}, 0},
    .bias = {DP, 1, {1, 2}, 0},
    .frame_ticks = 512,
    .waveform_assumed = true,
};

const lc75_chip lc75821_chip = {
    .id = LC75821,
    .name = "lc75821",
    .part = "LC75821",
    .control_pin = "INH",
    .write_address = LC75_NO_ADDRESS,
    .read_address = LC75_NO_ADDRESS,
    .frame_bits = 56,
    .dd_bits = 1,
    .frame_count = COUNT(frames),
    .frames = frames,
    .control_at = 53,
    .control_bits = 1,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = 106,
    .segments = 53,
    .commons = 2,
    .fosc_min = 25000,
    .fosc_typ = 50000,
    .fosc_max = 100000,
    .timing = {.tds = 250, .tdh = 250, .tphi_h = 250, .tphi_l = 250, .t4 = 4000},
    .lcd = &lcd,
    .later_frames_optional = true,
    .packages = "E W",
    .work_alikes = "LC7582 NJU6432",
};
