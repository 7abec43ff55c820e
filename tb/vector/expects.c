/* The `expect` statement. */
#include <string.h>
#include <strings.h>

#include "board/wiring.h"
#include "vector/compiler.h"
#include "vector/numbered.h"

/* The most that `on time` and `frame` take, whatever the chip. */
enum { LONGEST_ON_T = 2048, LONGEST_FRAME_T = LC75_MAX_ROWS * LONGEST_ON_T };
enum { SHARED_KEY_LINES = 2, MAX_SAMPLES = 64 };

typedef enum { PIN_S, PIN_COM, PIN_P, PIN_G, PIN_KS, PIN_KIND_COUNT } pin_kind;

static const char *const pin_prefixes[PIN_KIND_COUNT] = {"S", "COM", "P", "G", "KS"};

static unsigned pin_count(const lc75_chip *chip, pin_kind kind) {
    const unsigned counts[PIN_KIND_COUNT] = {[PIN_S] = chip->segments,
                                             [PIN_COM] = chip->commons,
                                             [PIN_P] = wiring_most_ports(chip),
                                             [PIN_G] = chip->grids,
                                             [PIN_KS] = chip->keys ? LC75_KS_LINES : 0};
    return counts[kind];
}

static uint64_t with_bit(uint64_t word, unsigned index, unsigned value) {
    return (word & ~(UINT64_C(1) << index)) | (uint64_t)(value & 1) << index;
}

/* A logic level of 1 is rail 3. */
static void put_pin(lc75_outputs *out, pin_kind kind, unsigned index, unsigned rail) {
    if (kind == PIN_COM) {
        out->com_msb = (uint8_t)with_bit(out->com_msb, index, rail >> 1);
        out->com_lsb = (uint8_t)with_bit(out->com_lsb, index, rail);
    } else if (kind == PIN_G) {
        out->grid = (uint32_t)with_bit(out->grid, index, rail);
    } else if (kind == PIN_KS) {
        out->ks = (uint8_t)with_bit(out->ks, index, rail);
    } else {
        out->seg_msb = with_bit(out->seg_msb, index, rail >> 1);
        out->seg_lsb = with_bit(out->seg_lsb, index, rail);
    }
}

static void expect_pin(expectation *expect, pin_kind kind, unsigned index, unsigned rail) {
    put_pin(&expect->out, kind, index, rail);
    put_pin(&expect->out_mask, kind, index, 3);
}

static bool take_pins(compiler *self, const char *wanted, pin_kind *kind, name_range *range) {
    for (*kind = 0; *kind < PIN_KIND_COUNT; ++*kind) {
        unsigned count = pin_count(self->vec->chip, *kind);
        if (!names_at(&self->in, pin_prefixes[*kind]))
            continue;
        if (!count)
            return words_fail(&self->in, "the %s has no %s pins", self->vec->chip->part,
                              pin_prefixes[*kind]);
        return names_range(&self->in, pin_prefixes[*kind], 1, count, range);
    }
    return words_expected(&self->in, wanted);
}

static bool take_pin_levels(compiler *self, expectation *expect) {
    pin_kind kind = PIN_S;
    name_range range = {0};
    uint8_t values[64] = {0};
    if (!take_pins(self,
                   "something to expect (lit, bias, frame, on time, keys, SA, read, display, "
                   "control, undefined, off, DO, or a pin such as S1, COM1, P1, G1 or KS1)",
                   &kind, &range))
        return false;
    bool has_rails = self->vec->chip->commons && (kind == PIN_S || kind == PIN_COM);
    if (!names_values(&self->in, range.count, has_rails ? 3 : 1, values))
        return false;
    for (unsigned i = 0; i < range.count; i++) {
        unsigned index = range_member(&range, i) - 1;
        expect_pin(expect, kind, index, has_rails ? values[i] : 3U * values[i]);
        if (kind == PIN_KS && index < SHARED_KEY_LINES && values[i])
            expect_pin(expect, PIN_S, self->vec->chip->keys->shared_pin + index, 3);
    }
    return true;
}

