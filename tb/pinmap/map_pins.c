#include "pinmap/map_pins.h"

#include <glib.h>

#include "types/chip_names.h"

unsigned pin_width(const lc75_chip *chip, pin_id pin) {
    unsigned keys = chip->keys != NULL;
    switch (pin) {
    case PIN_KI:
        return LC75_KI_LINES * keys;
    case PIN_KD:
        return LC75_KI_LINES * LC75_KS_LINES * keys;
    case PIN_ADDRESS:
        return PINS_ADDRESS_BITS;
    case PIN_KS:
        return LC75_KS_LINES * keys;
    case PIN_CONTROL:
        return chip->control_pin != NULL;
    case PIN_DOUT:
    case PIN_DOUT_EN:
        return keys;
    case PIN_SEG_MSB:
    case PIN_SEG_EN:
        return chip->segments;
    case PIN_SEG_LSB:
        return chip->commons ? chip->segments : 0;
    case PIN_COM_MSB:
    case PIN_COM_LSB:
    case PIN_COM_EN:
        return chip->commons;
    case PIN_GRID:
        return chip->grids;
    case PIN_DISPLAY:
    case PIN_LIT:
        return chip->display_bits;
    default:
        return pin >= PIN_CLK;
    }
}

const char *pin_port_name(const lc75_chip *chip, pin_id pin) {
    static const char *const names[PIN_COUNT] = {
        [PIN_CLK] = "clk",         [PIN_RST] = "rst",         [PIN_OSC_EN] = "osc_en",
        [PIN_OSC] = "osc",         [PIN_CE] = "ce",           [PIN_CL] = "cl",
        [PIN_DI] = "di",           [PIN_KI] = "ki",           [PIN_SEG_MSB] = "seg_msb",
        [PIN_SEG_LSB] = "seg_lsb", [PIN_COM_MSB] = "com_msb", [PIN_COM_LSB] = "com_lsb",
        [PIN_GRID] = "grid",       [PIN_KS] = "ks",           [PIN_DOUT] = "dout",
        [PIN_DOUT_EN] = "dout_en", [PIN_DISPLAY] = "display", [PIN_KD] = "kd",
        [PIN_ADDRESS] = "address", [PIN_SEG_EN] = "seg_en",   [PIN_COM_EN] = "com_en",
        [PIN_LIT] = "lit",         [PIN_BLANK] = "blank"};
    if (pin == PIN_CONTROL && chip->control_pin)
        return g_intern_string(chip_control_port(chip).text);
    return pin == PIN_SEG_MSB && chip->grids ? "seg" : names[pin];
}

const char *pin_letters(pin_id pin) {
    static const char *const letters[PIN_COUNT] = {
        [PIN_KI] = "KI", [PIN_SEG_MSB] = "S", [PIN_COM_MSB] = "COM", [PIN_GRID] = "G",
        [PIN_KS] = "KS", [PIN_DISPLAY] = "D", [PIN_KD] = "KD"};
    return letters[pin];
}

pin_id pin_of_port_name(const lc75_chip *chip, const char *name) {
    for (pin_id pin = PIN_CLK; pin < PIN_COUNT; pin++)
        if (pin_width(chip, pin) && strcasecmp(name, pin_port_name(chip, pin)) == 0)
            return pin;
    return PIN_NONE;
}

/* "COM2" is PIN_COM_MSB with index 1. */
static pin_bit numbered(const lc75_chip *chip, const char *name) {
    size_t letters = strcspn(name, "0123456789");
    char *end;
    unsigned long number = strtoul(name + letters, &end, 10);
    for (pin_id pin = PIN_CLK; pin < PIN_COUNT && !*end; pin++)
        if (pin_letters(pin) && strlen(pin_letters(pin)) == letters &&
            strncasecmp(name, pin_letters(pin), letters) == 0 && number >= 1 &&
            number <= pin_width(chip, pin))
            return (pin_bit){(uint8_t)pin, false, (uint16_t)(number - 1)};
    return (pin_bit){0};
}

/* With `rails`, an LCD pin gives both of its bits. */
static void fill(const lc75_chip *chip, pin_id pin, bool rails, int first, int last,
                 pin_bits *out) {
    rails = rails && chip->commons && (pin == PIN_SEG_MSB || pin == PIN_COM_MSB);
    int step = first < last ? -1 : 1;
    out->count = 0;
    for (int index = last; index != first + step; index += step) {
        if (rails)
            out->bits[out->count++] = (pin_bit){(uint8_t)(pin + 1), false, (uint16_t)index};
        out->bits[out->count++] = (pin_bit){(uint8_t)pin, false, (uint16_t)index};
    }
}

bool pins_between(const lc75_chip *chip, const char *first, const char *last, pin_bits *out) {
    pin_bit from = numbered(chip, first), to = numbered(chip, last);
    if (from.pin == PIN_NONE || from.pin != to.pin)
        return false;
    fill(chip, from.pin, true, from.index, to.index, out);
    return true;
}

bool pins_named(const lc75_chip *chip, const char *name, pin_bits *out) {
    pin_id pin = pin_of_port_name(chip, name);
    bool packed = pin == PIN_NONE && chip->commons;
    if (packed && strcasecmp(name, "seg") == 0)
        pin = PIN_SEG_MSB;
    if (packed && strcasecmp(name, "com") == 0)
        pin = PIN_COM_MSB;
    if (pin == PIN_NONE)
        return pins_between(chip, name, name, out);
    fill(chip, pin, packed, (int)pin_width(chip, pin) - 1, 0, out);
    return true;
}

bool pins_are_rails(const pin_bits *pins) {
    for (unsigned i = 0; i + 1 < pins->count; i += 2) {
        pin_bit lsb = pins->bits[i], msb = pins->bits[i + 1];
        if ((msb.pin != PIN_SEG_MSB && msb.pin != PIN_COM_MSB) || lsb.pin != msb.pin + 1 ||
            lsb.index != msb.index)
            return false;
    }
    return pins->count % 2 == 0;
}
