/* One output pin of a chip, by its datasheet name. */
#ifndef TYPES_PIN_H
#define TYPES_PIN_H

#include "lc75.h"

typedef enum { PIN_NONE, PIN_COM, PIN_GRID, PIN_SEGMENT, PIN_KS, PIN_DO, PIN_KINDS } pin_kind;

typedef struct {
    pin_kind kind;
    unsigned index; /* from 0 */
} chip_pin;

typedef struct {
    char text[16];
} pin_text;

enum { PIN_UNDEFINED = -1 };

unsigned pin_count(const lc75_chip *chip, pin_kind kind);
/* An LCD pin, which is on one of four rails. */
bool pin_has_rails(const lc75_chip *chip, pin_kind kind);
pin_text pin_name(chip_pin pin);
/* The pin whose name starts `text`, or PIN_NONE. */
chip_pin pin_find(const lc75_chip *chip, const char *text);

/* The pins of one kind. A pin without rails has its level in both words. */
typedef struct {
    uint64_t msb, lsb;
} pin_bits;

pin_bits pin_bits_of(const lc75_outputs *out, pin_kind kind);
/* 0 to 3, where a high logic level is 3, or PIN_UNDEFINED. */
int pin_level(chip_pin pin, const lc75_outputs *out, const lc75_outputs *known);

#endif
