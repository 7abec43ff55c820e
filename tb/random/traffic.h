/* The pieces that a random case is made of. Each appends statements to it. */
#ifndef RANDOM_TRAFFIC_H
#define RANDOM_TRAFFIC_H

#include <stdio.h>

#include "lc75.h"
#include "util/base.h"
#include "util/rng.h"

/* No expression draws twice from `random`: C leaves the order of arguments to the compiler. */
typedef struct {
    const lc75_chip *chip;
    rng random;
    FILE *out;
    uint64_t control; /* as last written */
    unsigned ticks;   /* roughly how long the case is so far */
} traffic;

/* Appends text; the format ends the line when it is complete. */
void traffic_say(traffic *self, const char *format, ...) __attribute__((format(printf, 2, 3)));
static inline bool traffic_chance(traffic *self, unsigned percent) {
    return rng_percent(&self->random, percent);
}

void traffic_wait(traffic *self, unsigned ticks);
/* Waits until within a few clocks of an oscillator tick. */
void traffic_aim_at_tick(traffic *self);
/* Where the chip has no control pin, these two only let the time pass. */
void traffic_control_pin(traffic *self, bool level);
void traffic_blank_pulse(traffic *self);
void traffic_bus_settings(traffic *self);

/* Every frame, with new display and control data: all that was unspecified is specified again. */
void traffic_write_all(traffic *self);
/* Some frames, with new display data only. */
void traffic_write_display(traffic *self);
void traffic_write_control(traffic *self);
/* A write with a wait or a blanking pulse inside, or whose CE falls at a tick. */
void traffic_write_slowly(traffic *self);
void traffic_other_device(traffic *self);
/* A transfer whose effect the datasheet leaves open. */
void traffic_malformed(traffic *self);

/* A press, what happens during its scan, and mostly a read. */
void traffic_keys(traffic *stream);

#endif
