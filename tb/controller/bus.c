#include "controller/bus.h"

#include <stdlib.h>

const char *const bus_time_names[BUS_TIME_COUNT] = {"tds", "tdh",   "tcp",  "tcs",
                                                    "tch", "thigh", "tlow", "tgap"};

/* What the LC75821's t1 and t2 measure is unknown, so its CE keeps the longer of them from CLK. */
static ps_t ce_margin(uint32_t ns) { return (ns ? ns : 1250) * PS_NS; }

bus_settings bus_minimum(const lc75_chip *chip) {
    const lc75_timing *limit = &chip->timing;
    return (bus_settings){.time = {[BUS_TDS] = limit->tds * PS_NS,
                                   [BUS_TDH] = limit->tdh * PS_NS,
                                   [BUS_TCP] = ce_margin(limit->tcp),
                                   [BUS_TCS] = ce_margin(limit->tcs),
                                   [BUS_TCH] = ce_margin(limit->tch),
                                   [BUS_THIGH] = limit->tphi_h * PS_NS,
                                   [BUS_TLOW] = limit->tphi_l * PS_NS,
                                   [BUS_TGAP] = max_u64(limit->t4, limit->tphi_l) * PS_NS}};
}

/* With room to spare, so that a core that is merely slow fails the timing vectors alone. */
bus_settings bus_default(const lc75_chip *chip) {
    bus_settings settings = bus_minimum(chip);
    for (unsigned i = 0; i < BUS_TIME_COUNT; i++)
        settings.time[i] *= 2;
    return settings;
}

ps_t bus_slowest(const bus_settings *settings) {
    ps_t slowest = 0;
    for (unsigned i = 0; i < BUS_TIME_COUNT; i++)
        slowest = max_u64(slowest, settings->time[i]);
    return slowest;
}

void bus_init(bus *self, const lc75_chip *chip, ps_t do_delay) {
    *self = (bus){.chip = chip, .settings = bus_default(chip), .do_delay = do_delay};
    bus_power_up(self);
}

void bus_free(bus *self) { free(self->edges); }

void bus_power_up(bus *self) {
    self->planned_pins = self->played_pins = LC75_INH_N;
    self->last_strobe = self->ce_fall = self->di_change = self->now;
    self->unblanked = false;
}

static void reserve(bus *self, size_t more) {
    if (self->played == self->count)
        self->played = self->count = 0;
    if (self->count + more > self->capacity) {
        self->capacity = 2 * (self->count + more) + 256;
        self->edges = xrealloc(self->edges, self->capacity, sizeof *self->edges);
    }
}

static void plan(bus *self, ps_t time, unsigned pin, unsigned value) {
    reserve(self, 1);
    size_t at = self->count++;
    for (; at > self->played && self->edges[at - 1].time > time; at--)
        self->edges[at] = self->edges[at - 1];
    self->edges[at] = (bus_edge){time, pin, value};
    self->planned_pins = value ? self->planned_pins | pin : self->planned_pins & ~pin;
    self->now = max_u64(self->now, time);
}

static bool is_high(const bus *self, unsigned pin) { return (self->planned_pins & pin) != 0; }

static ps_t earliest_cl(const bus *self, bool level) {
    const ps_t *time = self->settings.time;
    ps_t after_ce =
        is_high(self, LC75_CE) ? self->ce_rise + time[BUS_TCS] : self->ce_fall + time[BUS_TGAP];
    if (!level)
        return max_u64(after_ce, self->cl_rise + time[BUS_THIGH]);
    return max_u64(after_ce,
                   max_u64(self->cl_fall + time[BUS_TLOW], self->di_change + time[BUS_TDS]));
}

static ps_t earliest_ce(const bus *self, bool level) {
    const ps_t *time = self->settings.time;
    if (!level)
        return max_u64(self->cl_rise, self->ce_rise) + time[BUS_TCH];
    return max_u64(max_u64(self->cl_rise, self->cl_fall) + time[BUS_TCP],
                   self->ce_fall + time[BUS_TGAP]);
}

