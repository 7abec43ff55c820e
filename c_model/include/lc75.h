/* liblc75: golden models of Sanyo's LC75 display drivers.
 *
 * A model takes pin changes and oscillator ticks, and knows which of its outputs are undefined.
 * The caller owns the state, which may be copied by assignment. No globals, no allocation. */
#ifndef LC75_H
#define LC75_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LC75_VERSION "1.1.0"

/* The one list of chips, which the build reads too. A new chip goes last. The last three columns
 * name its ports, for code that must know them when it is compiled. */
/* clang-format off */
#define LC75_CHIPS(X) \
    X(LC75844, lc75844, small_lcd, inh, no_keys) \
    X(LC75884, lc75884, lcd, res, keys) \
    X(LC75821, lc75821, lcd, inh, no_keys) \
    X(LC75725, lc75725, vfd, blk, no_keys) \
    X(LC75854, lc75854, lcd, no_pin, keys) \
    X(LC75823, lc75823, lcd, inh, no_keys) \
    X(LC75824, lc75824, lcd, inh, no_keys) \
    X(LC75853, lc75853, lcd, no_pin, keys) \
    X(LC75883, lc75883, lcd, res, keys) \
    /* the end */
/* clang-format on */

#define LC75_ID(id, ...) id,
typedef enum { LC75_CHIPS(LC75_ID) LC75_CHIP_COUNT } lc75_id;
#undef LC75_ID

enum { LC75_MAX_FRAME_BITS = 160, LC75_MAX_DISPLAY_BITS = 473, LC75_NO_ADDRESS = -1 };
enum { LC75_MAX_ROWS = 11, LC75_KS_LINES = 6, LC75_KI_LINES = 5 };

/* Input pins, as bits of one word. */
enum {
    LC75_CE = 1 << 0,
    LC75_CL = 1 << 1,
    LC75_DI = 1 << 2,
    LC75_INH_N = 1 << 3, /* one pin, under each chip's name for it */
    LC75_RES_N = LC75_INH_N,
    LC75_BLK_N = LC75_INH_N,
    LC75_KI_SHIFT = 4, /* KI1 to KI5 */
    LC75_KI = 0x1F << LC75_KI_SHIFT
};

/* One bit for each D bit: D1 is bit 0 of word[0]. */
typedef struct {
    uint64_t word[8];
} lc75_bits;

static inline bool lc75_bit(const lc75_bits *bits, unsigned index) {
    return (bits->word[index / 64] >> (index % 64) & 1) != 0;
}

static inline void lc75_set_bit(lc75_bits *bits, unsigned index, bool value) {
    uint64_t mask = UINT64_C(1) << (index % 64);
    bits->word[index / 64] = (bits->word[index / 64] & ~mask) | (value ? mask : 0);
}

/* Output pins, or a mask over them. Bit 0 is S1, COM1, G1 or KS1; absent pins are 0.
 * An LCD pin's rail is {msb, lsb}. A VFD segment that is on has both bits set. */
typedef struct {
    uint64_t seg_msb, seg_lsb;
    uint32_t grid;
    uint8_t com_msb, com_lsb, ks;
    uint8_t dout; /* 0 pulls low, 1 releases */
} lc75_outputs;

/* The registers behind the bus, or a mask over them. */
typedef struct {
    lc75_bits display;
    uint64_t control;  /* the control data in wire order, its first bit in bit 0 */
    uint64_t shift[2]; /* after a whole frame, frame bit 1 is bit 0 of shift[0]; 128 at most */
} lc75_registers;

typedef struct {
    const char *name;     /* "P0", "SC", "DM" */
    uint8_t shift, width; /* in the control word; a wide field goes LSB first */
} lc75_field;

/* Frame bits 1 to `count` hold the D bits from index `first` (D1 is 0). */
typedef struct {
    uint16_t first, count;
    uint8_t dd;   /* the direction data that ends the frame, most significant bit first */
    bool control; /* the frame carries the control word, from chip->control_at */
} lc75_frame;

/* In ns, or 0 where the chip has no such limit. All are minima but tdc and tdr. */
typedef struct {
    uint32_t tds, tdh, tcp, tcs, tch, tphi_h, tphi_l, tdc, tdr, tc, t4;
} lc75_timing;

/* A table of the datasheet: what some adjacent control bits select. Their first bit is the most
 * significant of the code. With no bits it is always value[0]. */
