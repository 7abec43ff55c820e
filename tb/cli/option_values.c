#include "cli/option_values.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/units.h"

bool option_wants(diag *error, const char *what) {
    snprintf(error->text, sizeof error->text, "%s", what);
    return false;
}

bool option_flag(void *target, const char *value, diag *error) {
    (void)value, (void)error;
    *(bool *)target = true;
    return true;
}

bool option_text(void *target, const char *value, diag *error) {
    if (!*value)
        return option_wants(error, "a name");
    *(const char **)target = value;
    return true;
}

bool option_list(void *target, const char *value, diag *error) {
    if (!*value)
        return option_wants(error, "a name");
    argument_add(target, value);
    return true;
}

bool option_number(void *target, const char *value, diag *error) {
    bool hex = strncasecmp(value, "0x", 2) == 0;
    const char *digits = hex ? value + 2 : value;
    errno = 0;
    uint64_t number = strtoull(digits, NULL, hex ? 16 : 10);
    if (errno || !*digits || digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789")])
        return option_wants(error, "a whole number");
    *(uint64_t *)target = number;
    return true;
}

bool option_count(void *target, const char *value, diag *error) {
    if (!option_number(target, value, error) || *(uint64_t *)target == 0)
        return option_wants(error, "a whole number, at least 1");
    return true;
}

bool option_period(void *target, const char *value, diag *error) {
    uint64_t hz;
    if (!units_parse_frequency(value, &hz))
        return option_wants(error, "a frequency such as 25MHz or 38kHz");
    *(ps_t *)target = period_of(hz);
    return true;
}

bool option_time(void *target, const char *value, diag *error) {
    if (!units_parse_time(value, 0, target))
        return option_wants(error, "a time such as 1.5s or 200ms");
    return true;
}