static bool take_pin_term(compiler *self, expectation *expect) {
    static const pin_kind display_pins[] = {PIN_S, PIN_COM, PIN_G};
    if (words_accept(&self->in, "off")) {
        for (size_t i = 0; i < COUNT_OF(display_pins); i++)
            for (unsigned pin = 0; pin < pin_count(self->vec->chip, display_pins[i]); pin++)
                expect_pin(expect, display_pins[i], pin, 0);
        return true;
    }
    if (!words_accept(&self->in, "do") && !words_accept(&self->in, "dout"))
        return take_pin_levels(self, expect);
    bool level = false;
    if (!need_keys(self) || !words_level(&self->in, &level))
        return false;
    expect->out.dout = level;
    expect->out_mask.dout = 1;
    return true;
}

static bool expect_pins(compiler *self, expectation *expect, span *duration) {
    expect->kind = EXPECT_PINS;
    do {
        if (!take_pin_term(self, expect))
            return false;
        if (words_accept(&self->in, "for"))
            return words_span(&self->in, duration) && spend_time(self, *duration);
    } while (!words_done(&self->in));
    return true;
}

static bool expect_registers(compiler *self, expectation *expect) {
    expect->kind = EXPECT_REGISTERS;
    do {
        if (!names_assign(&self->in, self->vec->chip, &expect->regs, &expect->regs_mask))
            return false;
    } while (!words_done(&self->in));
    return true;
}

static bool take_undefined_term(compiler *self, expectation *expect) {
    const lc75_chip *chip = self->vec->chip;
    name_range range = {1, 1, chip->display_bits};
    if (words_accept(&self->in, "control")) {
        expect->regs_mask.control = low_bits(chip->control_bits);
        return true;
    }
    bool whole = words_accept(&self->in, "display");
    if (whole || names_at(&self->in, "D")) {
        if (!whole && !names_range(&self->in, "D", 1, chip->display_bits, &range))
            return false;
        for (unsigned i = 0; i < range.count; i++)
            lc75_set_bit(&expect->regs_mask.display, range_member(&range, i) - 1, true);
        return true;
    }
    pin_kind kind = PIN_S;
    if (!take_pins(self, "'display', 'control', D bits or output pins", &kind, &range))
        return false;
    for (unsigned i = 0; i < range.count; i++)
        put_pin(&expect->out_mask, kind, range_member(&range, i) - 1, 3);
    return true;
}

static bool expect_undefined(compiler *self, expectation *expect) {
    expect->kind = EXPECT_UNDEFINED;
    do {
        if (!take_undefined_term(self, expect))
            return false;
    } while (!words_done(&self->in));
    return true;
}

/* Checks that the last read took every sample that is expected of it. */
static bool expect_samples(compiler *self, expectation *expect, uint64_t value, uint64_t mask) {
    const controller_state *state = &self->state;
    if (!need_keys(self))
        return false;
    if (!state->has_read)
        return words_fail(&self->in, "there has been no 'read'");
    if (mask & ~low_bits(state->samples))
        return words_fail(&self->in, "this needs %d clocks of the last read, which had %u",
                          MAX_SAMPLES - __builtin_clzll(mask), state->samples);
    expect->kind = EXPECT_READ;
    expect->read = value;
    expect->read_mask = mask;
    expect->read_kd1 = state->kd1_sample;
    return true;
}

static bool expect_keys(compiler *self, expectation *expect) {
    unsigned kd1 = self->state.kd1_sample;
    lc75_bits keys = {0};
    return (words_done(&self->in) || names_set(&self->in, "KD", KEY_COUNT, &keys)) &&
           expect_samples(self, expect, keys.word[0] << kd1, low_bits(KEY_COUNT) << kd1);
}

static bool expect_sa(compiler *self, expectation *expect) {
    uint64_t sa = UINT64_C(1) << (self->state.kd1_sample + KEY_COUNT);
    bool level = false;
    return words_level(&self->in, &level) && expect_samples(self, expect, level ? sa : 0, sa);
}

