/* A chip's pins as a pin map names them. */
#ifndef PINMAP_MAP_PINS_H
#define PINMAP_MAP_PINS_H

#include <stddef.h>

#include "lc75.h"

/* What can drive an input of the core, and then what an output of the core can show. */
typedef enum {
    PIN_NONE,
    PIN_ZERO,    /* a constant: inverted, it is 1 */
    PIN_SETTING, /* a bit of the --set values */
    PIN_CLK,
    PIN_RST,
    PIN_OSC_EN,
    PIN_OSC,
    PIN_CE,
    PIN_CL,
    PIN_DI,
    PIN_CONTROL,
    PIN_KI,
    PIN_KD,
    PIN_ADDRESS, /* of a scanned port */
    PIN_SEG_MSB, /* also the VFD's `seg` */
    PIN_SEG_LSB,
    PIN_COM_MSB,
    PIN_COM_LSB,
    PIN_SEG_EN,
    PIN_COM_EN,
    PIN_GRID,
    PIN_KS,
    PIN_DOUT,
    PIN_DOUT_EN,
    PIN_DISPLAY,
    PIN_LIT,
    PIN_BLANK,
    PIN_COUNT
} pin_id;

typedef struct {
    uint8_t pin; /* a pin_id */
    bool inverted;
    uint16_t index;
} pin_bit;

enum { PINS_MAX_BITS = 1024, PINS_ADDRESS_BITS = 16 };

/* Least significant first. */
typedef struct {
    unsigned count;
    pin_bit bits[PINS_MAX_BITS];
} pin_bits;

static inline bool pin_is_output(pin_id pin) { return pin >= PIN_SEG_MSB; }
/* True if a core with the standard ports has one of this name. */
static inline bool pin_is_standard(pin_id pin) {
    return pin >= PIN_CLK && pin <= PIN_DISPLAY && pin != PIN_OSC && pin != PIN_KD &&
           pin != PIN_ADDRESS && pin != PIN_SEG_EN && pin != PIN_COM_EN && pin != PIN_DOUT_EN;
}

/* 0 if the chip lacks it. */
unsigned pin_width(const lc75_chip *chip, pin_id pin);
const char *pin_port_name(const lc75_chip *chip, pin_id pin);
/* The datasheet's letters for a numbered pin, "KS", or NULL. */
const char *pin_letters(pin_id pin);
/* In any letter case. PIN_NONE if the chip has no such pin. */
pin_id pin_of_port_name(const lc75_chip *chip, const char *name);

/* All the bits of "ks", of the packed "seg", or of "COM2". False if there is no such name. */
bool pins_named(const lc75_chip *chip, const char *name, pin_bits *out);
/* "S22" to "S1". False unless both are numbered pins of one kind. */
bool pins_between(const lc75_chip *chip, const char *first, const char *last, pin_bits *out);
/* True if the bits are whole rails of LCD pins, which one wire each may then show. */
bool pins_are_rails(const pin_bits *pins);

#endif