typedef struct {
    uint8_t shift, width; /* in the control word */
    uint8_t value[16];    /* by code */
    uint16_t undefined;   /* bit n: the datasheet leaves code n out, and its value is assumed */
} lc75_choice;

/* Each frame's D bits feed as many whole pins as they can, a bit for each COM in use. A pin that
 * is left over is always lit. */
typedef struct {
    lc75_choice commons;      /* in use: 1 is static drive */
    lc75_choice bias;         /* 3 for 1/3, 2 for 1/2, 1 for static drive */
    lc75_choice segments_off; /* 0 or 1 */
    lc75_choice asleep;       /* 0 or 1: sleep, or power saving */
    lc75_choice ports;        /* how many pins from S1 are ports; each shows its first D bit */
    unsigned frame_ticks;     /* the COMs in use share it, each for two equal halves */
    bool commons_reversed;    /* a pin's first D bit is under the last COM */
    bool waveform_assumed;    /* the frame's length and shape have no evidence */
} lc75_lcd_drive;

typedef struct {
    const lc75_field *dimmer, *digits; /* DM and GN */
    unsigned digit_ticks;
    unsigned min_digits; /* the most is chip->grids */
    unsigned max_dimmer; /* a digit is on for 2 x min(DM, this) T; DM of all ones is not used */
} lc75_vfd_drive;

/* KS1 to KS6 pulse in turn, twice. The control pin, if there is one, resets the scan. */
typedef struct {
    lc75_choice standby;     /* the KS pins that are high in standby, KS1 in bit 0 */
    lc75_choice as_segments; /* those of KS1 and KS2 that are segment outputs */
    unsigned shared_pin;     /* the segment pin that is KS1 too, from 0; KS2 is the next */
    unsigned pulse_ticks, scan_ticks;
    bool pulses_assumed; /* pulse_ticks has no evidence; scan_ticks has */
} lc75_key_scan;

/* Only the library makes these, and the three above, so a later one may add to their ends. */
typedef struct {
    lc75_id id;
    const char *name;        /* "lc75844" */
    const char *part;        /* "LC75844M" */
    const char *control_pin; /* "INH", "RES" or "BLK", or NULL if it has none */
    const char *caveat;      /* what every user must be told, or NULL */
    int write_address, read_address;
    unsigned frame_bits, dd_bits, frame_count;
    const lc75_frame *frames;
    bool spare_bits_zero; /* bits that hold nothing are fixed at 0, rather than don't care */
    unsigned control_at;  /* index in its frame of the control word's first bit */
    unsigned control_bits, field_count;
    const lc75_field *fields;
    unsigned display_bits, segments, commons, grids;
    uint32_t fosc_min, fosc_typ, fosc_max; /* Hz */
    lc75_timing timing;

    const lc75_lcd_drive *lcd; /* these three are NULL where the chip has no such part */
    const lc75_vfd_drive *vfd;
    const lc75_key_scan *keys;
    bool power_on_reset;        /* it is in reset until every frame has been written */
    bool short_frames;          /* a frame may leave out its first display bits */
    bool later_frames_optional; /* a smaller panel need not be sent every frame */
    bool limits_assumed;        /* fosc and timing are a sibling's */
    const char *packages;       /* what may follow the name, between spaces: "E W" */
    const char *work_alikes;    /* other parts for which it stands in, between spaces, or NULL */
} lc75_chip;

/* A program gets only the first `known` chips, since a later one may outgrow its buffers. */
const lc75_chip *lc75_chip_get_among(lc75_id id, unsigned known);
const lc75_chip *lc75_chip_find_among(const char *name, unsigned known);
/* As functions these two know the four chips of version 1.0; as macros, this header's. */
const lc75_chip *lc75_chip_get(lc75_id id);
/* By its name or a work-alike's, in either case, with or without the package. NULL if none. */
const lc75_chip *lc75_chip_find(const char *name);
#define lc75_chip_get(id) lc75_chip_get_among(id, LC75_CHIP_COUNT)
#define lc75_chip_find(name) lc75_chip_find_among(name, LC75_CHIP_COUNT)
/* True if `name` is a work-alike's, so that its user should be told what stands in. */
bool lc75_chip_stands_in(const lc75_chip *chip, const char *name);

/* The code that the control word holds, and the value that it selects. */
unsigned lc75_choice_code(const lc75_choice *choice, uint64_t control);
unsigned lc75_choose(const lc75_choice *choice, uint64_t control);
const lc75_field *lc75_field_find(const lc75_chip *chip, const char *name);
unsigned lc75_field_get(const lc75_field *field, uint64_t control);
uint64_t lc75_field_set(const lc75_field *field, uint64_t control, unsigned value);

