#include "types/waiver.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "util/base.h"

/* In the order of their bits. */
static const struct {
    const char *name, *effect;
} FEATURES[] = {
    {"half-bias", "where DR selects 1/2 bias, 1/3 bias will do"},
    {"third-bias", "where DR selects 1/3 bias, 1/2 bias will do"},
    {"static", "the display is not judged in static drive"},
    {"half-duty", "the display is not judged at 1/2 duty"},
    {"waveform", "the glass must look right, but the frame may have any order and length"},
    {"segments-off", "the segments are not judged while SC is 1"},
    {"sleep", "the glass and the key scan are not judged in sleep or power saving"},
    {"ports", "a pin is not judged while it is a port"},
    {"power-on-reset", "the display and the key scan may start before every frame is written"},
    {"keys", "no key is pressed, and KS and DO are not judged"},
    {"key-segments", "the shared pins and the key scan are not judged while K0 or K1 is 1"},
    {"open-drain", "DO may be driven high"},
    {"dimmer", "a digit may be on for any part of its time"},
};

const char *waiver_name(unsigned feature) { return FEATURES[__builtin_ctz(feature)].name; }
const char *waiver_effect(unsigned feature) { return FEATURES[__builtin_ctz(feature)].effect; }

/* Can the control data choose this value, among others? */
static bool selects(const lc75_choice *choice, unsigned value) {
    return choice->width && memchr(choice->value, (int)value, 1U << choice->width);
}

static unsigned lcd_features(const lc75_lcd_drive *lcd) {
    bool two_biases = selects(&lcd->bias, 2) && selects(&lcd->bias, 3);
    return WAIVE_WAVEFORM | (two_biases ? WAIVE_HALF_BIAS | WAIVE_THIRD_BIAS : 0) |
           (selects(&lcd->commons, 1) ? WAIVE_STATIC : 0) |
           (selects(&lcd->commons, 2) ? WAIVE_HALF_DUTY : 0) |
           (lcd->segments_off.width ? WAIVE_SEGMENTS_OFF : 0) |
           (lcd->asleep.width ? WAIVE_SLEEP : 0) | (lcd->ports.width ? WAIVE_PORTS : 0);
}

unsigned waiver_offered(const lc75_chip *chip) {
    return (chip->lcd ? lcd_features(chip->lcd) : WAIVE_DIMMER) |
           (chip->power_on_reset ? WAIVE_POWER_ON_RESET : 0) |
           (chip->keys ? WAIVE_KEYS | WAIVE_KEY_SEGMENTS | WAIVE_OPEN_DRAIN : 0);
}

static unsigned feature_named(const char *name, size_t length) {
    for (unsigned i = 0; i < COUNT_OF(FEATURES); i++)
        if (strlen(FEATURES[i].name) == length && !strncasecmp(name, FEATURES[i].name, length))
            return 1U << i;
    return 0;
}

bool waiver_add(unsigned *waived, const lc75_chip *chip, const char *names, const char *file,
                unsigned line, diag *error) {
    static const char BETWEEN[] = ", \t";
    unsigned offered = waiver_offered(chip);
    const char *name = names + strspn(names, BETWEEN);
    size_t length = strcspn(name, BETWEEN);
    while (feature_named(name, length) & offered) {
        *waived |= feature_named(name, length);
        name += length + strspn(name + length, BETWEEN);
        length = strcspn(name, BETWEEN);
        if (!length)
            return true;
    }
    char list[256] = "";
    for (unsigned rest = offered; rest; rest &= rest - 1) {
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "", waiver_name(rest));
    }
    return diag_set(error, file, line, "cannot waive '%.*s': the features of the %s are %s",
                    (int)min_u64(length, 40), name, chip->part, list);
}
