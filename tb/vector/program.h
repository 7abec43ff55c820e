/* A vector with `for` and `repeat` unrolled and its names resolved: only time is left to decide. */
#ifndef VECTOR_PROGRAM_H
#define VECTOR_PROGRAM_H

#include "controller/bus.h"
#include "util/units.h"

typedef enum {
    STEP_WAIT,  /* `time` */
    STEP_TICK,  /* waits for the next whole T of the run */
    STEP_MARK,  /* where STEP_UNTIL counts from */
    STEP_UNTIL, /* `time` */
    STEP_BUS,   /* `data` holds bus_settings */
    STEP_PIN,   /* `pin` goes to `value` */
    STEP_CLOCK, /* `data` holds `value` bits; `sample` */
    STEP_KEYS,  /* `value` */
    STEP_DIODES,
    STEP_POWER,
    STEP_EXPECT, /* `data` holds an expectation, which lasts for `time` */
    STEP_HOLD,   /* for `time` at most, unless that is 0 */
    STEP_LOOP,   /* of `value` rounds at most */
    STEP_ROUND   /* ends one of the last STEP_LOOP */
} step_kind;

typedef struct {
    step_kind kind;
    unsigned line, pin, value;
    int sample;
    uint32_t data; /* an offset in the program's `data` */
    span time;
} step;

typedef struct vector_program {
    step *steps;
    size_t step_count, step_capacity;
    uint8_t *data;
    size_t data_size, data_capacity;
} vector_program;

#endif
