#include "vector/numbered.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool names_at(const words *in, const char *prefix) {
    const char *word = words_peek(in);
    size_t length = strlen(prefix);
    return !strncasecmp(word, prefix, length) && isdigit((unsigned char)word[length]);
}

/* Reads a number after an optional prefix, and moves on only if there is one. */
static bool scan_name(const char **text, const char *prefix, unsigned *number) {
    size_t length = strlen(prefix);
    const char *digits = *text + (strncasecmp(*text, prefix, length) ? 0 : length);
    if (!isdigit((unsigned char)*digits))
        return false;
    char *end = NULL;
    *number = (unsigned)min_u64(strtoull(digits, &end, 10), UINT32_MAX);
    *text = end;
    return true;
}

static bool scan_range(const char *text, const char *prefix, name_range *out, unsigned *last) {
    if (!scan_name(&text, prefix, &out->first))
        return false;
    *last = out->first;
    out->stride = 1;
    if (*text != '-')
        return !*text;
    text++;
    if (!scan_name(&text, prefix, last))
        return false;
    if (*text != '/')
        return !*text;
    text++;
    return scan_name(&text, "", &out->stride) && out->stride > 0 && !*text;
}

bool names_range(words *in, const char *prefix, unsigned low, unsigned high, name_range *out) {
    unsigned last = 0;
    if (!scan_range(words_peek(in), prefix, out, &last) || out->first < low || last > high ||
        last < out->first) {
        char wanted[96];
        snprintf(wanted, sizeof wanted, "a name or a rising range within %s%u-%s%u", prefix, low,
                 prefix, high);
        return words_expected(in, wanted);
    }
    out->count = (last - out->first) / out->stride + 1;
    words_take(in);
    return true;
}

bool names_values(words *in, unsigned count, unsigned highest, uint8_t *values) {
    unsigned given = 0;
    bool valid = true;
    for (const char *digit = words_peek(in); *digit && valid; digit++) {
        if (*digit == '_')
            continue;
        valid = given < count && *digit >= '0' && *digit <= '0' + (int)highest;
        if (valid)
            values[given++] = (uint8_t)(*digit - '0');
    }
    if (!valid || (given != 1 && given != count)) {
        char wanted[96];
        snprintf(wanted, sizeof wanted, count > 1 ? "%s for all, or %u such digits" : "%s",
                 highest == 1 ? "0 or 1" : "a rail from 0 to 3", count);
        return words_expected(in, wanted);
    }
    memset(values + given, values[0], count - given);
    words_take(in);
    return true;
}

static bool add_to_set(words *in, const char *prefix, unsigned count, bool value, lc75_bits *set) {
    name_range range = {1, 1, count};
    if (words_accept(in, "none"))
        return true;
    if (!words_accept(in, "all")) {
        if (!names_at(in, prefix)) {
            char wanted[96];
            snprintf(wanted, sizeof wanted, "%s1 to %s%u, a range, 'all' or 'none'", prefix, prefix,
                     count);
            return words_expected(in, wanted);
        }
        if (!names_range(in, prefix, 1, count, &range))
            return false;
    }
    for (unsigned i = 0; i < range.count; i++)
        lc75_set_bit(set, range_member(&range, i) - 1, value);
    return true;
}

bool names_set(words *in, const char *prefix, unsigned count, lc75_bits *out) {
    bool value = true;
    *out = (lc75_bits){0};
    while (add_to_set(in, prefix, count, value, out)) {
        if (words_done(in))
            return true;
        value = value && !words_accept(in, "except");
    }
    return false;
}

static bool assign_display(words *in, const lc75_chip *chip, lc75_registers *data,
                           lc75_registers *named) {
    name_range range = {1, 1, chip->display_bits};
    uint8_t values[LC75_MAX_DISPLAY_BITS] = {0};
    if (!words_accept(in, "all") && !names_range(in, "D", 1, chip->display_bits, &range))
        return false;
    if (!names_values(in, range.count, 1, values))
        return false;
    for (unsigned i = 0; i < range.count; i++) {
        lc75_set_bit(&data->display, range_member(&range, i) - 1, values[i]);
        lc75_set_bit(&named->display, range_member(&range, i) - 1, true);
    }
    return true;
}

static void assign_field(const lc75_field *field, unsigned value, lc75_registers *data,
                         lc75_registers *named) {
    data->control = lc75_field_set(field, data->control, value);
    named->control |= low_bits(field->width) << field->shift;
}

/* P1 is a field of its own, and DM1 is a bit of one. A width of 0 means neither. */
static lc75_field control_bit(const lc75_chip *chip, const char *prefix, unsigned number) {
    char name[24];
    snprintf(name, sizeof name, "%s%u", prefix, number);
    const lc75_field *field = lc75_field_find(chip, name);
    if (field)
        return *field;
    field = lc75_field_find(chip, prefix);
    if (!field || field->width == 1 || number >= field->width)
        return (lc75_field){0};
    return (lc75_field){field->name, (uint8_t)(field->shift + number), 1};
}

static bool unknown_field(words *in, const lc75_chip *chip) {
    char wanted[200];
    int used = snprintf(wanted, sizeof wanted, "data of the %s (D1 to D%u, all", chip->part,
                        chip->display_bits);
    for (unsigned i = 0; i < chip->field_count; i++)
        used += snprintf(wanted + used, sizeof wanted - (size_t)used, ", %s", chip->fields[i].name);
    snprintf(wanted + used, sizeof wanted - (size_t)used, ")");
    return words_expected(in, wanted);
}

static bool assign_control_bits(words *in, const lc75_chip *chip, lc75_registers *data,
                                lc75_registers *named) {
    char prefix[8] = {0};
    for (size_t i = 0; i < sizeof prefix - 1 && isalpha((unsigned char)words_peek(in)[i]); i++)
        prefix[i] = (char)toupper((unsigned char)words_peek(in)[i]);
    unsigned count = 0;
    while (control_bit(chip, prefix, count).width)
        count++;
    if (!count || !names_at(in, prefix))
        return unknown_field(in, chip);
    name_range range = {0};
    uint8_t values[64] = {0};
    if (!names_range(in, prefix, 0, count - 1, &range) || !names_values(in, range.count, 1, values))
        return false;
    for (unsigned i = 0; i < range.count; i++) {
        lc75_field bit = control_bit(chip, prefix, range_member(&range, i));
        assign_field(&bit, values[i], data, named);
    }
    return true;
}

bool names_assign(words *in, const lc75_chip *chip, lc75_registers *data, lc75_registers *named) {
    if (names_at(in, "D") || !strcasecmp(words_peek(in), "all"))
        return assign_display(in, chip, data, named);
    const lc75_field *field = lc75_field_find(chip, words_peek(in));
    if (!field)
        return assign_control_bits(in, chip, data, named);
    words_take(in);
    unsigned value = 0;
    if (!words_number(in, field->name, 0, (unsigned)low_bits(field->width), &value))
        return false;
    assign_field(field, value, data, named);
    return true;
}
