/* Values of the display data. */
#include <inttypes.h>

#include "sweep/script.h"

enum { BYTES = 256, PER_CASE = 128, BYTE_BITS = 8 };

/* A de Bruijn sequence: read round and round, it holds every byte once. */
static void every_byte(bool bits[BYTES]) {
    unsigned state = 0;
    for (unsigned i = 0; i < BYTES; i++) {
        bits[i] = state & 1;
        /* A maximal LFSR, with the state of all zeros spliced in. */
        unsigned next = (unsigned)__builtin_parity(state & 0x1D) ^ (state >> 1 == 0);
        state = state >> 1 | next << (BYTE_BITS - 1);
    }
}

/* The bits at a frame's places that are neither data nor fixed. */
static bit_text spare_option(const script *s, const bool *sequence, unsigned start) {
    const lc75_frame *frame = s->chip->frames;
    bit_text option = {""};
    unsigned length = 0;
    for (unsigned i = 0; !s->chip->spare_bits_zero && i < s->chip->frame_bits; i++) {
        if (!length)
            length = (unsigned)sprintf(option.text, "spare ");
        if (lc75_frame_spare(s->chip, frame, i))
            option.text[length++] = (char)('0' + sequence[(start + i) % BYTES]);
    }
    return option;
}

/* Each turn of the sequence puts another byte at every offset of every frame at once. */
static void bytes(script *s, bool into_control) {
    const lc75_chip *chip = s->chip;
    bool sequence[BYTES];
    every_byte(sequence);
    script_group(s, 0, PER_CASE, into_control ? "bytes-with-control" : "bytes");
    for (unsigned turn = 0; turn < BYTES; turn++) {
        uint64_t control = into_control ? 0 : script_open_mode(chip);
        for (unsigned i = 0; into_control && i < chip->control_bits; i++)
            control |= (uint64_t)sequence[(turn + chip->control_at + i) % BYTES] << i;
        if (into_control &&
            chip->lcd->ports.undefined >> lc75_choice_code(&chip->lcd->ports, control) & 1)
            continue;
        if (!script_scene(s, "Every byte at every offset: turn %u", turn))
            continue;
        s->control = control;
        for (unsigned i = 0; i < chip->frame_count; i++)
            for (unsigned bit = 0; bit < chip->frames[i].count; bit++)
                lc75_set_bit(&s->display, chip->frames[i].first + bit,
                             sequence[(turn + 19 * i + bit) % BYTES]);
        script_write_and_watch(s, spare_option(s, sequence, turn).text);
    }
}

/* `pattern` goes round and round from `offset` on, for `length` bits. The rest are left. */
static void paint(script *s, unsigned frames, uint64_t pattern, unsigned width, unsigned offset,
                  unsigned length) {
    for (unsigned i = 0; i < s->chip->frame_count; i++) {
        const lc75_frame *frame = &s->chip->frames[i];
        for (unsigned bit = 0; frames >> i & 1 && bit < length && offset + bit < frame->count;
             bit++)
            lc75_set_bit(&s->display, frame->first + offset + bit, pattern >> bit % width & 1);
    }
}

static unsigned widest_frame(const lc75_chip *chip) {
    return (unsigned)max_u64(chip->frames[0].count, chip->frames[chip->frame_count > 1].count);
}

static void plain_patterns(script *s) {
    static const uint16_t patterns[] = {0xFFFF, 0x0000, 0x5555, 0xAAAA, 0x3333, 0xCCCC, 0x0F0F,
                                        0xF0F0, 0x00FF, 0xFF00, 0x1111, 0x2222, 0x4444, 0x8888};
    const lc75_chip *chip = s->chip;
    unsigned widest = widest_frame(chip);
    script_group(s, 0, PER_CASE, "patterns");
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        /* In all frames, then in each alone: first the same as its neighbours were, then not. */
        for (unsigned frame = 0; frame <= (i < 3 ? chip->frame_count : 0); frame++) {
            if (!script_scene(s, "The pattern %04X", patterns[i]))
                continue;
            unsigned frames = frame ? 1U << (frame - 1) : ALL_FRAMES;
            script_start(s, script_open_mode(chip));
            paint(s, frames, patterns[i], 16, 0, widest);
            script_write_and_watch(s, "");
            paint(s, ALL_FRAMES, patterns[i], 16, 0, widest);
            script_write_and_watch(s, "");
            script_transfer(s, TRANSFER_OWN, frames, WHOLE);
            script_watch(s);
        }
    }
    for (unsigned i = 0; i < 2 * chip->frame_count; i++) {
        if (!script_scene(s, "Frames with the same data"))
            continue;
        script_start(s, script_open_mode(chip));
        uint64_t pattern = rng_next(&s->random);
        unsigned frame = 1U << i / 2;
        paint(s, i % 2 ? frame : ~frame, pattern, 64, 0, widest);
        script_write_and_watch(s, "");
        paint(s, ALL_FRAMES, pattern, 64, 0, widest);
        script_write_and_watch(s, "");
    }
    script_group(s, 0, PER_CASE, "walking-bits");
    for (unsigned i = 0; i < 3 * widest; i++) {
        unsigned place = i % widest, kind = i / widest;
        if (!script_scene(s, kind == 2 ? "The first %u bits are 1" : "Bit %u alone", place + 1))
            continue;
        s->control = script_open_mode(chip);
        paint(s, ALL_FRAMES, kind == 1, 1, 0, widest);
        paint(s, ALL_FRAMES, kind != 1, 1, kind == 2 ? 0 : place, kind == 2 ? place + 1 : 1);
        script_write_and_watch(s, "");
    }
}

