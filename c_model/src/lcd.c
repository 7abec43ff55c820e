/* The common and segment drivers of the LCD chips. */
#include "internal.h"

/* Packs bits 0, n, 2n and so on of a word, by halving the gaps between them. */
static inline uint64_t every_nth(uint64_t bits, unsigned n) {
    static const uint64_t masks[][6] = {{0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F,
                                         0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0xFFFFFFFF},
                                        {0x1249249249249249, 0x10C30C30C30C30C3, 0x100F00F00F00F00F,
                                         0x001F0000FF0000FF, 0x001F00000000FFFF, 0x1FFFFF},
                                        {0x1111111111111111, 0x0303030303030303, 0x000F000F000F000F,
                                         0x000000FF000000FF, 0xFFFF, 0xFFFF}};
    if (n == 1)
        return bits;
    bits &= masks[n - 2][0];
    for (unsigned step = 0; step < 5; step++)
        bits = (bits | bits >> ((n - 1) << step)) & masks[n - 2][step + 1];
    return bits;
}

/* The COM under which a pin's nth D bit is. */
static unsigned com_of(const lc75 *model, unsigned nth) {
    return chip_of(model)->lcd->commons_reversed ? model->lcd.commons - 1U - nth : nth;
}

/* How many pins a frame feeds, from `pin` on. */
static unsigned pins_fed(const lc75 *model, const lc75_frame *frame, unsigned pin) {
    return at_most(frame->count / (unsigned)model->lcd.commons, model->chip->segments - pin);
}

static void fill_planes(lc75 *model, unsigned first, unsigned pin, unsigned pins) {
    unsigned commons = model->lcd.commons;
    while (pins > 0) {
        unsigned count = at_most(pins, PIECE_BITS / commons);
        uint64_t value = get_bits(model->regs.display.word, first, count * commons);
        uint64_t known = get_bits(model->regs_known.display.word, first, count * commons);
        for (unsigned nth = 0; nth < commons; nth++) {
            lc75_word *plane = &model->plane[com_of(model, nth)];
            put_bits(&plane->value, pin, count, every_nth(value >> nth, commons));
            put_bits(&plane->known, pin, count, every_nth(known >> nth, commons));
        }
        first += count * commons;
        pin += count;
        pins -= count;
    }
}

static uint64_t all_if_set(unsigned value) { return value ? ALL_PINS : 0; }
static uint64_t all_unless_third(unsigned bias) { return all_if_set(bias != 3); }

static void decode_control(lc75 *model, const lc75_lcd_drive *drive) {
    lc75_lcd *lcd = &model->lcd;
    lcd->asleep = lc75_choose_word(model, &drive->asleep, all_if_set);
    lcd->segments_off = lc75_choose_word(model, &drive->segments_off, all_if_set);
    lcd->half_bias = lc75_choose_word(model, &drive->bias, all_unless_third);
    lcd->ports = lc75_choose_word(model, &drive->ports, low_bits);
    lcd->key_pins = word_of(0);
    lcd->duty_known = !lc75_choice_code(&drive->commons, ~model->regs_known.control);
    lcd->commons = (uint8_t)lc75_choose(&drive->commons, model->regs.control);
    for (lcd->half_shift = 0; (2U * lcd->commons << lcd->half_shift) < drive->frame_ticks;)
        lcd->half_shift++;
}

void lc75_lcd_decode(lc75 *model, unsigned changed_frames) {
    const lc75_chip *chip = chip_of(model);
    unsigned commons_before = model->lcd.commons, pin = 0;
    decode_control(model, chip->lcd);
    if (model->lcd.commons != commons_before) {
        changed_frames = ~0U;
        for (unsigned com = 0; com < chip->commons; com++)
            model->plane[com] = word_of(ALL_PINS); /* as a pin that no frame feeds stays */
    }
    for (unsigned i = 0; i < chip->frame_count; i++) {
        unsigned pins = pins_fed(model, &chip->frames[i], pin);
        if (changed_frames >> i & 1)
            fill_planes(model, chip->frames[i].first, pin, pins);
        pin += pins;
    }
}

static bool is_stopped(const lc75_lcd *lcd) { return lcd->blanked || lcd->asleep.value; }

void lc75_lcd_blank(lc75 *model, bool blanked) {
    model->lcd.blanked = blanked;
    if (is_stopped(&model->lcd))
        model->phase = 0;
}

uint64_t lc75_lcd_next_change(const lc75 *model) {
    unsigned half = 1U << model->lcd.half_shift;
    return is_stopped(&model->lcd) ? LC75_NEVER : half - (model->phase & (half - 1));
}

