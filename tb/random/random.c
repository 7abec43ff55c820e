#include "random/random.h"

#include "random/modes.h"
#include "random/traffic.h"
#include "util/units.h"

enum {
    MAX_ACTIONS = 24,
    LONGEST_FREE_FRAME = 8192, /* that conformance mode waits for, where the waveform is assumed */
    EVERY_CLOCK_PERCENT = 5,
    AIM_STEP = 64, /* half a COM's slot */
    KHZ = 1000
};

/* A case ends with the action that takes it past this many T. */
static unsigned case_ticks(const lc75_chip *chip) {
    return chip->vfd ? 7000 : chip->keys ? 2600 : 1800;
}

static unsigned between(traffic *self, unsigned low, unsigned high) {
    return rng_between(&self->random, low, high);
}

static unsigned slot_ticks(const traffic *self) { return modes_slot_ticks(self->chip); }

/* Long enough for new data to reach the glass and be shown on every COM or grid. */
static void show_frame(traffic *self) {
    traffic_wait(self, modes_frame_ticks(self->chip, self->control) + slot_ticks(self) + 10);
}

static void linger(traffic *self) {
    const lc75_lcd_drive *lcd = self->chip->lcd;
    if (lcd && lcd->waveform_assumed && traffic_chance(self, 2))
        traffic_wait(self, LONGEST_FREE_FRAME + lcd->frame_ticks);
    else if (traffic_chance(self, 25))
        show_frame(self);
    else if (traffic_chance(self, 70))
        traffic_wait(self, between(self, 1, 2 * slot_ticks(self)));
}

/* The LCD phase starts over when the control pin rises, so a change can be aimed at its steps. */
static void blank(traffic *self) {
    if (traffic_chance(self, 50))
        traffic_aim_at_tick(self);
    if (traffic_chance(self, 60)) {
        traffic_blank_pulse(self);
    } else {
        traffic_control_pin(self, false);
        (traffic_chance(self, 50) ? traffic_write_display : traffic_write_control)(self);
        traffic_wait(self, between(self, 5, 200));
        traffic_control_pin(self, true);
    }
    if (traffic_chance(self, 30)) {
        traffic_wait(self, AIM_STEP * between(self, 1, 8) - 2);
        traffic_aim_at_tick(self);
        traffic_blank_pulse(self);
    }
}

/* Recovery follows at once, so that conformance mode has little that it cannot judge. */
static void misbehave(traffic *self) {
    do {
        traffic_malformed(self);
    } while (traffic_chance(self, 30));
    traffic_wait(self, between(self, 1, slot_ticks(self)));
    traffic_write_all(self);
}

/* Frames in any order, perhaps not all, and perhaps with a key down. */
static void start_badly(traffic *self) {
    traffic_say(self, "write dd");
    for (unsigned count = between(self, 1, 6); count > 0; count--)
        traffic_say(self, " %u",
                    self->chip->frames[between(self, 1, self->chip->frame_count) - 1].dd);
    traffic_say(self, " all=1\n");
    bool key = self->chip->keys && traffic_chance(self, 50);
    if (key)
        traffic_say(self, "keys KD%u\n", between(self, 21, 30));
    if (traffic_chance(self, 50))
        traffic_blank_pulse(self);
    traffic_wait(self, between(self, 10, 300));
    if (key)
        traffic_say(self, "keys none\n");
}

static void start(traffic *self) {
    bool blanked = traffic_chance(self, 40);
    if (blanked)
        traffic_control_pin(self, false);
    if (traffic_chance(self, 15))
        start_badly(self);
    traffic_write_all(self);
    if (blanked)
        traffic_control_pin(self, true);
}

static void power_cycle(traffic *self) {
    if (self->chip->keys && traffic_chance(self, 50)) {
        traffic_say(self, "keys KD30\n");
        traffic_wait(self, between(self, 1, 900));
    }
    traffic_say(self, "power cycle\n");
    self->control = 0;
    start(self);
}

static void act(traffic *self) {
    static const struct {
        unsigned percent;
        void (*append)(traffic *self);
    } actions[] = {{20, traffic_write_display},
                   {18, traffic_write_control},
                   {6, traffic_write_all},
                   {14, traffic_write_slowly},
                   {14, traffic_other_device},
                   {9, traffic_bus_settings},
                   {10, blank},
                   {7, misbehave},
                   {2, power_cycle}};
    if (self->chip->keys && traffic_chance(self, 30)) {
        traffic_keys(self);
        return;
    }
    unsigned choice = between(self, 0, 99), index = 0;
    for (; choice >= actions[index].percent; index++)
        choice -= actions[index].percent;
    actions[index].append(self);
}

random_case random_choose(const lc75_chip *chip, uint64_t seed) {
    random_case which = {.chip = chip, .random = {seed}};
    rng *random = &which.random;
    if (rng_percent(random, EVERY_CLOCK_PERCENT)) {
        /* A bundled core needs a clock in each bus pulse and in each T. */
        unsigned lowest = (unsigned)max_u64(1000000 / chip->timing.tphi_h, chip->fosc_max / KHZ);
        unsigned khz = rng_percent(random, 40) ? lowest : rng_between(random, lowest, 2 * lowest);
        which.osc_hz = chip->fosc_max;
        which.clock_hz = (uint64_t)khz * KHZ;
    } else if (rng_percent(random, 30)) {
        unsigned khz = rng_between(random, chip->fosc_min / KHZ, chip->fosc_max / KHZ);
        which.osc_hz = (uint64_t)khz * KHZ;
    }
    return which;
}

void random_write_header(const random_case *which, FILE *out) {
    fprintf(out, "chip %s\n", which->chip->name);
    if (which->osc_hz)
        fprintf(out, "osc %s\n", units_frequency(which->osc_hz).text);
    if (which->clock_hz)
        fprintf(out, "clock %s\n", units_frequency(which->clock_hz).text);
}

void random_write_body(const random_case *which, FILE *out) {
    traffic self = {.chip = which->chip, .random = which->random, .out = out};
    if (traffic_chance(&self, 80))
        traffic_bus_settings(&self);
    start(&self);
    linger(&self);
    for (unsigned count = 0; count < MAX_ACTIONS && self.ticks < case_ticks(self.chip); count++) {
        act(&self);
        linger(&self);
    }
}
