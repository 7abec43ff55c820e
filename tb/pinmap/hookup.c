#include "pinmap/hookup.h"

#include <stdio.h>

void hookup_start(hookup *wires, const lc75_chip *chip, const design *core, diag *error) {
    *wires = (hookup){.chip = chip, .core = core, .error = error};
    wires->ports = xcalloc(core->port_count + 1, sizeof *wires->ports);
    for (pin_id pin = PIN_CLK; pin < PIN_COUNT; pin++)
        wires->pins[pin] = xcalloc(pin_width(chip, pin) + 1, sizeof(pin_use));
}

void hookup_free(hookup *wires) {
    for (size_t i = 0; wires->ports && i < wires->core->port_count; i++)
        free(wires->ports[i].drivers);
    free(wires->ports);
    for (pin_id pin = PIN_CLK; pin < PIN_COUNT; pin++)
        free(wires->pins[pin]);
    *wires = (hookup){0};
}

bool hookup_list_ports(const hookup *wires) {
    g_autofree char *list = design_port_list(wires->core);
    g_strlcat(wires->error->text, "\n", sizeof wires->error->text);
    g_strlcat(wires->error->text, list, sizeof wires->error->text);
    return false;
}

const port *hookup_find_port(const hookup *wires, const char *name) {
    const port *found = NULL;
    unsigned alike = 0;
    for (size_t i = 0; i < wires->core->port_count; i++) {
        const port *candidate = &wires->core->ports[i];
        if (strcmp(candidate->name, name) == 0)
            return candidate;
        if (strcasecmp(candidate->name, name) == 0) {
            found = candidate;
            alike++;
        }
    }
    if (alike == 1)
        return found;
    HOOKUP_FAIL_PORTS(wires, "the core has no port '%s'%s", name,
                      pin_of_port_name(wires->chip, name) && wires->line
                          ? ": your port goes on the left, and the chip's pin on the right"
                          : "");
    return NULL;
}

const port *hookup_shape(const hookup *wires, const port *which) {
    const port *scanned = &wires->ports[which - wires->core->ports].scanned;
    return scanned->width ? scanned : which;
}

bool hookup_scan(hookup *wires, const port *which, index_range addresses) {
    port_use *use = &wires->ports[which - wires->core->ports];
    if (use->named)
        return HOOKUP_FAIL(wires, "'scan %s' must come once, before the lines that wire it",
                           which->name);
    if (wires->scans && memcmp(&addresses, &wires->addresses, sizeof addresses) != 0)
        return HOOKUP_FAIL(wires, "all scanned ports must have the same addresses");
    port words = {.name = which->name, .direction = PORT_OUTPUT, .width = which->width != 0};
    port_add_range(&words, addresses, true);
    for (unsigned i = 0; i < which->range_count; i++)
        port_add_range(&words, which->ranges[i], false);
    if (which->direction != PORT_OUTPUT || which->array || !words.width)
        return HOOKUP_FAIL_PORTS(wires, "'%s' cannot be scanned: name the output of a word of data",
                                 which->name);
    use->named = true;
    use->scanned = words;
    wires->scans = true;
    wires->addresses = addresses;
    return true;
}

typedef struct {
    char text[32];
} bit_name;

static bit_name name_of(const hookup *wires, pin_bit bit) {
    bit_name name;
    snprintf(name.text, sizeof name.text, pin_width(wires->chip, bit.pin) > 1 ? "%s[%u]" : "%s",
             pin_port_name(wires->chip, bit.pin), bit.index);
    return name;
}

static bool show_pin(hookup *wires, const port *which, unsigned bit, pin_bit to) {
    pin_use *use = &wires->pins[to.pin][to.index];
    size_t index = (size_t)(which - wires->core->ports);
    if (which->direction == PORT_INPUT)
        return HOOKUP_FAIL_PORTS(wires, "'%s' is an input, but %s is an output of the chip",
                                 which->name, pin_port_name(wires->chip, to.pin));
    if (use->wired)
        return HOOKUP_FAIL(wires, "%s is already wired to '%s'", name_of(wires, to).text,
                           wires->core->ports[use->port].name);
    *use = (pin_use){.wired = true, .inverted = to.inverted, .port = index, .bit = bit};
    wires->ports[index].shows_pins = true;
    wires->ports[index].pulled_up |= to.pin == PIN_DOUT && !to.inverted;
    return true;
}

static bool drive_port(hookup *wires, const port *which, unsigned bit, pin_bit from) {
    port_use *use = &wires->ports[which - wires->core->ports];
    if (which->direction == PORT_OUTPUT)
        return HOOKUP_FAIL_PORTS(wires, "'%s' is an output, so %s cannot drive it", which->name,
                                 from.pin < PIN_CLK ? "a constant"
                                                    : pin_port_name(wires->chip, from.pin));
    if (!use->drivers)
        use->drivers = xcalloc(which->width, sizeof *use->drivers);
    if (use->drivers[bit].pin != PIN_NONE)
        return HOOKUP_FAIL(wires, "'%s', or a part of it, is already wired", which->name);
    use->drivers[bit] = from;
    if (from.pin >= PIN_CLK)
        wires->pins[from.pin][from.index].wired = true;
    return true;
}