bool lc75_lcd_advance(lc75 *model, uint64_t ticks) {
    if (is_stopped(&model->lcd))
        return false;
    bool new_half = ticks >= lc75_lcd_next_change(model);
    unsigned frame = 2U * model->lcd.commons << model->lcd.half_shift;
    unsigned phase = model->phase + (unsigned)(ticks < frame ? ticks : ticks % frame);
    model->phase = (uint16_t)(phase < frame ? phase : phase - frame);
    return new_half;
}

/* A rail is {msb, lsb}. The second half's rail is 3 minus the first's, so both bits flip. */
typedef struct {
    lc75_word msb, lsb;
} rails;

static rails alternate(rails first_half, bool second_half) {
    return second_half ? (rails){word_not(first_half.msb), word_not(first_half.lsb)} : first_half;
}

static rails only(rails pins, lc75_word mask) {
    return (rails){word_and(pins.msb, mask), word_and(pins.lsb, mask)};
}

/* In the first half a lit segment is on rail 0, and a dark one on 2, or on 3 at 1/2 bias. */
static rails segment_rails(const lc75 *model, unsigned com, bool second_half) {
    const lc75_lcd *lcd = &model->lcd;
    lc75_word dark = word_or(word_not(model->plane[com]), lcd->segments_off);
    lc75_word driven = word_not(word_or(lcd->asleep, word_or(lcd->ports, lcd->key_pins)));
    rails pins =
        only(alternate((rails){dark, word_and(dark, lcd->half_bias)}, second_half), driven);
    lc75_word high_ports = word_and(lcd->ports, model->plane[com_of(model, 0)]);
    return (rails){word_or(pins.msb, high_ports), word_or(pins.lsb, high_ports)};
}

/* In the first half the selected COM is on rail 3, and the others on 1. */
static rails common_rails(const lc75_lcd *lcd, unsigned com, bool second_half) {
    uint64_t selected = lcd->commons == 1 ? ALL_PINS : UINT64_C(1) << com;
    rails pins = alternate((rails){word_of(selected), word_of(ALL_PINS)}, second_half);
    pins = only(pins, word_not(lcd->asleep));
    pins.msb.known &= lcd->asleep.known;
    return pins;
}

void lc75_lcd_outputs(const lc75 *model, lc75_outputs *out, lc75_outputs *known) {
    const lc75_lcd *lcd = &model->lcd;
    uint64_t segments = low_bits(model->chip->segments), commons = low_bits(model->chip->commons);
    uint64_t segments_known = segments, commons_known = commons;
    if (!lcd->blanked) {
        unsigned half = (unsigned)model->phase >> lcd->half_shift;
        uint64_t duty_known = lcd->duty_known ? ALL_PINS : 0;
        rails seg = segment_rails(model, half / 2, half % 2);
        rails com = common_rails(lcd, half / 2, half % 2);
        out->seg_msb = seg.msb.value & segments;
        out->seg_lsb = seg.lsb.value & segments;
        out->com_msb = (uint8_t)(com.msb.value & commons);
        out->com_lsb = (uint8_t)(com.lsb.value & commons);
        /* A pin is defined as a whole or not at all. */
        segments_known &= seg.msb.known & seg.lsb.known & duty_known;
        commons_known &= com.msb.known & com.lsb.known & duty_known;
    }
    known->seg_msb = known->seg_lsb = segments_known;
    known->com_msb = known->com_lsb = (uint8_t)commons_known;
}

void lc75_lcd_lit(const lc75 *model, lc75_cells *lit) {
    const lc75_chip *chip = model->chip;
    const lc75_lcd *lcd = &model->lcd;
    if (is_stopped(lcd) || lcd->segments_off.value)
        return;
    uint64_t glass = low_bits(chip->segments) & ~lcd->ports.value & ~lcd->key_pins.value;
    for (unsigned i = 0, pin = 0; i < chip->frame_count; i++) {
        unsigned pins = pins_fed(model, &chip->frames[i], pin);
        for (unsigned bit = 0; bit < pins * lcd->commons; bit++) {
            unsigned index = chip->frames[i].first + bit;
            bool on_glass = glass >> (pin + bit / lcd->commons) & 1;
            lc75_set_bit(&lit->bits, index, on_glass && lc75_bit(&model->regs.display, index));
        }
        pin += pins;
    }
    for (unsigned com = 0; com < lcd->commons; com++)
        lit->row[com] = model->plane[com].value & glass;
}
