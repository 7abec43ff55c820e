/* LC75823E/W: a 1/3 duty LCD driver for 156 segments, by the work-alike SC75823's datasheet.
 *
 *   CE, CL, DI  -->  serial data            -->  S1 to S52
 *   INH         -->  low blanks the display -->  COM1 to COM3
 *
 * Left out: supplies, bias voltages and the RC oscillator, whose ticks the caller gives. */
#include "internal.h"

enum { DR, SC, BU };

static const lc75_field fields[] = {
    FLAG(DR),
    FLAG(SC),
    FLAG(BU),
};

static const lc75_frame frames[] = {
    {.first = 0, .count = 156, .control = true},
};

static const lc75_lcd_drive lcd = {
    .commons = {.value = {3}},
    .bias = {DR, 1, {2, 3}, 0},
    .segments_off = {SC, 1, {0, 1}, 0},
    .asleep = {BU, 1, {0, 1}, 0},
    .frame_ticks = 384,
    .commons_reversed = true,
};

const lc75_chip lc75823_chip = {
    .id = LC75823,
    .name = "lc75823",
    .part = "LC75823",
    .control_pin = "INH",
    .write_address = 0x41,
    .read_address = LC75_NO_ADDRESS,
    .frame_bits = 160,
    .frame_count = COUNT(frames),
    .frames = frames,
    .control_at = 156,
    .control_bits = 3,
    .field_count = COUNT(fields),
    .fields = fields,
    .display_bits = 156,
    .segments = 52,
    .commons = 3,
    .fosc_min = 19000,
    .fosc_typ = 38000,
    .fosc_max = 76000,
    .timing = {.tds = 100,
               .tdh = 100,
               .tcp = 100,
               .tcs = 100,
               .tch = 100,
               .tphi_h = 100,
               .tphi_l = 100,
               .tc = 10000},
    .lcd = &lcd,
    .short_frames = true,
    .packages = "E W M",
    .work_alikes = "SC75823 PT6523",
};
