/* The one stream that drives every run, whether from a vector, a seed or a capture. */
#ifndef TYPES_EVENT_H
#define TYPES_EVENT_H

#include "lc75.h"
#include "util/base.h"
#include "util/diag.h"

typedef enum {
    EXPECT_PINS,      /* `out` under `out_mask`: now, and throughout `duration` */
    EXPECT_REGISTERS, /* `regs` under `regs_mask` */
    EXPECT_UNDEFINED, /* the model calls everything under `out_mask` and `regs_mask` undefined */
    EXPECT_READ,      /* `read` under `read_mask`; bit n is sample n of the last read */
    /* These watch the glass for the next frame, so time passes. */
    EXPECT_LIT,     /* exactly the D bits in `regs.display` are lit, and there is no DC */
    EXPECT_BIAS,    /* the RMS levels are those of 1/`number` bias */
    EXPECT_ON_TIME, /* every grid in use is on for `number` T a frame, and the others never */
    EXPECT_FRAME    /* COM1 or G1 repeats every `number` T; takes up to two frames */
} expect_kind;

typedef struct {
    expect_kind kind;
    bool assumed; /* rests on a fact graded A, so conformance mode skips it */
    lc75_outputs out, out_mask;
    lc75_registers regs, regs_mask;
    uint64_t read, read_mask;
    unsigned read_kd1; /* the sample that holds KD1: 0 or 1, by the level at which CL rests */
    ps_t duration;
    unsigned number;
} expectation;

typedef enum {
    EVENT_WAIT,   /* only the delay */
    EVENT_PINS,   /* `value`: CE, CL, DI and the control pin, as LC75_* bits */
    EVENT_KEYS,   /* `value`: the keys that are down, KD1 in bit 0 */
    EVENT_DIODES, /* `value`: 1 if the matrix has diodes, as it does at first */
    EVENT_SAMPLE, /* the controller samples DO; `value` counts from 0 in each read */
    EVENT_POWER,  /* power goes off and on: `rst`, with the pins and keys as at the start */
    EVENT_EXPECT,
    EVENT_HOLD, /* the inputs stay until the state repeats, for `ticks` T at most */
    EVENT_LOOP, /* a loop begins, of `value` rounds at most */
    EVENT_ROUND /* one of them has ended: set `*again` to have another */
} event_kind;

/* A run starts with the control pin high, the other pins low and no key down.
 * A source keeps to the chip's minimum bus timings, and changes one of CE, CL and the control pin
 * at a time. */
typedef struct {
    event_kind kind;
    ps_t delay; /* passes before the event acts */
    uint32_t value;
    unsigned line; /* in the vector, or 0 */
    union {        /* a pointer is valid until the next event is read */
        const expectation *expect;
        uint64_t ticks;
        bool *again;
    };
} event;

typedef struct event_source event_source;
struct event_source {
    /* Returns 1 for an event, 0 at the end and -1 on error. */
    int (*next)(event_source *source, event *out, diag *error);
    void (*close)(event_source *source);
};

#endif
