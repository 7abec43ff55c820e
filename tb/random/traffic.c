/* Random bus traffic. */
#include "random/traffic.h"

#include <stdarg.h>

#include "controller/bus.h"

void traffic_say(traffic *self, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vfprintf(self->out, format, args);
    va_end(args);
}

static unsigned between(traffic *self, unsigned low, unsigned high) {
    return rng_between(&self->random, low, high);
}

static bool has_address(const traffic *self) {
    return self->chip->write_address != LC75_NO_ADDRESS;
}

unsigned traffic_field(const traffic *self, const char *name) {
    const lc75_field *field = lc75_field_find(self->chip, name);
    return field ? lc75_field_get(field, self->control) : 0;
}

void traffic_wait(traffic *self, unsigned ticks) {
    traffic_say(self, "wait %uT\n", ticks);
    self->ticks += ticks;
}

void traffic_aim_at_tick(traffic *self) {
    traffic_say(self, "wait tick\n");
    if (traffic_chance(self, 30))
        traffic_say(self, "wait %uns\n", between(self, 1, 240));
    else if (traffic_chance(self, 50))
        traffic_say(self, "wait 0.%uT\n", between(self, self->chip->grids ? 100 : 988, 999));
}

void traffic_control_pin(traffic *self, bool level) {
    static const char *const names[LC75_CHIP_COUNT] = {
        [LC75844] = "inh_n", [LC75884] = "res_n", [LC75821] = "inh_n", [LC75725] = "blk_n"};
    traffic_say(self, "pin %s %d\n", names[self->chip->id], level);
}

void traffic_blank_pulse(traffic *self) {
    traffic_control_pin(self, false);
    if (traffic_chance(self, 85))
        traffic_wait(self, between(self, 5, 100));
    if (traffic_chance(self, 40))
        traffic_aim_at_tick(self);
    traffic_control_pin(self, true);
}

void traffic_bus_settings(traffic *self) {
    bus_settings minimum = bus_minimum(self->chip);
    traffic_say(self, "bus minimum rest %s", traffic_chance(self, 50) ? "high" : "low");
    traffic_say(self, " di %s", traffic_chance(self, 35) ? "narrow" : "steady");
    unsigned slowest = self->chip->grids || traffic_chance(self, 90) ? 3 : 30;
    for (unsigned i = 0; i < BUS_TIME_COUNT; i++) {
        unsigned ns = (unsigned)(minimum.time[i] / PS_NS);
        if (traffic_chance(self, 35))
            traffic_say(self, " %s %uns", bus_time_names[i], between(self, ns, slowest * ns));
    }
    traffic_say(self, "\n");
}

static void say_bits(traffic *self, unsigned count) {
    static const unsigned densities[] = {50, 50, 50, 50, 10, 90, 0, 100};
    unsigned density = densities[rng_below(&self->random, COUNT_OF(densities))];
    for (unsigned i = 0; i < count; i++)
        fputc(traffic_chance(self, density) ? '1' : '0', self->out);
}

static void say_display(traffic *self, const lc75_frame *frame) {
    if (!frame->count)
        return;
    traffic_say(self, " D%u-D%u=", frame->first + 1U, (unsigned)frame->first + frame->count);
    say_bits(self, frame->count);
}

static void set_field(traffic *self, const char *name, unsigned value) {
    const lc75_field *field = lc75_field_find(self->chip, name);
    if (!field || lc75_field_get(field, self->control) == value)
        return;
    self->control = lc75_field_set(field, self->control, value);
    traffic_say(self, " %s=%u", name, value);
}

static void set_ports(traffic *self, unsigned code) {
    set_field(self, "P0", code >> 2);
    set_field(self, "P1", code >> 1 & 1);
    set_field(self, "P2", code & 1);
}

/* Mostly few digits, which keeps a frame short. */
static void say_vfd_control(traffic *self) {
    static const unsigned corners[] = {0, 1, 2, 511, 512, 991, 992, 993, 1022};
    set_field(self, "DM",
              traffic_chance(self, 35) ? corners[rng_below(&self->random, COUNT_OF(corners))]
                                       : between(self, 0, 1022));
    set_field(self, "GN", traffic_chance(self, 80) ? 4 : between(self, 5, 11));
}

/* A field that the chip lacks is left out. */
static void say_control(traffic *self) {
    if (self->chip->grids) {
        say_vfd_control(self);
        return;
    }
    unsigned sleep = traffic_chance(self, 22) ? between(self, 1, 3) : 0;
    set_ports(self, traffic_chance(self, 50) ? between(self, 1, 4) : 0);
    set_field(self, "DR", traffic_chance(self, 50));
    set_field(self, "SC", traffic_chance(self, 12));
    set_field(self, "BU", sleep != 0);
    set_field(self, "S0", sleep >> 1);
    set_field(self, "S1", sleep & 1);
    set_field(self, "K0", traffic_chance(self, 25));
    set_field(self, "K1", traffic_chance(self, 35));
    set_field(self, "DP", traffic_chance(self, 60));
}

/* The LC75821 has no second frame in static drive. */
static unsigned frames_in_use(const traffic *self) {
    return self->chip->id == LC75821 && !traffic_field(self, "DP") ? 1 : self->chip->frame_count;
}

