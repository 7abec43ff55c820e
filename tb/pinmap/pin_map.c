/* Reads a pin map, as docs/pin-maps.md describes it. */
#include <ctype.h>
#include <stdio.h>

#include "pinmap/hookup.h"
#include "types/waiver.h"
#include "util/units.h"

enum { MAX_LINES = 10000, MAX_NESTING = 8, MAX_NAME = 256, MAX_DIVIDER = 1000000 };
enum { MAX_ADDRESSES = 1024, MAX_LATENCY = 16 };

typedef struct {
    hookup *wires;
    const char *at;
    unsigned depth;
} cursor;

typedef struct {
    char text[MAX_NAME];
} token;

/* Bits of a port, least significant first: `count` elements of `size` bits, `stride` apart. */
typedef struct {
    long first, stride;
    unsigned count, size;
} port_part;

static void skip_space(cursor *in) {
    while (isspace((unsigned char)*in->at) || g_str_has_prefix(in->at, "\xC2\xA0"))
        in->at += *in->at == '\xC2' ? 2 : 1;
}

static bool take(cursor *in, const char *symbol) {
    skip_space(in);
    bool found = g_str_has_prefix(in->at, symbol);
    in->at += found ? strlen(symbol) : 0;
    return found;
}

static bool unexpected(cursor *in, const char *wanted) {
    skip_space(in);
    return *in->at ? HOOKUP_FAIL(in->wires, "expected %s, not '%.40s'", wanted, in->at)
                   : HOOKUP_FAIL(in->wires, "expected %s at the end of the line", wanted);
}

static bool at_end(cursor *in) {
    take(in, ";");
    skip_space(in);
    return !*in->at;
}

static bool take_token(cursor *in, size_t length, token *out, const char *wanted) {
    if (!length || length >= sizeof out->text)
        return unexpected(in, wanted);
    snprintf(out->text, sizeof out->text, "%.*s", (int)length, in->at);
    in->at += length;
    return true;
}

/* As in Verilog, a name after a backslash runs to the next space. */
static bool take_name(cursor *in, token *name, const char *wanted) {
    bool escaped = take(in, "\\");
    return take_token(in, escaped ? strcspn(in->at, " \t") : identifier_length(in->at), name,
                      wanted);
}

/* A member of an interface is "bus.ce". */
static bool take_port_name(cursor *in, token *name, const char *wanted) {
    skip_space(in);
    size_t length = identifier_length(in->at);
    while (length && in->at[length] == '.' && identifier_length(in->at + length + 1))
        length += 1 + identifier_length(in->at + length + 1);
    return length ? take_token(in, length, name, wanted) : take_name(in, name, wanted);
}

static bool take_index(cursor *in, long *index) {
    skip_space(in);
    char *end;
    *index = strtol(in->at, &end, 10);
    if (end == in->at)
        return unexpected(in, "an index");
    in->at = end;
    return true;
}

/* After "[": "3]" or "7:4]", within `range`. */
static bool take_select(cursor *in, const char *name, index_range range, index_range *out) {
    long ends[2];
    if (!take_index(in, &ends[0]))
        return false;
    ends[1] = ends[0];
    if (take(in, ":") && !take_index(in, &ends[1]))
        return false;
    for (unsigned i = 0; i < 2; i++)
        if ((ends[i] < range.left && ends[i] < range.right) ||
            (ends[i] > range.left && ends[i] > range.right))
            return HOOKUP_FAIL(in->wires, "%ld is outside %s[%d:%d]", ends[i], name, range.left,
                               range.right);
    *out = (index_range){(int)ends[0], (int)ends[1]};
    return take(in, "]") || unexpected(in, "']'");
}

static long position(const port *which, unsigned level, int index) {
    index_range range = which->ranges[level];
    bool from_left = level < which->array && range.left < range.right;
    return labs((long)index - (from_left ? range.left : range.right));
}

static bool take_port_part(cursor *in, const port *which, port_part *part) {
    *part = (port_part){.count = 1, .size = which->width};
    for (unsigned level = 0; part->count == 1 && take(in, "["); level++) {
        index_range chosen = {0};
        if (level == which->range_count)
            return HOOKUP_FAIL_PORTS(in->wires, "'%s' has no parts to choose from here",
                                     which->name);
        if (!take_select(in, which->name, which->ranges[level], &chosen))
            return false;
        long low = position(which, level, chosen.right), high = position(which, level, chosen.left);
        part->size /= range_size(which->ranges[level]);
        part->first += low * part->size;
        part->stride = high < low ? -(long)part->size : part->size;
        part->count = range_size(chosen);
    }
    return true;
}

