/* What the library's files share. A chip is a table, in a file of its own. */
#ifndef LC75_INTERNAL_H
#define LC75_INTERNAL_H

#include "lc75.h"

#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#define OUT_OF_LINE __attribute__((noinline))
#else
#define OUT_OF_LINE
#endif

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
/* A field of one bit, whose place in the control word an enum gives. */
#define FLAG(name)                                                                                 \
    { #name, name, 1 }
#define ALL_PINS UINT64_MAX

#define DECLARE(id, name, ...) extern const lc75_chip name##_chip;
LC75_CHIPS(DECLARE)
#undef DECLARE
extern const lc75_chip *const lc75_all_chips[LC75_CHIP_COUNT];

/* Not model->chip itself, which may be a program's copy of an earlier, shorter table. */
static inline const lc75_chip *chip_of(const lc75 *model) {
    return lc75_all_chips[model->chip->id];
}

/* The caller allocates the model, so it cannot grow. Only an LCD chip has frames of over 128 bits,
 * and it keeps the rest of its data register in a plane that it has no COM for. */
enum { SHIFT_BITS = 128, SHIFT_TOP_PLANE = LC75_MAX_ROWS - 1 };

/* Long runs of D bits are taken in pieces that hold whole pins at every duty. */
enum { PIECE_BITS = 60 };

static inline unsigned at_most(unsigned value, unsigned limit) {
    return value < limit ? value : limit;
}

/* `count` is below 64 in these three. */
static inline uint64_t low_bits(unsigned count) { return (UINT64_C(1) << count) - 1; }

static inline uint64_t get_bits(const uint64_t *words, unsigned first, unsigned count) {
    unsigned offset = first % 64;
    uint64_t value = words[first / 64] >> offset;
    if (offset + count > 64)
        value |= words[first / 64 + 1] << (64 - offset);
    return value & low_bits(count);
}

static inline void put_bits(uint64_t *words, unsigned first, unsigned count, uint64_t value) {
    unsigned offset = first % 64;
    uint64_t *word = &words[first / 64];
    word[0] = (word[0] & ~(low_bits(count) << offset)) | value << offset;
    if (offset + count > 64)
        word[1] = (word[1] & ~low_bits(offset + count - 64)) | value >> (64 - offset);
}

/* Logic on words with undefined bits. A result is defined where its defined inputs settle it. */
static inline lc75_word word_of(uint64_t value) { return (lc75_word){value, ALL_PINS}; }

static inline lc75_word word_not(lc75_word a) { return (lc75_word){~a.value, a.known}; }

static inline lc75_word word_and(lc75_word a, lc75_word b) {
    uint64_t surely_zero = (a.known & ~a.value) | (b.known & ~b.value);
    return (lc75_word){a.value & b.value, (a.known & b.known) | surely_zero};
}

static inline lc75_word word_or(lc75_word a, lc75_word b) {
    return word_not(word_and(word_not(a), word_not(b)));
}

/* chips.c. What the control data selects, as a word that `spread` makes of the choice's value. */
lc75_word lc75_choose_word(const lc75 *model, const lc75_choice *choice,
                           uint64_t (*spread)(unsigned value));

/* model.c. Works out all that follows from the latches, the pins and the counters. */
void lc75_derive(lc75 *model);

/* bus.c. The clock returns LC75_CHANGED_* bits, and the latch a bit for each frame it changed. */
unsigned lc75_bus_clock(lc75 *model);
unsigned lc75_bus_latch(lc75 *model, const lc75_frame **latched);

/* The parts of a chip. Each decodes the latches only when they change, says whether advancing may
 * have changed its outputs, and adds its outputs to two structs that start as zeros. */
void lc75_lcd_decode(lc75 *model, unsigned changed_frames);
void lc75_lcd_blank(lc75 *model, bool blanked);
bool lc75_lcd_advance(lc75 *model, uint64_t ticks);
uint64_t lc75_lcd_next_change(const lc75 *model);
void lc75_lcd_outputs(const lc75 *model, lc75_outputs *out, lc75_outputs *known);
void lc75_lcd_lit(const lc75 *model, lc75_cells *lit);

void lc75_vfd_decode(lc75 *model);
bool lc75_vfd_advance(lc75 *model, uint64_t ticks);
uint64_t lc75_vfd_next_change(const lc75 *model);
void lc75_vfd_outputs(const lc75 *model, lc75_outputs *out, lc75_outputs *known);
void lc75_vfd_lit(const lc75 *model, lc75_cells *lit);

enum { KEYS = LC75_KS_LINES * LC75_KI_LINES, READ_BITS = KEYS + 1 };
void lc75_scan_decode(lc75 *model);
/* Follows a change of CE, the control pin or KI, after any latching. */
void lc75_scan_react(lc75 *model, unsigned changed_pins, const lc75_frame *latched, bool reset);
bool lc75_scan_advance(lc75 *model, uint64_t ticks);
uint64_t lc75_scan_next_change(const lc75 *model);
void lc75_scan_outputs(const lc75 *model, lc75_outputs *out, lc75_outputs *known);
void lc75_read_clock(lc75_scan *scan);

static inline bool is_reading(const lc75 *model) {
    return (model->pins & LC75_CE) && model->address == model->chip->read_address;
}

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#endif
