/* Random use of the keys, aimed at the ends of the scan's pulses and at its decision. */
#include "random/modes.h"
#include "random/traffic.h"

enum { PULSES = 2 * LC75_KS_LINES };
/* Clear of the 4T that a correct clone may be early or late by. */
enum { CLEAR = 6 };

typedef struct {
    traffic *stream;
    unsigned pulse, scan; /* their lengths in T */
    uint32_t down;
    unsigned anchor; /* a key that the mode lets the chip see */
    unsigned now;    /* T since the scan began */
    bool disturbed;  /* the passes may differ */
} episode;

static unsigned between(episode *self, unsigned low, unsigned high) {
    return rng_between(&self->stream->random, low, high);
}

static bool chance(episode *self, unsigned percent) {
    return traffic_chance(self->stream, percent);
}

/* Each mode scans the keys from some KS line on. */
static unsigned scanned_key(episode *self) {
    uint32_t scanned = modes_keys(self->stream->chip, self->stream->control);
    return between(self, (unsigned)__builtin_ctz(scanned), KEYS - 1);
}

static void set_keys(episode *self, uint32_t down) {
    self->down = down;
    modes_put_keys(self->stream->out, down);
}

static void begin_scan(episode *self) {
    traffic_say(self->stream, "mark\n");
    self->now = 0;
    self->disturbed = false;
}

static void wait_until(episode *self, unsigned ticks) {
    if (ticks <= self->now)
        return;
    traffic_say(self->stream, "wait until %uT\n", ticks);
    self->stream->ticks += ticks - self->now;
    self->now = ticks;
}

/* The end of a pulse or of the scan: within a tick of it, just clear of it, or well inside. */
static void wait_for_boundary(episode *self) {
    unsigned start = (self->now + CLEAR) / self->scan * self->scan;
    unsigned pulse = (self->now + CLEAR - start) / self->pulse + between(self, 1, 7);
    unsigned boundary =
        start + (pulse > PULSES || chance(self, 15) ? self->scan : pulse * self->pulse);
    unsigned distance = chance(self, 45) ? between(self, 0, 2) : chance(self, 60) ? CLEAR : 30;
    wait_until(self, chance(self, 60) ? boundary - distance : boundary + distance);
}

static void bounce(episode *self) {
    uint32_t key = UINT32_C(1) << (chance(self, 70) ? self->anchor : between(self, 0, KEYS - 1));
    for (unsigned flips = between(self, 2, 5); flips > 0; flips--) {
        set_keys(self, self->down ^ key);
        traffic_say(self->stream, "wait %uus\n", between(self, 1, 120));
    }
}

static void read_keys(episode *self) {
    unsigned clocks = chance(self, 92) ? READ_CLOCKS : between(self, 0, 70);
    traffic_say(self->stream, "read %u", clocks);
    if (chance(self, 70)) {
        traffic_say(self->stream, "\n");
        return;
    }
    traffic_say(self->stream, " pause %u\n", chance(self, 40) ? clocks : between(self, 0, clocks));
    if (chance(self, 25))
        traffic_blank_pulse(self->stream);
    else if (chance(self, 60))
        set_keys(self, self->down ^ UINT32_C(1) << scanned_key(self));
    if (chance(self, 40))
        traffic_wait(self->stream, between(self, 1, 200));
    traffic_aim_at_tick(self->stream);
    traffic_say(self->stream, "resume\n");
}

static void disturb(episode *self) {
    unsigned choice = between(self, 0, 99);
    self->disturbed |= choice < 68;
    if (choice < 22) {
        set_keys(self, self->down ^ UINT32_C(1) << self->anchor);
    } else if (choice < 45) {
        set_keys(self, self->down ^ UINT32_C(1) << between(self, 0, KEYS - 1));
    } else if (choice < 60) {
        bounce(self);
    } else if (choice < 64) {
        traffic_write_control(self->stream);
        self->anchor = scanned_key(self);
    } else if (choice < 68) {
        read_keys(self);
    } else if (choice < 78 && self->stream->chip->control_pin) {
        traffic_blank_pulse(self->stream);
        begin_scan(self);
    } else if (choice < 90) {
        traffic_write_display(self->stream);
    } else {
        traffic_other_device(self->stream);
    }
}

static void press(episode *self) {
    uint32_t down = UINT32_C(1) << self->anchor;
    for (unsigned more = chance(self, 50) ? 0 : between(self, 1, 5); more > 0; more--)
        down |= UINT32_C(1) << between(self, 0, KEYS - 1);
    if (chance(self, 15))
        traffic_say(self->stream, "diodes %s\n", chance(self, 70) ? "off" : "on");
    if (chance(self, 15)) {
        /* In sleep, or where its line is a segment, this key must not start a scan. */
        set_keys(self, UINT32_C(1) << between(self, 0, KEYS - 1));
        traffic_wait(self->stream, between(self, 10, 100));
        self->disturbed = true;
    }
    traffic_aim_at_tick(self->stream);
    set_keys(self, down);
    traffic_say(self->stream, "mark\n");
}

/* Lets go before the first pass gets to the key, and presses again when the second is past it. */
static void dodge_both_passes(episode *self) {
    unsigned pulse_start = self->anchor / LC75_KI_LINES * self->pulse;
    if (pulse_start == 0)
        return;
    wait_until(self, between(self, CLEAR, pulse_start - CLEAR));
    set_keys(self, 0);
    wait_until(self, between(self, pulse_start + (PULSES / 2 + 1) * self->pulse + CLEAR,
                             self->scan - CLEAR));
    set_keys(self, UINT32_C(1) << self->anchor);
    self->disturbed = true;
}

/* Holds the keys until a request is certain, so that the read is a valid one. */
static void await_request(episode *self) {
    uint32_t anchor = UINT32_C(1) << self->anchor;
    if (!(self->down & anchor))
        set_keys(self, self->down | anchor);
    unsigned scans = (self->now + CLEAR) / self->scan + (self->disturbed ? 2 : 1);
    wait_until(self, scans * self->scan + CLEAR);
    if (chance(self, 70))
        set_keys(self, 0);
    if (chance(self, 25))
        traffic_write_control(self->stream);
    if (chance(self, 15))
        traffic_write_display(self->stream);
    if (chance(self, 15))
        traffic_other_device(self->stream);
    if (chance(self, 25))
        traffic_bus_settings(self->stream);
}

void traffic_keys(traffic *stream) {
    episode self = {.stream = stream,
                    .pulse = stream->chip->keys->pulse_ticks,
                    .scan = stream->chip->keys->scan_ticks};
    self.anchor = scanned_key(&self);
    press(&self);
    if (chance(&self, 8))
        dodge_both_passes(&self);
    do {
        for (unsigned count = between(&self, 0, 3); count > 0; count--) {
            wait_for_boundary(&self);
            disturb(&self);
        }
        if (chance(&self, 20)) {
            unsigned end = (self.now + CLEAR) / self.scan * self.scan + self.scan;
            unsigned earliest = chance(&self, 70) ? 2 * CLEAR : self.scan / 2;
            wait_until(&self, end - between(&self, 0, earliest));
            set_keys(&self, 0);
            wait_until(&self, end + CLEAR);
            return;
        }
        await_request(&self);
        if (chance(&self, 92) || !stream->chip->control_pin)
            read_keys(&self);
        else
            traffic_blank_pulse(stream);
        begin_scan(&self);
        self.anchor = scanned_key(&self);
    } while (self.down && chance(&self, 50));
    if (self.down) {
        set_keys(&self, 0);
        wait_until(&self, self.scan + CLEAR);
    }
}
