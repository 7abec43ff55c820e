/* Turns a vector's program into events. */
#include <stdlib.h>
#include <string.h>

#include "vector/program.h"
#include "vector/vector.h"

/* Beyond tdc, for a core whose clock cannot hit it exactly. */
#define DO_MARGIN (100 * PS_NS)
/* Far enough from the end of ps_t that no step can pass it. */
#define LAST_TIME (PS_NEVER / 2)

typedef struct {
    event_source source;
    const vector *vec;
    ps_t osc_ps;
    bus controller;
    size_t next_step, loop_start;
    bool again; /* the run's answer at the end of a round */
    unsigned line;
    ps_t played, mark; /* neither counts holds, or the time spent watching the glass */
    expectation expect;
} player;

static ps_t later(const player *self, ps_t start, span time) {
    return start + min_u64(span_ps(time, self->osc_ps), LAST_TIME);
}

static event expect_event(player *self, const step *now, const uint8_t *data) {
    bus *controller = &self->controller;
    memcpy(&self->expect, data, sizeof self->expect);
    self->expect.duration = later(self, 0, now->time);
    if (self->expect.kind == EXPECT_PINS && self->expect.out_mask.dout)
        controller->now = max_u64(controller->now, controller->last_strobe + controller->do_delay);
    return (event){.kind = EVENT_EXPECT, .expect = &self->expect};
}

static void reach_whole_t(player *self) {
    self->controller.now += (self->osc_ps - self->controller.now % self->osc_ps) % self->osc_ps;
}

/* Returns true if the step is an event by itself; the others leave theirs with the controller. */
static bool take_step(player *self, const step *now, event *out) {
    bus *controller = &self->controller;
    const uint8_t *data = self->vec->program->data + now->data;
    *out = (event){.kind = EVENT_WAIT, .value = now->value};
    switch (now->kind) {
    case STEP_WAIT:
        controller->now = later(self, controller->now, now->time);
        return true;
    case STEP_TICK:
        controller->now += self->osc_ps - controller->now % self->osc_ps;
        return true;
    case STEP_MARK:
        self->mark = controller->now;
        return false;
    case STEP_UNTIL:
        controller->now = max_u64(controller->now, later(self, self->mark, now->time));
        return true;
    case STEP_BUS:
        memcpy(&controller->settings, data, sizeof controller->settings);
        return false;
    case STEP_PIN:
        bus_set_pin(controller, now->pin, now->value != 0);
        return false;
    case STEP_CLOCK:
        bus_clock(controller, data, now->value, now->sample);
        return false;
    case STEP_KEYS:
        out->kind = EVENT_KEYS;
        return true;
    case STEP_DIODES:
        out->kind = EVENT_DIODES;
        return true;
    case STEP_POWER:
        controller->now =
            max_u64(controller->now, controller->last_strobe + controller->settings.time[BUS_TGAP]);
        bus_power_up(controller);
        out->kind = EVENT_POWER;
        return true;
    case STEP_EXPECT:
        *out = expect_event(self, now, data);
        return true;
    case STEP_HOLD:
        out->kind = EVENT_HOLD;
        out->ticks = now->time.ps || now->time.micro_t
                         ? (later(self, 0, now->time) + self->osc_ps - 1) / self->osc_ps
                         : UINT64_MAX;
        return true;
    case STEP_LOOP:
        reach_whole_t(self);
        self->loop_start = self->next_step;
        out->kind = EVENT_LOOP;
        return true;
    case STEP_ROUND:
        reach_whole_t(self);
        out->kind = EVENT_ROUND;
        out->again = &self->again;
        return true;
    }
    return false;
}

static inline int deliver(player *self, event *out, ps_t time, diag *error) {
    out->line = self->line;
    out->delay = time - self->played;
    self->played = time;
    if (out->kind == EVENT_EXPECT)
        self->played = self->controller.now += self->expect.duration;
    if (max_u64(time, self->played) < LAST_TIME)
        return 1;
    diag_set(error, self->vec->path, self->line,
             "at this oscillator frequency the vector lasts more than 100 days");
    return -1;
}

/* Out of line, so that an edge that is planned already needs no stack frame. */
__attribute__((noinline)) static int next_from_steps(player *self, event *out, diag *error) {
    const vector_program *program = self->vec->program;
    ps_t time = 0;
    if (self->again) {
        self->again = false;
        self->next_step = self->loop_start;
    }
    do {
        if (self->next_step == program->step_count)
            return 0;
        const step *now = &program->steps[self->next_step++];
        self->line = now->line;
        if (take_step(self, now, out))
            return deliver(self, out, self->controller.now, error);
    } while (!bus_next(&self->controller, out, &time));
    return deliver(self, out, time, error);
}

static int next_event(event_source *source, event *out, diag *error) {
    player *self = (player *)source;
    ps_t time = 0;
    return bus_next(&self->controller, out, &time) ? deliver(self, out, time, error)
                                                   : next_from_steps(self, out, error);
}

static void close_player(event_source *source) {
    player *self = (player *)source;
    bus_free(&self->controller);
    free(self);
}

event_source *vector_open(const vector *vec, const vector_timing *timing) {
    player *self = xcalloc(1, sizeof *self);
    self->source = (event_source){next_event, close_player};
    self->vec = vec;
    self->osc_ps = timing->osc_ps;
    bus_init(&self->controller, vec->chip,
             timing->conformance ? vec->chip->timing.tdc * PS_NS + DO_MARGIN : timing->latency_ps);
    return &self->source;
}
