/* Bitwise operations on whole sets of pins and registers. */
#ifndef TYPES_MASKS_H
#define TYPES_MASKS_H

#include "lc75.h"
#include "util/base.h"

static inline lc75_outputs outputs_and(const lc75_outputs *a, const lc75_outputs *b) {
    return (lc75_outputs){a->seg_msb & b->seg_msb, a->seg_lsb & b->seg_lsb, a->grid & b->grid,
                          a->com_msb & b->com_msb, a->com_lsb & b->com_lsb, a->ks & b->ks,
                          a->dout & b->dout};
}

/* Where `a` and `b` differ under `mask`. */
static inline lc75_outputs outputs_diff(const lc75_outputs *a, const lc75_outputs *b,
                                        const lc75_outputs *mask) {
    lc75_outputs diff = {a->seg_msb ^ b->seg_msb, a->seg_lsb ^ b->seg_lsb, a->grid ^ b->grid,
                         a->com_msb ^ b->com_msb, a->com_lsb ^ b->com_lsb, a->ks ^ b->ks,
                         a->dout ^ b->dout};
    return outputs_and(&diff, mask);
}

static inline bool outputs_any(const lc75_outputs *a) {
    return a->seg_msb | a->seg_lsb | a->grid | a->com_msb | a->com_lsb | a->ks | a->dout;
}

static inline bool outputs_differ(const lc75_outputs *a, const lc75_outputs *b,
                                  const lc75_outputs *mask) {
    lc75_outputs diff = outputs_diff(a, b, mask);
    return outputs_any(&diff);
}

static inline bool bits_any(const lc75_bits *a) {
    uint64_t any = 0;
    for (unsigned i = 0; i < COUNT_OF(a->word); i++)
        any |= a->word[i];
    return any;
}

static inline lc75_bits bits_and(const lc75_bits *a, const lc75_bits *b) {
    lc75_bits both;
    for (unsigned i = 0; i < COUNT_OF(both.word); i++)
        both.word[i] = a->word[i] & b->word[i];
    return both;
}

static inline lc75_bits bits_diff(const lc75_bits *a, const lc75_bits *b, const lc75_bits *mask) {
    lc75_bits diff;
    for (unsigned i = 0; i < COUNT_OF(diff.word); i++)
        diff.word[i] = (a->word[i] ^ b->word[i]) & mask->word[i];
    return diff;
}

static inline lc75_registers registers_and(const lc75_registers *a, const lc75_registers *b) {
    return (lc75_registers){bits_and(&a->display, &b->display),
                            a->control & b->control,
                            {a->shift[0] & b->shift[0], a->shift[1] & b->shift[1]}};
}

static inline lc75_registers registers_diff(const lc75_registers *a, const lc75_registers *b,
                                            const lc75_registers *mask) {
    return (lc75_registers){bits_diff(&a->display, &b->display, &mask->display),
                            (a->control ^ b->control) & mask->control,
                            {(a->shift[0] ^ b->shift[0]) & mask->shift[0],
                             (a->shift[1] ^ b->shift[1]) & mask->shift[1]}};
}

static inline bool registers_any(const lc75_registers *a) {
    return bits_any(&a->display) || (a->control | a->shift[0] | a->shift[1]);
}

#endif
