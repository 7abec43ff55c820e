#include "checker/failure.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "board/wiring.h"

typedef char short_text[32];

rule_text rule_of(const char *format, ...) {
    rule_text rule;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rule.text, sizeof rule.text, format, arguments);
    va_end(arguments);
    return rule;
}

bool fail_text(check_failure *failure, ps_t time, const char *signal, const char *expected,
               const char *actual, const char *rule) {
    if (failure->found)
        return false;
    failure->found = true;
    failure->time = time;
    snprintf(failure->signal, sizeof failure->signal, "%s", signal);
    snprintf(failure->expected, sizeof failure->expected, "%s", expected);
    snprintf(failure->actual, sizeof failure->actual, "%s", actual);
    snprintf(failure->rule, sizeof failure->rule, "%s", rule);
    return false;
}

static unsigned first_bit(uint64_t word) { return (unsigned)__builtin_ctzll(word); }

static const char *rail(uint64_t msb, uint64_t lsb, unsigned pin) {
    static const char *const names[] = {"rail 0 (VSS)", "rail 1 (VLCD2)", "rail 2 (VLCD1)",
                                        "rail 3 (VLCD)"};
    return names[(msb >> pin & 1) * 2 + (lsb >> pin & 1)];
}

static const char *level(uint64_t word, unsigned pin) { return word >> pin & 1 ? "high" : "low"; }
static const char *on_off(uint64_t word, unsigned pin) { return word >> pin & 1 ? "on" : "off"; }
static const char *digit(bool bit) { return bit ? "1" : "0"; }

/* Names the first pin under `bad`, and returns its value in `pins`. Causes come before effects. */
static const char *describe_pin(const lc75_chip *chip, const lc75_outputs *bad,
                                const lc75_outputs *pins, short_text name) {
    const char *prefix = "S";
    const char *value;
    unsigned pin;
    if (bad->dout) {
        snprintf(name, sizeof(short_text), "DO");
        return level(pins->dout, 0);
    }
    if (bad->ks) {
        prefix = "KS";
        pin = first_bit(bad->ks);
        value = level(pins->ks, pin);
    } else if (bad->grid) {
        prefix = "G";
        pin = first_bit(bad->grid);
        value = on_off(pins->grid, pin);
    } else if (bad->com_msb | bad->com_lsb) {
        prefix = "COM";
        pin = first_bit(bad->com_msb | bad->com_lsb);
        value = rail(pins->com_msb, pins->com_lsb, pin);
    } else {
        pin = first_bit(bad->seg_msb | bad->seg_lsb);
        value = chip->vfd ? on_off(pins->seg_msb, pin) : rail(pins->seg_msb, pins->seg_lsb, pin);
        if (wiring_shared_pins(chip, WIRING_SHARED_LINES) >> pin & 1)
            prefix = pin == chip->keys->shared_pin ? "KS1/S" : "KS2/S";
    }
    snprintf(name, sizeof(short_text), "%s%u", prefix, pin + 1);
    return value;
}

bool fail_outputs(check_failure *failure, ps_t time, const lc75_chip *chip, const lc75_outputs *bad,
                  const lc75_outputs *expected, const lc75_outputs *actual, const char *rule) {
    short_text name;
    const char *wanted = expected ? describe_pin(chip, bad, expected, name) : FAILURE_UNDEFINED;
    const char *got = actual ? describe_pin(chip, bad, actual, name) : FAILURE_UNDEFINED;
    return fail_text(failure, time, name, wanted, got, rule);
}

bool fail_edge(check_failure *failure, ps_t time, const lc75_chip *chip, const lc75_outputs *bad,
               const lc75_outputs *actual, const char *rule) {
    lc75_outputs before = {actual->seg_msb ^ bad->seg_msb, actual->seg_lsb ^ bad->seg_lsb,
                           .ks = actual->ks ^ bad->ks, .dout = actual->dout ^ bad->dout};
    return fail_outputs(failure, time, chip, bad, &before, actual, rule);
}

bool fail_driven_high(check_failure *failure, ps_t time) {
    return fail_text(failure, time, "DO", "released", "driven high",
                     "DO is an open drain: it pulls low or lets go, so that devices can share it");
}

bool fail_lit(check_failure *failure, ps_t time, const lc75_bits *bad, const lc75_bits *actual,
              const char *rule) {
    unsigned bit = 0;
    while (!lc75_bit(bad, bit))
        bit++;
    short_text name;
    snprintf(name, sizeof name, "D%u", bit + 1);
    bool lit = lc75_bit(actual, bit);
    return fail_text(failure, time, name, lit ? "dark" : "lit", lit ? "lit" : "dark", rule);
}

static const char *describe_register(const lc75_chip *chip, const lc75_registers *bad,
                                     const lc75_registers *regs, short_text name) {
    for (unsigned bit = 0; bit < chip->display_bits; bit++) {
        if (lc75_bit(&bad->display, bit)) {
            snprintf(name, sizeof(short_text), "D%u", bit + 1);
            return digit(lc75_bit(&regs->display, bit));
        }
    }
    for (unsigned i = 0; i < chip->field_count; i++) {
        const lc75_field *field = &chip->fields[i];
        unsigned wrong = lc75_field_get(field, bad->control);
        if (!wrong)
            continue;
        if (field->width == 1)
            snprintf(name, sizeof(short_text), "%s", field->name);
        else
            snprintf(name, sizeof(short_text), "%s%u", field->name, first_bit(wrong));
        return digit(lc75_field_get(field, regs->control) >> first_bit(wrong) & 1);
    }
    unsigned word = bad->shift[0] ? 0 : 1;
    unsigned bit = first_bit(bad->shift[word]);
    snprintf(name, sizeof(short_text), "shift register bit %u", word * 64 + bit + 1);
    return digit(regs->shift[word] >> bit & 1);
}

bool fail_registers(check_failure *failure, ps_t time, const lc75_chip *chip,
                    const lc75_registers *bad, const lc75_registers *expected,
                    const lc75_registers *actual, const char *rule) {
    short_text name;
    const char *wanted =
        expected ? describe_register(chip, bad, expected, name) : FAILURE_UNDEFINED;
    const char *got = actual ? describe_register(chip, bad, actual, name) : FAILURE_UNDEFINED;
    return fail_text(failure, time, name, wanted, got, rule);
}

bool fail_duration(check_failure *failure, ps_t time, const char *signal, const char *doing,
                   unsigned expected, double actual, const char *rule) {
    char wanted[sizeof failure->expected], got[sizeof failure->actual];
    snprintf(wanted, sizeof wanted, "%uT", expected);
    snprintf(got, sizeof got, "%s %gT", doing, round(actual * 10) / 10);
    return fail_text(failure, time, signal, wanted, got, rule);
}

bool fail_order(check_failure *failure, ps_t time, const char *prefix, unsigned last,
                unsigned expected, unsigned actual, const char *rule) {
    short_text name, wanted, got;
    snprintf(name, sizeof name, "%s%u", prefix, actual + 1);
    snprintf(wanted, sizeof wanted, "%s%u", prefix, expected + 1);
    snprintf(got, sizeof got, "next after %s%u", prefix, last + 1);
    return fail_text(failure, time, name, wanted, got, rule);
}

bool fail_key_data(check_failure *failure, ps_t time, unsigned index, bool expected,
                   const char *actual, const char *rule) {
    short_text name = "SA";
    if (index != KEY_DATA_SA)
        snprintf(name, sizeof name, "KD%u", index + 1);
    return fail_text(failure, time, name, digit(expected), actual, rule);
}