bool hookup_connect(hookup *wires, const port *which, unsigned bit, pin_bit to) {
    wires->ports[which - wires->core->ports].named = true;
    if (to.pin >= PIN_CLK && wires->pins[to.pin][to.index].absent)
        return HOOKUP_FAIL(wires, "%s is both wired and absent", name_of(wires, to).text);
    return (pin_is_output(to.pin) ? show_pin : drive_port)(wires, which, bit, to);
}

bool hookup_mark_absent(hookup *wires, pin_bit bit) {
    if (bit.pin < PIN_CLK)
        return HOOKUP_FAIL(wires, "'absent' wants the names of pins");
    if (bit.pin == PIN_CE || bit.pin == PIN_CL || bit.pin == PIN_DI)
        return HOOKUP_FAIL(wires, "nothing can be checked without %s", name_of(wires, bit).text);
    if (wires->pins[bit.pin][bit.index].wired)
        return HOOKUP_FAIL(wires, "%s is both wired and absent", name_of(wires, bit).text);
    wires->pins[bit.pin][bit.index].absent = true;
    return true;
}

static bool set_port(hookup *wires, const port *which, const char *text) {
    port_use *use = &wires->ports[which - wires->core->ports];
    uint64_t value;
    unsigned stated;
    if (!hookup_parse_number(text, &value, &stated))
        return HOOKUP_FAIL(wires, "--set %s: '%s' is not a number", which->name, text);
    if (!which->width || which->width > 64)
        return HOOKUP_FAIL(wires, "--set %s: only a port of 1 to 64 bits can be set", which->name);
    if (value > low_bits(which->width))
        return HOOKUP_FAIL(wires, "--set %s: %s does not fit in %u bits", which->name, text,
                           which->width);
    if (wires->setting_count == DUT_MAX_SETTINGS)
        return HOOKUP_FAIL(wires, "--set can be given at most %d times", DUT_MAX_SETTINGS);
    for (unsigned bit = 0; bit < which->width; bit++) {
        if (use->drivers && use->drivers[bit].pin < PIN_CLK)
            use->drivers[bit].pin = PIN_NONE;
        pin_bit from = {PIN_SETTING, false, (uint16_t)(64 * wires->setting_count + bit)};
        if (!hookup_connect(wires, which, bit, from))
            return false;
    }
    wires->settings[wires->setting_count++] = value;
    return true;
}

bool hookup_set(hookup *wires, const char *setting) {
    const char *equals = strchr(setting, '=');
    if (!equals)
        return HOOKUP_FAIL(wires, "--set wants PORT=VALUE, not '%s'", setting);
    g_autofree char *name = g_strndup(setting, (size_t)(equals - setting));
    const port *which = hookup_find_port(wires, name);
    return which && set_port(wires, which, equals + 1);
}

uint64_t hookup_wired(const hookup *wires, pin_id pin) {
    uint64_t mask = 0;
    for (unsigned i = 0; i < pin_width(wires->chip, pin) && i < 64; i++)
        mask |= (uint64_t)wires->pins[pin][i].wired << i;
    return mask;
}

unsigned hookup_count_wired(const hookup *wires, pin_id pin) {
    unsigned count = 0;
    for (unsigned i = 0; i < pin_width(wires->chip, pin); i++)
        count += wires->pins[pin][i].wired;
    return count;
}

static unsigned radix_of(char letter) {
    static const char letters[] = "bBoOdDhHxX";
    static const unsigned radices[] = {2, 8, 10, 16, 16};
    const char *at = letter ? strchr(letters, letter) : NULL;
    return at ? radices[(at - letters) / 2] : 0;
}

static bool parse_digits(const char *text, const char *end, unsigned radix, uint64_t *value) {
    bool any = false;
    for (*value = 0; text < end; text++) {
        if (*text == '_')
            continue;
        unsigned digit = (unsigned)g_ascii_xdigit_value(*text);
        if (digit >= radix || __builtin_mul_overflow(*value, radix, value) ||
            __builtin_add_overflow(*value, digit, value))
            return false;
        any = true;
    }
    return any;
}

bool hookup_parse_number(const char *text, uint64_t *value, unsigned *width) {
    const char *tick = strchr(text, '\''), *end = text + strlen(text);
    *width = 0;
    if (!tick) {
        bool prefixed = text[0] == '0' && text[1] && strchr("xXbB", text[1]);
        return parse_digits(text + (prefixed ? 2 : 0), end, prefixed ? radix_of(text[1]) : 10,
                            value);
    }
    uint64_t stated = 0;
    if (tick > text &&
        (!parse_digits(text, tick, 10, &stated) || !stated || stated > PINS_MAX_BITS))
        return false;
    *width = (unsigned)stated;
    return radix_of(tick[1]) && parse_digits(tick + 2, end, radix_of(tick[1]), value) &&
           (!stated || *value <= low_bits(*width));
}
