/* The modes that a chip's control word selects. */
#include "sweep/script.h"

static void add_value(mode_factor *factor, uint64_t value, bool hiding) {
    factor->hiding |= (unsigned)hiding << factor->count;
    factor->value[factor->count++] = value;
}

/* With `most`, the plain code is the one that selects most; else it is 0. */
static mode_factor of_choice(const char *name, const lc75_choice *choice, bool most, bool hides) {
    mode_factor factor = {name, .bits = low_bits(choice->width) << choice->shift};
    unsigned codes = modes_last_code(choice) + 1, plain = 0;
    for (unsigned code = 0; most && code < codes; code++)
        plain = choice->value[code] > choice->value[plain] ? code : plain;
    for (unsigned i = 0; i < codes; i++) {
        unsigned code = (plain + i) % codes;
        add_value(&factor, modes_with(choice, 0, code), hides && choice->value[code]);
    }
    return factor;
}

static unsigned lcd_factors(const lc75_chip *chip, mode_factor *factors) {
    const lc75_lcd_drive *lcd = chip->lcd;
    uint64_t idle = modes_idle_bits(chip), taken = 0;
    const mode_factor all[] = {
        of_choice("duty", &lcd->commons, true, false),
        of_choice("bias", &lcd->bias, true, false),
        of_choice("segments off", &lcd->segments_off, false, true),
        of_choice("sleep", &lcd->asleep, false, true),
        of_choice("ports", &lcd->ports, false, false),
        chip->keys ? of_choice("key pins", &chip->keys->as_segments, false, false)
                   : (mode_factor){0},
        {"other control bits", idle, {0, idle}, 2, 0},
    };
    unsigned count = 0;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].bits & ~taken)
            factors[count++] = all[i];
        taken |= all[i].bits;
    }
    return count;
}

static unsigned vfd_factors(const lc75_chip *chip, mode_factor *factors) {
    const lc75_vfd_drive *vfd = chip->vfd;
    unsigned unused = (unsigned)low_bits(vfd->dimmer->width);
    const unsigned levels[] = {vfd->max_dimmer * 2 / 3, 0, 1, vfd->max_dimmer, unused - 1};
    factors[0] = (mode_factor){"dimmer", .bits = lc75_field_set(vfd->dimmer, 0, unused)};
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        add_value(&factors[0], lc75_field_set(vfd->dimmer, 0, levels[i]), levels[i] <= 1);
    factors[1] =
        (mode_factor){"digits", .bits = low_bits(vfd->digits->width) << vfd->digits->shift};
    for (unsigned digits = vfd->min_digits; digits <= chip->grids; digits++)
        add_value(&factors[1], lc75_field_set(vfd->digits, 0, digits), false);
    return 2;
}

unsigned script_factors(const lc75_chip *chip, mode_factor factors[MAX_MODE_FACTORS]) {
    return chip->vfd ? vfd_factors(chip, factors) : lcd_factors(chip, factors);
}

uint64_t script_plain_mode(const lc75_chip *chip) {
    mode_factor factors[MAX_MODE_FACTORS];
    uint64_t control = 0;
    for (unsigned i = script_factors(chip, factors); i-- > 0;)
        control = mode_set(&factors[i], control, 0);
    return control;
}

static uint64_t with_last(const lc75_choice *choice, uint64_t control) {
    return modes_with(choice, control, modes_last_code(choice));
}

uint64_t script_open_mode(const lc75_chip *chip) {
    uint64_t plain = script_plain_mode(chip);
    if (chip->vfd)
        return lc75_field_set(chip->vfd->digits, plain, chip->grids);
    return chip->keys ? with_last(&chip->keys->as_segments, plain) : plain;
}

uint64_t script_port_mode(const lc75_chip *chip) {
    uint64_t plain = script_plain_mode(chip);
    return chip->lcd ? with_last(&chip->lcd->ports, plain) : plain;
}