static void repeated_bytes(script *s) {
    script_group(s, 0, PER_CASE, "repeated-bytes");
    for (unsigned byte = 0; byte < BYTES; byte++) {
        if (!script_scene(s, "Every byte of the data is %02XH", byte))
            continue;
        s->control = script_open_mode(s->chip);
        paint(s, ALL_FRAMES, byte, BYTE_BITS, 0, widest_frame(s->chip));
        script_write_and_watch(s, "");
    }
}

/* In each frame, two bits this far apart are set as `old` says, and then both inverted. */
static void two_bits_change(script *s, unsigned distance, unsigned old) {
    unsigned place = script_between(s, 0, widest_frame(s->chip) - 1 - distance);
    script_random_data(s);
    for (unsigned half = 0; half < 2; half++, old = ~old) {
        paint(s, ALL_FRAMES, old, 1, place, 1);
        paint(s, ALL_FRAMES, old >> 1, 1, place + distance, 1);
        script_write(s, ALL_FRAMES, "");
    }
}

static void data_turns(script *s, unsigned distance) {
    script_random_data(s);
    script_write(s, ALL_FRAMES, "");
    lc75_bits old = s->display;
    for (const lc75_frame *frame = s->chip->frames; frame < s->chip->frames + s->chip->frame_count;
         frame++) {
        unsigned whole = frame->count / BYTE_BITS * BYTE_BITS;
        for (unsigned bit = 0; bit < whole; bit++)
            lc75_set_bit(&s->display, frame->first + bit,
                         lc75_bit(&old, frame->first + (bit + distance) % whole));
    }
    script_write(s, ALL_FRAMES, "");
}

/* A core that skips a frame as unchanged, by a checksum or a count, misses one of these. */
static void near_repeats(script *s) {
    script_group(s, 0, PER_CASE, "near-repeats");
    for (unsigned distance = 1; distance < widest_frame(s->chip); distance++) {
        for (unsigned kind = 0; kind < (distance % BYTE_BITS ? 2U : 3U); kind++) {
            if (!script_scene(s,
                              kind < 2 ? "Two bits change, %u apart" : "The data moves by %u bits",
                              distance))
                continue;
            s->control = script_open_mode(s->chip);
            if (kind < 2)
                two_bits_change(s, distance, kind);
            else
                data_turns(s, distance);
            script_watch(s);
        }
    }
}

/* A value too wide for the sweep of bytes cannot matter to a core that does not mention it. */
static void constants(script *s) {
    const sweep_request *request = s->request;
    script_group(s, 0, PER_CASE, "constants");
    for (size_t i = 0; i < 2 * request->constant_count; i++) {
        sweep_constant number = request->constants[i / 2];
        uint64_t bits = 0;
        for (unsigned bit = 0; bit < number.width; bit++)
            bits |= (number.value >> bit & 1) << (i % 2 ? number.width - 1 - bit : bit);
        /* Repeated, it comes to every offset in as many turns as it has bits. */
        unsigned widest = widest_frame(s->chip);
        for (unsigned offset = 0; offset < number.width && offset + number.width <= widest;
             offset++) {
            if (!script_scene(s, "The core's constant %" PRIX64 "H as data", number.value))
                continue;
            script_start(s, script_open_mode(s->chip));
            s->grace = 0;
            paint(s, ALL_FRAMES, bits, number.width, offset, widest);
            script_write_and_watch(s, "");
        }
    }
}

void sweep_data_values(script *s) {
    bytes(s, false);
    if (s->chip->lcd)
        bytes(s, true);
    plain_patterns(s);
    repeated_bytes(s);
    near_repeats(s);
    constants(s);
}
