/* Statements that drive the pins. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "sweep/script.h"

enum {
    PULSE_TICKS = 8,    /* twice what conformance mode lets a core miss */
    COUNTER_DIGITS = 16 /* that a VFD may take to obey a lower GN, or its first */
};

void script_say(script *s, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vfprintf(s->out, format, args);
    va_end(args);
    fputc('\n', s->out);
}

void script_wait(script *s, unsigned ticks) {
    script_say(s, "wait %uT", ticks);
    s->length.ticks += ticks;
}

unsigned script_between(script *s, unsigned low, unsigned high) {
    return rng_between(&s->random, low, high);
}

void script_pin(script *s, bool level) {
    if (!s->chip->control_pin || s->blanked != level)
        return;
    modes_put_pin(s->out, s->chip, level);
    s->blanked = !level;
    s->requested &= level;
}

void script_pin_pulse(script *s) {
    script_pin(s, false);
    /* A VFD's slack is a time, and many T. */
    script_wait(s, s->chip->vfd ? s->chip->vfd->digit_ticks / PULSE_TICKS : PULSE_TICKS);
    script_pin(s, true);
}

static void count_clocks(script *s, size_t clocks) {
    const lc75_chip *chip = s->chip;
    uint64_t ns = (clocks + ADDRESS_BITS) * 2 * (chip->timing.tphi_h + chip->timing.tphi_l);
    s->length.ticks += ns * PS_NS / period_of(chip->fosc_typ) + 1;
}

unsigned script_control_frame(const script *s) {
    return 1U << (modes_control_frame(s->chip) - s->chip->frames);
}

unsigned script_last_frame(const script *s) {
    const lc75_vfd_drive *vfd = s->chip->vfd;
    return 1U << (vfd ? lc75_field_get(vfd->digits, s->control)
                      : modes_frames(s->chip, s->control) - 1);
}

void script_random_data(script *s) {
    for (size_t i = 0; i < COUNT_OF(s->display.word); i++)
        s->display.word[i] = rng_next(&s->random);
}

static void invert_frame(lc75_bits *display, const lc75_frame *frame) {
    for (unsigned bit = frame->first; bit < frame->first + frame->count; bit++)
        lc75_set_bit(display, bit, !lc75_bit(display, bit));
}

void script_invert(script *s, unsigned frames) {
    for (unsigned i = 0; i < s->chip->frame_count; i++)
        if (frames >> i & 1)
            invert_frame(&s->display, &s->chip->frames[i]);
}

static void put_control(script *s) {
    const lc75_chip *chip = s->chip;
    const lc75_vfd_drive *vfd = chip->vfd;
    modes_put_changes(s->out, chip, s->control_said ? s->sent_control : ~s->control, s->control);
    if (vfd && (!s->control_sent || s->control != s->sent_control)) {
        unsigned frame = modes_frame_ticks(chip, s->control);
        bool lower = !s->control_sent || frame < modes_frame_ticks(chip, s->sent_control);
        s->grace = (unsigned)max_u64(s->grace, lower ? COUNTER_DIGITS * vfd->digit_ticks : frame);
    }
    s->sent_control = s->control;
    s->control_said = s->control_sent = true;
}

static void put_data(const script *s, const lc75_frame *frame) {
    if (frame->count)
        fprintf(s->out, " D%u-D%u=", frame->first + 1U, (unsigned)frame->first + frame->count);
    for (unsigned bit = 0; bit < frame->count; bit++)
        fputc('0' + lc75_bit(&s->display, frame->first + bit), s->out);
}

static unsigned through_last(unsigned frames) { return UINT_MAX >> __builtin_clz(frames); }

static unsigned frames_to_send(const script *s, unsigned frames) {
    frames &= (unsigned)low_bits(modes_frames(s->chip, s->control));
    frames = frames ? frames : 1;
    if (!modes_in_order(s->chip))
        return frames;
    return through_last(frames) & ~(frames & s->in_order ? 0 : s->in_order);
}

void script_write(script *s, unsigned frames, const char *options) {
    const lc75_chip *chip = s->chip;
    frames = frames_to_send(s, frames);
    fputs("write", s->out);
    if (frames != low_bits(chip->frame_count)) {
        fputs(" dd", s->out);
        for (unsigned i = 0; i < chip->frame_count; i++)
            if (frames >> i & 1)
                fprintf(s->out, " %u", chip->frames[i].dd);
    }
    if (frames & script_control_frame(s))
        put_control(s);
    for (unsigned i = 0; i < chip->frame_count; i++) {
        if (frames >> i & 1) {
            put_data(s, &chip->frames[i]);
            count_clocks(s, chip->frame_bits);
        }
    }
    script_say(s, "%s%s", *options ? " " : "", options);
    s->in_order = through_last(frames);
}

void script_power_up(script *s) {
    script_say(s, "power cycle\nbus default rest low di steady");
    s->control_said = s->control_sent = s->blanked = s->requested = false;
    s->keys = s->in_order = 0;
    s->control = script_plain_mode(s->chip);
    script_random_data(s);
}

void script_start(script *s, uint64_t control) {
    script_power_up(s);
    s->control = control;
    script_write(s, ALL_FRAMES, "");
}

