/* The controller's side of the serial bus: it puts each edge as early as its timings allow. */
#ifndef CONTROLLER_BUS_H
#define CONTROLLER_BUS_H

#include "types/event.h"

typedef enum {
    BUS_TDS,
    BUS_TDH,
    BUS_TCP,
    BUS_TCS,
    BUS_TCH,
    BUS_THIGH,
    BUS_TLOW,
    BUS_TGAP, /* from a CE fall to the next transfer */
    BUS_TIME_COUNT
} bus_time;

extern const char *const bus_time_names[BUS_TIME_COUNT];

typedef struct {
    ps_t time[BUS_TIME_COUNT];
    bool rests_high;
    bool narrow; /* DI is inverted but for tds before a CL rise and tdh after it */
} bus_settings;

bus_settings bus_minimum(const lc75_chip *chip);
bus_settings bus_default(const lc75_chip *chip);
/* The longest of the times: no edge waits longer for the one before it. */
ps_t bus_slowest(const bus_settings *settings);

enum { BUS_NO_SAMPLE = -1 };

/* A pin change, or with `pin` 0 a sample of DO. */
typedef struct {
    ps_t time;
    unsigned pin, value;
} bus_edge;

typedef struct {
    const lc75_chip *chip;
    bus_settings settings;
    ps_t do_delay; /* from an edge to the moment that DO may be sampled */
    ps_t now;      /* the latest edge, or later after a wait */

    ps_t last_strobe; /* the latest edge of CE, CL or the control pin */
    ps_t cl_rise, cl_fall, ce_rise, ce_fall, di_change;
    unsigned planned_pins, played_pins;
    bool unblanked;  /* the control pin has risen since power-up */
    bus_edge *edges; /* in time order; those from `played` on are still to come */
    size_t played, count, capacity;
} bus;

void bus_init(bus *self, const lc75_chip *chip, ps_t do_delay);
void bus_free(bus *self);
/* The pins are as at the start again. */
void bus_power_up(bus *self);

void bus_set_pin(bus *self, unsigned pin, bool level);
/* One CL rise for each bit, and no other; then CL goes low if it rests low. Unless `first_sample`
 * is BUS_NO_SAMPLE, DO is sampled before each rise. */
void bus_clock(bus *self, const uint8_t *bits, size_t count, int first_sample);

/* Takes the next planned event, and gives its time in place of its delay. False if none is left. */
static inline bool bus_next(bus *self, event *out, ps_t *time) {
    if (self->played == self->count)
        return false;
    const bus_edge *edge = self->edges + self->played, *end = self->edges + self->count;
    unsigned pins = self->played_pins;
    /* Edges at one time are one event, unless they cancel. */
    while (edge < end && edge->pin && (pins == self->played_pins || edge->time == *time)) {
        pins = edge->value ? pins | edge->pin : pins & ~edge->pin;
        *time = edge++->time;
    }
    if (pins != self->played_pins) {
        *out = (event){.kind = EVENT_PINS, .value = self->played_pins = pins};
    } else if (edge < end) {
        *out = (event){.kind = EVENT_SAMPLE, .value = edge->value};
        *time = edge++->time;
    } else {
        self->played = self->count;
        return false;
    }
    self->played = (size_t)(edge - self->edges);
    return true;
}

#endif