/* Frames are chip->frame_bits bytes of 0 or 1, in wire order. */
void lc75_frame_build(const lc75_chip *chip, const lc75_frame *frame, const lc75_bits *display,
                      uint64_t control, uint8_t *bits);
/* The frame that the direction data selects, or NULL. */
const lc75_frame *lc75_frame_find(const lc75_chip *chip, const uint8_t *bits);
/* True if frame bit `index` (from 0) holds no display, control or direction data. */
bool lc75_frame_spare(const lc75_chip *chip, const lc75_frame *frame, unsigned index);

typedef enum {
    LC75_KEYS_RESET,
    LC75_KEYS_STANDBY,
    LC75_KEYS_SCAN,
    LC75_KEYS_REQUEST
} lc75_key_state;

/* Private: some bits, and which of them are defined. */
typedef struct {
    uint64_t value, known;
} lc75_word;

/* Private: what the control data asks of the LCD drivers. Each word is a mask over the pins. */
typedef struct {
    lc75_word asleep, segments_off, half_bias, ports, key_pins;
    uint8_t half_shift, commons; /* a COM is selected for two halves of 2^half_shift T */
    bool duty_known, blanked;
} lc75_lcd;

/* Private: the key scan and key read. */
typedef struct {
    lc75_word lines; /* the KS pins that are high in standby */
    uint32_t pass[2];
    lc75_key_state state;
    uint16_t position;
    uint8_t read_falls;
    bool sa, read_valid;
} lc75_scan;

/* The fields down to `regs_known` may be read, and are always current. The rest is private. */
typedef struct {
    const lc75_chip *chip;
    unsigned pins;
    lc75_outputs out, out_known;
    lc75_registers regs, regs_known;

    lc75_word plane[LC75_MAX_ROWS]; /* the segments that are lit under each COM or grid */
    lc75_lcd lcd;
    lc75_scan scan;
    uint16_t phase; /* T into the LCD's frame or the VFD's digit */
    uint16_t on_ticks;
    uint8_t digit, digits;
    uint8_t address, frames_written;
} lc75;

/* What a call changed, values or known masks. */
enum { LC75_CHANGED_OUTPUTS = 1, LC75_CHANGED_LATCHES = 2, LC75_CHANGED_SHIFT = 4 };

#define LC75_NEVER UINT64_MAX

/* Power-up, with the control pin high and the other inputs low. */
void lc75_init(lc75 *model, const lc75_chip *chip);
/* For a recording that starts late: power-on reset is over, and the latches stay undefined. */
void lc75_skip_power_on_reset(lc75 *model);
/* Pins that change together act in the order DI, CL, CE, the control pin, KI. */
unsigned lc75_set_pins(lc75 *model, unsigned pins);
/* Runs the oscillator with the inputs held. The cost does not grow with `ticks`. */
unsigned lc75_advance(lc75 *model, uint64_t ticks);
/* The outputs hold for fewer than this many ticks (at least 1), or LC75_NEVER. */
uint64_t lc75_next_change(const lc75 *model);
/* The key scan; `ticks`, unless NULL, gets the position in a running scan, from 0. A chip without
 * keys is always in standby. */
lc75_key_state lc75_keys(const lc75 *model, unsigned *ticks);

/* The cells of the glass, in two forms. */
typedef struct {
    lc75_bits bits;              /* by D bit */
    uint64_t row[LC75_MAX_ROWS]; /* by COM or grid, with S1 in bit 0 */
} lc75_cells;

/* What a person sees lit, allowing for reset, blanking, sleep, SC, the duty, ports, key pins, the
 * digit count and a dimmer at 0. Undefined data counts as 0. */
lc75_cells lc75_lit(const lc75 *model);

typedef enum {
    LC75_RESTORED,
    LC75_STATE_DAMAGED, /* or no saved state at all */
    LC75_STATE_TOO_NEW,
    LC75_STATE_OTHER_CHIP
} lc75_restore_result;

/* Returns the size of the saved state, and writes it if that is no more than `room`. The bytes are
 * the same on every host, and every later version reads them. */
size_t lc75_save(const lc75 *model, void *state, size_t room);
/* `model` has been through lc75_init for the same chip. It is left as it was on a failure. */
lc75_restore_result lc75_restore(lc75 *model, const void *state, size_t size);

#ifdef __cplusplus
}
#endif
#endif