static bool unknown_pin(cursor *in, const char *name) {
    const lc75_chip *chip = in->wires->chip;
    g_autoptr(GPtrArray) known = strings_new();
    for (pin_id pin = PIN_CLK; pin < PIN_COUNT; pin++)
        if (pin_width(chip, pin))
            strings_add(known, pin_port_name(chip, pin));
    strings_split(known, chip->commons ? "seg com" : "", " ");
    for (pin_id pin = PIN_CLK; pin < PIN_COUNT; pin++)
        if (pin_width(chip, pin) && pin_letters(pin))
            strings_addf(known, "%s1..%s%u", pin_letters(pin), pin_letters(pin),
                         pin_width(chip, pin));
    g_autofree char *names = g_strjoinv(" ", strv(known));
    return HOOKUP_FAIL(in->wires, "the %s has no pin '%s'. Its pins are:\n  %s", chip->part, name,
                       names);
}

static bool take_named_pins(cursor *in, unsigned fit, pin_bits *out) {
    token name, last;
    if (!take_name(in, &name, "a pin or a constant"))
        return false;
    if (!pins_named(in->wires->chip, name.text, out))
        return unknown_pin(in, name.text);
    if (take(in, ".."))
        return take_name(in, &last, "the last pin of the run") &&
               (pins_between(in->wires->chip, name.text, last.text, out) ||
                HOOKUP_FAIL(in->wires, "%s..%s is not a run of the chip's numbered pins", name.text,
                            last.text));
    if (!take(in, "[")) {
        if (out->bits[0].pin != PIN_ADDRESS || !fit)
            return true;
        for (unsigned i = out->count; i < fit; i++)
            out->bits[i] = (pin_bit){.pin = PIN_ZERO};
        out->count = fit;
        return true;
    }
    index_range chosen = {0};
    if (!take_select(in, name.text, (index_range){(int)out->count - 1, 0}, &chosen))
        return false;
    pin_bits whole = *out;
    out->count = range_size(chosen);
    for (int i = 0; i < (int)out->count; i++)
        out->bits[i] = whole.bits[chosen.right + (chosen.left < chosen.right ? -i : i)];
    return true;
}

