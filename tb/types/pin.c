#include "types/pin.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

unsigned pin_count(const lc75_chip *chip, pin_kind kind) {
    bool has_keys = chip->keys;
    const unsigned counts[PIN_KINDS] = {[PIN_COM] = chip->commons,
                                        [PIN_GRID] = chip->grids,
                                        [PIN_SEGMENT] = chip->segments,
                                        [PIN_KS] = has_keys ? LC75_KS_LINES : 0,
                                        [PIN_DO] = has_keys};
    return counts[kind];
}

bool pin_has_rails(const lc75_chip *chip, pin_kind kind) {
    return chip->lcd && (kind == PIN_COM || kind == PIN_SEGMENT);
}

pin_text pin_name(chip_pin pin) {
    static const char *const prefixes[PIN_KINDS] = {"", "COM", "G", "S", "KS", ""};
    pin_text name = {"DO"};
    if (pin.kind != PIN_DO)
        snprintf(name.text, sizeof name.text, "%s%u", prefixes[pin.kind], pin.index + 1);
    return name;
}

chip_pin pin_find(const lc75_chip *chip, const char *text) {
    for (chip_pin pin = {PIN_COM, 0}; pin.kind < PIN_KINDS; pin.kind++) {
        for (pin.index = 0; pin.index < pin_count(chip, pin.kind); pin.index++) {
            pin_text name = pin_name(pin);
            size_t length = strlen(name.text);
            if (strncmp(text, name.text, length) == 0 && !isalnum((unsigned char)text[length]))
                return pin;
        }
    }
    return (chip_pin){PIN_NONE, 0};
}

pin_bits pin_bits_of(const lc75_outputs *out, pin_kind kind) {
    switch (kind) {
    case PIN_COM:
        return (pin_bits){out->com_msb, out->com_lsb};
    case PIN_GRID:
        return (pin_bits){out->grid, out->grid};
    case PIN_SEGMENT:
        return (pin_bits){out->seg_msb, out->seg_lsb};
    case PIN_KS:
        return (pin_bits){out->ks, out->ks};
    case PIN_DO:
        return (pin_bits){out->dout, out->dout};
    default:
        return (pin_bits){0, 0};
    }
}

int pin_level(chip_pin pin, const lc75_outputs *out, const lc75_outputs *known) {
    if (!(pin_bits_of(known, pin.kind).msb >> pin.index & 1))
        return PIN_UNDEFINED;
    pin_bits bits = pin_bits_of(out, pin.kind);
    return (int)((bits.msb >> pin.index & 1) << 1 | (bits.lsb >> pin.index & 1));
}
