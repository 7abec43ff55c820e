/* Random bus traffic. */
#include "random/traffic.h"

#include <stdarg.h>

#include "controller/bus.h"
#include "random/modes.h"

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

void traffic_control_pin(traffic *self, bool level) { modes_put_pin(self->out, self->chip, level); }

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

static void set_control(traffic *self, uint64_t control) {
    modes_put_changes(self->out, self->chip, self->control, control);
    self->control = control;
}

/* Mostly few digits, which keeps a frame short. */
static uint64_t vfd_control(traffic *self) {
    const lc75_vfd_drive *vfd = self->chip->vfd;
    unsigned most = (unsigned)low_bits(vfd->dimmer->width) - 1, full = vfd->max_dimmer;
    const unsigned corners[] = {0, 1, 2, most / 2, most / 2 + 1, full - 1, full, full + 1, most};
    unsigned dimmer = traffic_chance(self, 35)
                          ? corners[rng_below(&self->random, COUNT_OF(corners))]
                          : between(self, 0, most);
    unsigned digits = traffic_chance(self, 80)
                          ? vfd->min_digits
                          : between(self, vfd->min_digits + 1, self->chip->grids);
    return lc75_field_set(vfd->digits, lc75_field_set(vfd->dimmer, 0, dimmer), digits);
}

/* What the chip lacks is drawn all the same, and goes nowhere. */
static uint64_t lcd_control(traffic *self) {
    const lc75_chip *chip = self->chip;
    const lc75_lcd_drive *lcd = chip->lcd;
    unsigned sleep = traffic_chance(self, 22) ? between(self, 1, 3) : 0;
    unsigned last_ports = (unsigned)max_u64(modes_last_code(&lcd->ports), 1);
    uint64_t control = modes_with(&lcd->asleep, 0, lcd->asleep.width > 1 ? sleep : sleep != 0);
    control = modes_with(&lcd->ports, control,
                         traffic_chance(self, 50) ? between(self, 1, last_ports) : 0);
    control = modes_with(&lcd->bias, control, traffic_chance(self, 50));
    control = modes_with(&lcd->segments_off, control, traffic_chance(self, 12));
    unsigned key_pins = 2U * traffic_chance(self, 25);
    key_pins += traffic_chance(self, 35);
    if (chip->keys)
        control = modes_with(&chip->keys->as_segments, control, key_pins);
    control = modes_with(&lcd->commons, control, traffic_chance(self, 60));
    uint64_t idle = modes_idle_bits(chip);
    return idle ? control | (rng_next(&self->random) & idle) : control;
}

static void say_control(traffic *self) {
    set_control(self, self->chip->vfd ? vfd_control(self) : lcd_control(self));
}

static unsigned frames_in_use(const traffic *self) {
    return modes_frames(self->chip, self->control);
}

static void say_some_frames(traffic *self) {
    const lc75_chip *chip = self->chip;
    unsigned count =
        chip->vfd ? 1 + lc75_field_get(chip->vfd->digits, self->control) : frames_in_use(self);
    count = (unsigned)min_u64(count, chip->frame_count);
    if (traffic_chance(self, 20))
        count = frames_in_use(self);
    unsigned last = rng_below(&self->random, count);
    unsigned first = modes_in_order(chip) ? 0 : between(self, last > 2 ? last - 2 : 0, last);
    traffic_say(self, " dd");
    for (unsigned i = first; i <= last; i++)
        traffic_say(self, " %u", chip->frames[i].dd);
    for (unsigned i = first; i <= last; i++)
        say_display(self, &chip->frames[i]);
}

static unsigned control_dd(const traffic *self) { return modes_control_frame(self->chip)->dd; }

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
    if (self->chip->short_frames && traffic_chance(self, 20))
        traffic_say(self, " skip %u", between(self, 1, self->chip->frames->count));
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
    const lc75_chip *chip = self->chip;
    uint64_t control = self->control;
    unsigned ports = chip->lcd ? modes_last_code(&chip->lcd->ports) + 1 : 0;
    ports += rng_below(&self->random,
                       chip->lcd ? (unsigned)__builtin_popcount(chip->lcd->ports.undefined) : 0);
    bool dimmer = traffic_chance(self, 30);
    unsigned draw = dimmer ? 0 : between(self, 0, 7);
    if (chip->lcd && chip->lcd->ports.undefined)
        control = modes_with(&chip->lcd->ports, control, ports);
    else if (chip->vfd && dimmer)
        control = lc75_field_set(chip->vfd->dimmer, control,
                                 (unsigned)low_bits(chip->vfd->dimmer->width));
    else if (chip->vfd)
        control = lc75_field_set(chip->vfd->digits, control,
                                 (chip->grids + 1 + draw) % (1U << chip->vfd->digits->width));
    traffic_say(self, "write dd %u", control_dd(self));
    set_control(self, control);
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