/* Where there are two frames, the second may not go alone. */
static void say_some_frames(traffic *self) {
    const lc75_chip *chip = self->chip;
    unsigned count = chip->grids ? 1 + traffic_field(self, "GN") : frames_in_use(self);
    count = (unsigned)min_u64(count, chip->frame_count);
    if (traffic_chance(self, 20))
        count = frames_in_use(self);
    unsigned last = rng_below(&self->random, count);
    unsigned first = chip->frame_count == 2 ? 0 : between(self, last > 2 ? last - 2 : 0, last);
    traffic_say(self, " dd");
    for (unsigned i = first; i <= last; i++)
        traffic_say(self, " %u", chip->frames[i].dd);
    for (unsigned i = first; i <= last; i++)
        say_display(self, &chip->frames[i]);
}

static unsigned control_dd(const traffic *self) {
    const lc75_frame *frame = self->chip->frames;
    while (!frame->control)
        frame++;
    return frame->dd;
}

static void say_free_bits(traffic *self) {
    if (self->chip->spare_bits_zero || !traffic_chance(self, 30))
        return;
    traffic_say(self, " spare ");
    say_bits(self, 5);
}

void traffic_write_all(traffic *self) {
    traffic_say(self, "write");
    say_control(self);
    if (frames_in_use(self) == 1)
        traffic_say(self, " dd 0");
    for (unsigned i = 0; i < frames_in_use(self); i++)
        say_display(self, &self->chip->frames[i]);
    say_free_bits(self);
    traffic_say(self, "\n");
}

void traffic_write_display(traffic *self) {
    traffic_say(self, "write");
    say_some_frames(self);
    say_free_bits(self);
    traffic_say(self, "\n");
}

void traffic_write_control(traffic *self) {
    traffic_say(self, "write dd %u", control_dd(self));
    say_control(self);
    traffic_say(self, "\n");
}

void traffic_write_slowly(traffic *self) {
    traffic_say(self, "write");
    if (traffic_chance(self, 40)) {
        traffic_say(self, " dd %u", control_dd(self));
        say_control(self);
    } else {
        say_some_frames(self);
    }
    if (traffic_chance(self, 60))
        traffic_say(self, " pause\n");
    else
        traffic_say(self, " pause %u\n", between(self, 0, self->chip->frame_bits));
    if (traffic_chance(self, 25))
        traffic_blank_pulse(self);
    else if (traffic_chance(self, 50))
        traffic_wait(self, between(self, 1, self->chip->grids ? 4000 : 400));
    if (traffic_chance(self, 70))
        traffic_aim_at_tick(self);
    traffic_say(self, "resume\n");
}

static unsigned other_address(traffic *self) {
    const lc75_chip *chip = self->chip;
    int address = chip->write_address;
    while (address == chip->write_address || address == chip->read_address) {
        bool near_read = chip->read_address != LC75_NO_ADDRESS && traffic_chance(self, 40);
        address = near_read ? chip->read_address : chip->write_address;
        address ^= traffic_chance(self, 70) ? 1 << between(self, 0, 7) : (int)between(self, 1, 255);
    }
    return (unsigned)address;
}

/* Half of these would be taken for a frame, but for the address. */
void traffic_other_device(traffic *self) {
    const lc75_chip *chip = self->chip;
    if (has_address(self))
        traffic_say(self, "frame %02X ", other_address(self));
    else
        traffic_say(self, "shift ");
    if (traffic_chance(self, 50)) {
        say_bits(self, between(self, 1, 80));
    } else {
        const lc75_frame *frame = &chip->frames[rng_below(&self->random, chip->frame_count)];
        uint8_t bits[LC75_MAX_FRAME_BITS];
        lc75_bits display;
        for (size_t i = 0; i < COUNT_OF(display.word); i++)
            display.word[i] = rng_next(&self->random);
        lc75_frame_build(chip, frame, &display, self->control, bits);
        for (unsigned i = 0; i < chip->frame_bits; i++)
            fputc('0' + bits[i], self->out);
    }
    traffic_say(self, "\n");
}

static void write_reserved_code(traffic *self) {
    traffic_say(self, "write dd %u", control_dd(self));
    set_ports(self, between(self, 5, 7));
    if (traffic_chance(self, 30))
        set_field(self, "DM", 1023);
    else
        set_field(self, "GN", between(self, 12, 19) % 16);
    traffic_say(self, "\n");
}

/* One frame with any direction data, which may select nothing or be a second frame alone. */
static void write_odd_frame(traffic *self) {
    const lc75_chip *chip = self->chip;
    if (traffic_chance(self, 20)) {
        traffic_say(self, "shift ");
        say_bits(self, between(self, 1, 9));
        traffic_say(self, "\n");
    }
    traffic_say(self, "write dd %u", rng_below(&self->random, 1U << chip->dd_bits));
    say_display(self, &chip->frames[rng_below(&self->random, chip->frame_count)]);
    if (has_address(self) && traffic_chance(self, 20))
        traffic_say(self, " address none");
    if (traffic_chance(self, 30))
        traffic_say(self, " skip %u", traffic_chance(self, 60) ? 1 : between(self, 2, 48));
    if (traffic_chance(self, 30)) {
        traffic_say(self, " prefix ");
        say_bits(self, between(self, 1, 16));
    }
    if (traffic_chance(self, 30))
        traffic_say(self, " spare 1");
    traffic_say(self, "\n");
}

void traffic_malformed(traffic *self) {
    if (traffic_chance(self, 60)) {
        write_odd_frame(self);
    } else if (traffic_chance(self, 45)) {
        write_reserved_code(self);
    } else {
        if (has_address(self) && traffic_chance(self, 70))
            traffic_say(self, "frame %02X ", (unsigned)self->chip->write_address);
        else
            traffic_say(self, "frame none ");
        say_bits(self, traffic_chance(self, 25) ? 0 : between(self, 1, 120));
        traffic_say(self, "\n");
    }
}