/* One with no stated width takes `fit`, or one bit where that is 0. */
static bool take_constant(cursor *in, unsigned fit, pin_bits *out) {
    size_t length = strspn(in->at, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_'");
    token number;
    uint64_t value;
    if (!take_token(in, length, &number, "a number"))
        return false;
    if (!hookup_parse_number(number.text, &value, &out->count))
        return HOOKUP_FAIL(in->wires, "'%s' is not a number like 12, 0x1f or 4'b0101", number.text);
    if (!out->count)
        out->count = fit ? fit : 1;
    if (value > low_bits(out->count))
        return HOOKUP_FAIL(in->wires, "%s does not fit in %u bit%s", number.text, out->count,
                           fit ? out->count == 1 ? "" : "s"
                               : ": inside braces, state a width as in 4'd9");
    for (unsigned i = 0; i < out->count; i++)
        out->bits[i] = (pin_bit){PIN_ZERO, i < 64 && (value >> i & 1), 0};
    return true;
}

static bool take_pins(cursor *in, unsigned fit, pin_bits *out);

static bool take_group(cursor *in, pin_bits *out) {
    if (++in->depth > MAX_NESTING)
        return HOOKUP_FAIL(in->wires, "braces nest more than %d deep", MAX_NESTING);
    out->count = 0;
    do {
        pin_bits lower = {0};
        if (!take_pins(in, 0, &lower))
            return false;
        if (out->count + lower.count > PINS_MAX_BITS)
            return HOOKUP_FAIL(in->wires, "a line can wire at most %d bits", PINS_MAX_BITS);
        memmove(out->bits + lower.count, out->bits, out->count * sizeof *out->bits);
        memcpy(out->bits, lower.bits, lower.count * sizeof *out->bits);
        out->count += lower.count;
    } while (take(in, ","));
    in->depth--;
    return take(in, "}") || unexpected(in, "',' or '}'");
}

static bool take_pins(cursor *in, unsigned fit, pin_bits *out) {
    bool inverted = false;
    while (take(in, "!") || take(in, "~"))
        inverted = !inverted;
    bool constant = isdigit((unsigned char)*in->at) || *in->at == '\'';
    if (!(constant        ? take_constant(in, fit, out)
          : take(in, "{") ? take_group(in, out)
                          : take_named_pins(in, fit, out)))
        return false;
    for (unsigned i = 0; i < out->count; i++)
        out->bits[i].inverted ^= inverted;
    return true;
}

static bool take_open(cursor *in) {
    skip_space(in);
    bool found = identifier_length(in->at) == 4 && strncasecmp(in->at, "open", 4) == 0;
    in->at += found ? 4 : 0;
    return found;
}

static bool leave_open(hookup *wires, const port *which) {
    wires->ports[which - wires->core->ports].named = true;
    return which->direction != PORT_INPUT ||
           HOOKUP_FAIL(wires, "the input '%s' cannot be left open: tie it to 0 or 1", which->name);
}

/* The rest of the line, for `width` bits. An LCD pin may have one of them for its whole rail. */
static bool take_right_side(cursor *in, const char *name, unsigned width, pin_bits *pins) {
    hookup *wires = in->wires;
    if (!width)
        return HOOKUP_FAIL(wires,
                           "'%s' is of a type that cannot be wired: only bits, packed types and "
                           "arrays of them can",
                           name);
    if (width > PINS_MAX_BITS)
        return HOOKUP_FAIL(wires, "a line can wire at most %d bits", PINS_MAX_BITS);
    if (!take_pins(in, width, pins))
        return false;
    if (!at_end(in))
        return unexpected(in, "the end of the line");
    return pins->count == width || (pins->count == 2 * width && pins_are_rails(pins)) ||
           HOOKUP_FAIL_PORTS(wires,
                             "the widths differ: %u on the left, of '%s', and %u on the right",
                             width, name, pins->count);
}

/* `each` is how many pins go to one bit. */
static bool wire_part(hookup *wires, const port *which, port_part part, const pin_bit *pins,
                      unsigned each) {
    for (unsigned i = 0; i < part.count * part.size; i++) {
        long bit = part.first + (long)(i / part.size) * part.stride + i % part.size;
        for (unsigned j = 0; j < each; j++)
            if (!hookup_connect(wires, which, (unsigned)bit, *pins++))
                return false;
    }
    return true;
}

static bool is_member(const port *which, const char *name) {
    return strncasecmp(which->name, name, strlen(name)) == 0 && which->name[strlen(name)] == '.';
}

/* As a packed struct: the first member is the most significant. */
static bool read_interface(cursor *in, const char *name, unsigned width) {
    const design *core = in->wires->core;
    pin_bits pins = {0};
    if (!(take(in, "=") || unexpected(in, "'='")) || !take_right_side(in, name, width, &pins))
        return false;
    unsigned each = pins.count / width, left = pins.count;
    for (const port *which = core->ports; which < core->ports + core->port_count; which++) {
        if (!is_member(which, name))
            continue;
        left -= which->width * each;
        port_part whole = {.count = 1, .size = which->width};
        if (!wire_part(in->wires, which, whole, pins.bits + left, each))
            return false;
    }
    return true;
}

static bool read_wiring(cursor *in, const char *name) {
    hookup *wires = in->wires;
    const port *which = hookup_find_port(wires, name);
    if (!which) {
        uint64_t members = 0;
        for (size_t i = 0; i < wires->core->port_count; i++)
            members += is_member(&wires->core->ports[i], name) ? wires->core->ports[i].width : 0;
        return members && read_interface(in, name, (unsigned)min_u64(members, UINT_MAX));
    }
    port_part part;
    pin_bits pins = {0};
    if (!take_port_part(in, hookup_shape(wires, which), &part))
        return false;
    if (!take(in, "="))
        return unexpected(in, "'='");
    if (take_open(in))
        return leave_open(wires, which);
    unsigned width = part.count * part.size;
    return take_right_side(in, name, width, &pins) &&
           wire_part(wires, which, part, pins.bits, pins.count > width ? 2 : 1);
}

static bool read_absent(cursor *in) {
    do {
        pin_bits pins = {0};
        if (!take_pins(in, 0, &pins))
            return false;
        for (unsigned i = 0; i < pins.count; i++)
            if (!hookup_mark_absent(in->wires, pins.bits[i]))
                return false;
    } while (take(in, ",") || !at_end(in));
    return true;
}

static bool read_chip(cursor *in) {
    token name;
    if (!take_name(in, &name, "a chip's name"))
        return false;
    const lc75_chip *chip = lc75_chip_find(name.text);
    if (!chip)
        return HOOKUP_FAIL(in->wires, "there is no chip '%s'", name.text);
    return chip == in->wires->chip || HOOKUP_FAIL(in->wires, "this map is for the %s, not the %s",
                                                  chip->part, in->wires->chip->part);
}

static bool take_rest(cursor *in, token *rest, const uint64_t *target, const char *wanted) {
    if (*target)
        return HOOKUP_FAIL(in->wires, "this is stated twice");
    skip_space(in);
    size_t length = strcspn(in->at, ";");
    while (length && isspace((unsigned char)in->at[length - 1]))
        length--;
    return take_token(in, length, rest, wanted);
}

static bool read_frequency(cursor *in, uint64_t *hz) {
    token rest;
    return take_rest(in, &rest, hz, "a frequency") &&
           (units_parse_frequency(rest.text, hz) ||
            HOOKUP_FAIL(in->wires, "'%s' is not a frequency like 12MHz or 38.4kHz", rest.text));
}

static bool read_divider(cursor *in) {
    token rest;
    uint64_t *divider = &in->wires->divider;
    unsigned width;
    return take_rest(in, &rest, divider, "a number of clocks") &&
           ((hookup_parse_number(rest.text, divider, &width) && *divider &&
             *divider <= MAX_DIVIDER) ||
            HOOKUP_FAIL(in->wires, "a divider is a whole number from 1 to %d, not '%s'",
                        MAX_DIVIDER, rest.text));
}

static bool read_waive(cursor *in) {
    hookup *wires = in->wires;
    g_autoptr(GString) names = g_string_new("");
    g_string_append_len(names, in->at, (gssize)strcspn(in->at, ";"));
    in->at += names->len;
    g_string_replace(names, "\xC2\xA0", " ", 0);
    return waiver_add(&wires->waived, wires->chip, names->str, wires->file, (unsigned)wires->line,
                      wires->error);
}

static bool take_number(cursor *in, uint64_t most, uint64_t *value, const char *wanted) {
    skip_space(in);
    size_t length = strspn(in->at, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_'");
    token number;
    unsigned width;
    return take_token(in, length, &number, wanted) &&
           ((hookup_parse_number(number.text, value, &width) && *value <= most) ||
            HOOKUP_FAIL(in->wires, "expected %s from 0 to %u, not '%s'", wanted, (unsigned)most,
                        number.text));
}

static bool read_scan(cursor *in) {
    token name;
    uint64_t first, last, most = low_bits(PINS_ADDRESS_BITS);
    if (!take_port_name(in, &name, "the port of the data"))
        return false;
    const port *which = hookup_find_port(in->wires, name.text);
    if (!which || !take_number(in, most, &first, "the first address") ||
        !(take(in, "..") || unexpected(in, "'..'")) ||
        !take_number(in, most, &last, "the last address"))
        return false;
    if (last - first >= MAX_ADDRESSES)
        return HOOKUP_FAIL(in->wires, "a scan runs upwards, over at most %d addresses",
                           MAX_ADDRESSES);
    return hookup_scan(in->wires, which, (index_range){(int)first, (int)last});
}

static bool read_latency(cursor *in) {
    uint64_t clocks;
    if (in->wires->hold)
        return HOOKUP_FAIL(in->wires, "this is stated twice");
    if (!take_number(in, MAX_LATENCY, &clocks, "a number of clocks"))
        return false;
    in->wires->hold = clocks + 1;
    return true;
}

static bool read_statement(cursor *in) {
    token name;
    if (!take_port_name(in, &name, "a port or a statement"))
        return false;
    if (strchr(in->at, '=')) /* so a port may be called `clock` */
        return read_wiring(in, name.text);
    if (strcasecmp(name.text, "absent") == 0)
        return read_absent(in);
    if (strcasecmp(name.text, "chip") == 0)
        return read_chip(in);
    if (strcasecmp(name.text, "clock") == 0)
        return read_frequency(in, &in->wires->clock_hz);
    if (strcasecmp(name.text, "oscillator") == 0)
        return read_frequency(in, &in->wires->oscillator_hz);
    if (strcasecmp(name.text, "divider") == 0)
        return read_divider(in);
    if (strcasecmp(name.text, "waive") == 0)
        return read_waive(in);
    if (strcasecmp(name.text, "scan") == 0)
        return read_scan(in);
    if (strcasecmp(name.text, "latency") == 0)
        return read_latency(in);
    return HOOKUP_FAIL(in->wires,
                       "expected 'PORT = PINS', absent, chip, clock, divider, oscillator, waive, "
                       "scan or latency, not '%s'",
                       name.text);
}

static bool read_line(hookup *wires, char *line) {
    line[strcspn(line, "#")] = '\0';
    char *comment = strstr(line, "//");
    if (comment)
        *comment = '\0';
    cursor in = {.wires = wires, .at = line};
    return at_end(&in) ||
           (read_statement(&in) && (at_end(&in) || unexpected(&in, "the end of the line")));
}

bool hookup_read_map(hookup *wires, text_reader *reader, const char *name) {
    wires->file = name;
    char *line;
    int got;
    while ((got = text_next(reader, &line, wires->error)) > 0) {
        wires->line = text_line_number(reader);
        if (wires->line > MAX_LINES)
            return HOOKUP_FAIL(wires, "a map can have at most %d lines", MAX_LINES);
        if (!read_line(wires, line))
            return false;
    }
    wires->line = 0;
    return got == 0;
}
