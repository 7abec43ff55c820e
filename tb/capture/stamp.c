#include "capture/stamp.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

enum { MAX_DIGITS = 64, MAX_SECOND_DIGITS = 15, PS_DIGITS = 12 };

stamp stamp_of_sample(uint64_t sample, uint64_t rate) {
    double ps = (double)(sample % rate) * ((double)PS_S / (double)rate);
    return (stamp){(int64_t)min_u64(sample / rate, INT64_MAX / 2),
                   min_u64((ps_t)llround(ps), PS_S - 1)};
}

stamp stamp_negated(stamp time) {
    return time.ps ? (stamp){-time.seconds - 1, PS_S - time.ps} : (stamp){-time.seconds, 0};
}

bool stamp_unit(const char *text, int *exponent) {
    static const struct {
        const char *name;
        int exponent;
    } units[] = {{"s", 0},        {"sec", 0},           {"second", 0},
                 {"seconds", 0},  {"ms", -3},           {"us", -6},
                 {"\u00B5s", -6}, {"\u03BCs", -6},      {"milliseconds", -3},
                 {"ns", -9},      {"microseconds", -6}, {"nanoseconds", -9},
                 {"ps", -12},     {"fs", -15},          {"picoseconds", -12}};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (!strcasecmp(text, units[i].name)) {
            *exponent = units[i].exponent;
            return true;
        }
    }
    return false;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* The spaces, plain and no-break, and the apostrophe that may group digits. */
static const char *skip_grouping(const char *text) {
    for (;;) {
        if (*text == ' ' || *text == '\'')
            text++;
        else if (*text == '\xC2' && text[1] == '\xA0')
            text += 2;
        else if (*text == '\xE2' && text[1] == '\x80' && text[2] == '\xAF')
            text += 3;
        else
            return text;
    }
}

typedef struct {
    uint8_t digits[MAX_DIGITS];
    int count, point; /* `point` digits come before the decimal mark */
} decimal;

/* Of "1,234.5" or "1.234,5" the later mark is the decimal one. The same mark twice is refused:
 * that is what a spreadsheet leaves after it took a decimal mark for a grouping one. */
static const char *read_decimal(const char *text, decimal *out) {
    char mark = 0;
    bool grouped = false;
    out->count = 0;
    for (;; text++) {
        if (!is_digit(*text))
            text = skip_grouping(text);
        if (is_digit(*text) && out->count < MAX_DIGITS) {
            out->digits[out->count++] = (uint8_t)(*text - '0');
        } else if (*text == '.' || *text == ',') {
            if (*text == mark || grouped)
                return NULL;
            grouped = mark != 0;
            mark = *text;
            out->point = out->count;
        } else {
            break;
        }
    }
    if (!mark)
        out->point = out->count;
    return out->count ? text : NULL;
}

static unsigned digit_at(const decimal *number, int index) {
    return index >= 0 && index < number->count ? number->digits[index] : 0;
}

static bool to_stamp(const decimal *number, int exponent, stamp *out) {
    int point = number->point + exponent;
    if (point > MAX_SECOND_DIGITS)
        return false;
    *out = (stamp){0};
    for (int i = 0; i < point; i++)
        out->seconds = out->seconds * 10 + digit_at(number, i);
    for (int i = 0; i < PS_DIGITS; i++)
        out->ps = out->ps * 10 + digit_at(number, point + i);
    if (digit_at(number, point + PS_DIGITS) >= 5 && ++out->ps == PS_S)
        *out = (stamp){out->seconds + 1, 0};
    return true;
}

static bool parse_number(const char *text, int exponent, stamp *out) {
    bool minus_sign = !strncmp(text, "\u2212", 3);
    bool negative = minus_sign || *text == '-';
    text += minus_sign ? 3 : *text == '-' || *text == '+';
    decimal number;
    if (!(text = read_decimal(text, &number)))
        return false;
    long power = 0;
    if (*text == 'e' || *text == 'E') {
        char *end = NULL;
        power = strtol(text + 1, &end, 10);
        if (end == text + 1 || power < -99 || power > 99)
            return false;
        text = skip_grouping(end);
    }
    if ((*text && !stamp_unit(text, &exponent)) || !to_stamp(&number, exponent + (int)power, out))
        return false;
    if (negative)
        *out = stamp_negated(*out);
    return true;
}

static bool parse_iso(const char *text, stamp *out) {
    struct tm date = {0}, zone = {0};
    text = strptime(text, "%Y-%m-%d", &date);
    if (!text || (toupper((unsigned char)*text) != 'T' && *text != ' '))
        return false;
    decimal seconds;
    if (!(text = strptime(text + 1, "%H:%M:", &date)) || !(text = read_decimal(text, &seconds)) ||
        !to_stamp(&seconds, 0, out))
        return false;
    if (*text && (!(text = strptime(text, "%z", &zone)) || *text))
        return false;
    out->seconds += timegm(&date) - zone.tm_gmtoff;
    return true;
}

bool stamp_parse(const char *text, int exponent, stamp *out) {
    return parse_number(text, exponent, out) || parse_iso(text, out);
}