bit_text script_decoy(const script *s, const lc75_frame *frame) {
    uint8_t bits[LC75_MAX_FRAME_BITS];
    lc75_bits display = s->display;
    bit_text decoy = {""};
    invert_frame(&display, frame);
    lc75_frame_build(s->chip, frame, &display, script_plain_mode(s->chip), bits);
    for (unsigned i = 0; i < s->chip->frame_bits; i++)
        decoy.text[i] = (char)('0' + bits[i]);
    return decoy;
}

bit_text script_address_bits(unsigned address) {
    bit_text bits = {""};
    for (unsigned i = 0; i < ADDRESS_BITS; i++)
        bits.text[i] = (char)('0' + (address >> i & 1));
    return bits;
}

unsigned script_foreign_address(script *s) {
    for (;;) {
        int address = (int)script_between(s, 0, UINT8_MAX);
        if (address != s->chip->write_address && address != s->chip->read_address)
            return (unsigned)address;
    }
}

void script_foreign(script *s, unsigned address, const char *bits) {
    if (s->chip->write_address == LC75_NO_ADDRESS)
        script_say(s, "shift %s %s", script_address_bits(address).text, bits);
    else
        script_say(s, "frame %02X %s", address, bits);
    count_clocks(s, strlen(bits));
}

int script_any_stop(script *s, transfer_type type) {
    unsigned clocks = type == TRANSFER_KEY_READ ? READ_CLOCKS : s->chip->frame_bits;
    unsigned draw = script_between(s, 0, 9);
    return draw < 2   ? IN_ADDRESS(script_between(s, 1, ADDRESS_BITS))
           : draw < 3 ? 0
           : draw < 5 ? (int)clocks
                      : (int)script_between(s, 0, clocks);
}

/* On a VFD the control frame has no data to invert. */
const lc75_frame *script_data_frame(const script *s) {
    return &s->chip->frames[s->chip->frames->count ? 0 : 1];
}

/* Of several frames, the last is the one that stops. */
static void stop_in_address(script *s, transfer_type type, unsigned frames, unsigned sent) {
    const lc75_chip *chip = s->chip;
    s->begun.type = type;
    s->begun.sent = sent;
    s->begun.address =
        type == TRANSFER_FOREIGN
            ? script_foreign_address(s)
            : (unsigned)(type == TRANSFER_OWN ? chip->write_address : chip->read_address);
    if (type == TRANSFER_OWN) {
        script_invert(s, frames);
        frames = frames_to_send(s, frames);
        s->begun.frame = ~(UINT_MAX >> 1) >> __builtin_clz(frames);
        if (frames != s->begun.frame)
            script_write(s, frames - s->begun.frame, "");
    }
    script_say(s, "shift %.*s", (int)sent, script_address_bits(s->begun.address).text);
}

static void go_on_from_address(script *s) {
    const lc75_timing *limit = &s->chip->timing;
    if (s->begun.sent < ADDRESS_BITS)
        script_say(s, "shift %s", script_address_bits(s->begun.address).text + s->begun.sent);
    if (s->begun.type == TRANSFER_OWN) {
        script_write(s, s->begun.frame, "address none");
    } else if (s->begun.type == TRANSFER_FOREIGN) {
        script_say(s, "frame none %s", script_decoy(s, script_data_frame(s)).text);
    } else {
        /* The checker judges DO once tdc has passed. */
        script_say(s, "bus tlow %uns\nframe none 0*%d\nbus tlow %uns", 2 * limit->tdc, READ_CLOCKS,
                   2 * limit->tphi_l);
        s->requested = false;
    }
    s->begun.type = TRANSFER_NOTHING;
}

void script_transfer(script *s, transfer_type type, unsigned frames, int clocks) {
    const lc75_chip *chip = s->chip;
    if (clocks < 0 && type != TRANSFER_NOTHING && chip->write_address != LC75_NO_ADDRESS) {
        stop_in_address(s, type, frames, (unsigned)-clocks);
        return;
    }
    char pause[24] = "", bits[sizeof(bit_text) + sizeof pause + 1];
    bool holds_ce = type == TRANSFER_OWN ||
                    (type != TRANSFER_NOTHING && chip->write_address != LC75_NO_ADDRESS);
    s->paused = clocks != WHOLE && holds_ce;
    if (s->paused)
        snprintf(pause, sizeof pause, "pause %d", abs(clocks));
    if (type == TRANSFER_OWN) {
        script_invert(s, frames);
        script_write(s, frames, pause);
    } else if (type == TRANSFER_KEY_READ) {
        script_say(s, "read%s%s", s->paused ? " " : "", pause);
        s->requested = false;
    } else if (type == TRANSFER_FOREIGN) {
        snprintf(bits, sizeof bits, "%s%s%s", script_decoy(s, script_data_frame(s)).text,
                 s->paused ? " " : "", pause);
        script_foreign(s, script_foreign_address(s), bits);
    }
}

void script_resume(script *s) {
    if (s->begun.type != TRANSFER_NOTHING)
        go_on_from_address(s);
    if (s->paused)
        script_say(s, "resume");
    s->paused = false;
}

void script_read(script *s) { script_transfer(s, TRANSFER_KEY_READ, 0, WHOLE); }