/* When `pin` may next go to `level`, at `from` or later. */
static ps_t earliest(const bus *self, ps_t from, unsigned pin, bool level) {
    if (pin == LC75_DI)
        return max_u64(max_u64(from, self->di_change),
                       self->cl_rise + self->settings.time[BUS_TDH]);
    from = max_u64(from, self->last_strobe + self->chip->timing.tphi_h * PS_NS);
    if (pin == LC75_CL)
        return max_u64(from, earliest_cl(self, level));
    if (pin == LC75_CE)
        return max_u64(from, earliest_ce(self, level));
    if (level && !self->unblanked)
        return max_u64(from, self->ce_fall + self->chip->timing.tc * PS_NS);
    return from;
}

static void change(bus *self, ps_t from, unsigned pin, bool level) {
    if (is_high(self, pin) == level)
        return;
    ps_t time = earliest(self, from, pin, level);
    plan(self, time, pin, level);
    if (pin == LC75_DI) {
        self->di_change = time;
        return;
    }
    self->last_strobe = time;
    if (pin == LC75_CL)
        *(level ? &self->cl_rise : &self->cl_fall) = time;
    else if (pin == LC75_CE)
        *(level ? &self->ce_rise : &self->ce_fall) = time;
    else
        self->unblanked |= level;
}

void bus_set_pin(bus *self, unsigned pin, bool level) { change(self, self->now, pin, level); }

static void clock_bit(bus *self, ps_t from, bool bit, int sample) {
    bool narrow = self->settings.narrow;
    ps_t tds = self->settings.time[BUS_TDS];
    change(self, from, LC75_CL, false);
    if (narrow)
        change(self, from, LC75_DI, !bit);
    else
        change(self, max_u64(from, self->cl_fall), LC75_DI, bit);

    ps_t rise = earliest(self, from, LC75_CL, true);
    if (sample != BUS_NO_SAMPLE)
        rise = max_u64(rise, self->last_strobe + self->do_delay);
    if (narrow) {
        rise = max_u64(rise, earliest(self, from, LC75_DI, bit) + tds);
        change(self, rise - tds, LC75_DI, bit);
    }
    if (sample != BUS_NO_SAMPLE)
        plan(self, rise, 0, (unsigned)sample);
    change(self, rise, LC75_CL, true);
    if (narrow)
        change(self, rise, LC75_DI, !bit);
}

/* What clock_bit() would plan for the bits after a first, each of which only the last holds back.
 * It is the inner loop of most runs. */
static void clock_steadily(bus *self, const uint8_t *bits, size_t count) {
    const ps_t *time = self->settings.time;
    ps_t to_fall = time[BUS_THIGH], to_di = max_u64(to_fall, time[BUS_TDH]);
    ps_t to_rise = to_fall + max_u64(time[BUS_TLOW], self->chip->timing.tphi_h * PS_NS);
    ps_t rise = self->cl_rise;
    bool di = is_high(self, LC75_DI);
    reserve(self, 3 * count);
    bus_edge *next = self->edges + self->count;
    for (size_t i = 0; i < count; i++) {
        ps_t period = to_rise;
        *next++ = (bus_edge){self->cl_fall = rise + to_fall, LC75_CL, false};
        if (di != (bits[i] != 0)) {
            *next++ = (bus_edge){self->di_change = rise + to_di, LC75_DI, di = !di};
            period = max_u64(period, to_di + time[BUS_TDS]);
        }
        *next++ = (bus_edge){rise += period, LC75_CL, true};
    }
    self->count = (size_t)(next - self->edges);
    self->now = self->last_strobe = self->cl_rise = rise;
    self->planned_pins =
        di ? self->planned_pins | LC75_DI : self->planned_pins & ~(unsigned)LC75_DI;
}

void bus_clock(bus *self, const uint8_t *bits, size_t count, int first_sample) {
    ps_t from = self->now;
    bool steady = count > 1 && first_sample == BUS_NO_SAMPLE && !self->settings.narrow;
    for (size_t i = 0; i < (steady ? 1 : count); i++)
        clock_bit(self, from, bits[i] != 0,
                  first_sample == BUS_NO_SAMPLE ? BUS_NO_SAMPLE : first_sample + (int)i);
    if (steady)
        clock_steadily(self, bits + 1, count - 1);
    if (!self->settings.rests_high)
        change(self, from, LC75_CL, false);
}