static bool expect_read(compiler *self, expectation *expect) {
    words *in = &self->in;
    uint64_t value = 0, mask = 0;
    unsigned count = 0;
    do {
        const char *word = words_peek(in);
        if (!*word || word[strspn(word, "01xX_")])
            return words_expected(in, "the samples of DO as 0, 1 or x");
        for (words_take(in); *word; word++) {
            if (*word == '_')
                continue;
            if (count == MAX_SAMPLES)
                return words_fail(in, "only the first %d samples can be named", MAX_SAMPLES);
            value = with_bit(value, count, *word == '1');
            mask = with_bit(mask, count++, *word == '0' || *word == '1');
        }
    } while (!words_done(in));
    if (!mask)
        return words_fail(in, "this expects nothing: every sample is x");
    return expect_samples(self, expect, value, mask);
}

static bool expect_lit(compiler *self, expectation *expect) {
    expect->kind = EXPECT_LIT;
    return words_done(&self->in) ||
           names_set(&self->in, "D", self->vec->chip->display_bits, &expect->regs.display);
}

static bool expect_bias(compiler *self, expectation *expect) {
    if (!self->vec->chip->commons)
        return words_fail(&self->in, "the %s drives no LCD", self->vec->chip->part);
    expect->kind = EXPECT_BIAS;
    expect->number = words_accept(&self->in, "1/3")      ? 3
                     : words_accept(&self->in, "1/2")    ? 2
                     : words_accept(&self->in, "static") ? 1
                                                         : 0;
    return expect->number || words_expected(&self->in, "1/2, 1/3 or 'static'");
}

static bool take_whole_t(words *in, unsigned low, unsigned high, unsigned *out) {
    span time;
    if (!words_span(in, &time))
        return false;
    if (time.ps || time.micro_t % MICRO_T || time.micro_t < low * MICRO_T ||
        time.micro_t > high * MICRO_T)
        return words_fail(in, "this must be a whole number of T, from %uT to %uT", low, high);
    *out = (unsigned)(time.micro_t / MICRO_T);
    return true;
}

static bool expect_on_time(compiler *self, expectation *expect) {
    if (!self->vec->chip->grids)
        return words_fail(&self->in, "the %s has no grids", self->vec->chip->part);
    if (!words_accept(&self->in, "time"))
        return words_expected(&self->in, "'on time'");
    expect->kind = EXPECT_ON_TIME;
    return take_whole_t(&self->in, 0, LONGEST_ON_T, &expect->number);
}

static bool expect_frame(compiler *self, expectation *expect) {
    expect->kind = EXPECT_FRAME;
    return take_whole_t(&self->in, 1, LONGEST_FRAME_T, &expect->number);
}

static const struct {
    const char *name;
    bool (*parse)(compiler *self, expectation *expect);
    bool watches_glass;
} subjects[] = {{"lit", expect_lit, true},
                {"bias", expect_bias, true},
                {"on", expect_on_time, true},
                {"frame", expect_frame, true},
                {"keys", expect_keys, false},
                {"sa", expect_sa, false},
                {"read", expect_read, false},
                {"display", expect_registers, false},
                {"control", expect_registers, false},
                {"undefined", expect_undefined, false}};

static bool take_subject(compiler *self, expectation *expect, span *duration) {
    for (size_t i = 0; i < COUNT_OF(subjects); i++) {
        if (!words_accept(&self->in, subjects[i].name))
            continue;
        if (!subjects[i].parse(self, expect))
            return false;
        if (!subjects[i].watches_glass)
            return true;
        self->unfixed_line = self->in.line;
        const lc75_chip *chip = self->vec->chip;
        uint64_t frame = chip->vfd ? chip->grids * chip->vfd->digit_ticks : chip->lcd->frame_ticks;
        return spend_time(self, (span){.micro_t = frame * MICRO_T});
    }
    return expect_pins(self, expect, duration);
}

bool compile_expect(compiler *self) {
    words *in = &self->in;
    expectation expect = {0};
    step next = {.kind = STEP_EXPECT};
    if (++self->expectations > VECTOR_MAX_EXPECTATIONS)
        return words_fail(in, "the vector has more than the limit of %d expectations",
                          VECTOR_MAX_EXPECTATIONS);
    expect.assumed = !strcasecmp(in->word[in->count - 1], "assumed");
    in->count -= expect.assumed;
    if (!take_subject(self, &expect, &next.time))
        return false;
    emit_step(self, next, &expect, sizeof expect);
    return true;
}
