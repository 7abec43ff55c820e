/* The end of wiring a core: the standard names, what may not be left open, and what it amounts to.
 */
#include <math.h>

#include "board/wiring.h"
#include "pinmap/hookup.h"
#include "types/waiver.h"

enum { USUAL_LATENCY = 2 };

static bool own_divider(const hookup *wires) { return wires->divider || wires->oscillator_hz; }

static bool has_clock(const hookup *wires) {
    return hookup_wired(wires, PIN_CLK) || wires->core->makes_clock;
}

static bool is_settled(const hookup *wires, pin_id pin, unsigned index) {
    const pin_use *use = &wires->pins[pin][index], *osc = wires->pins[PIN_OSC];
    if (pin == PIN_OSC_EN && (own_divider(wires) || osc->wired || osc->absent))
        return true;
    return use->wired || use->absent;
}

/* A pin that the map has spoken of is not also taken by name: `ce` may be a clock enable. */
static bool wire_by_name(hookup *wires, const port *which, bool members) {
    const char *member = members ? strrchr(which->name, '.') : NULL;
    pin_id pin = pin_of_port_name(wires->chip, member ? member + 1 : which->name);
    unsigned width = pin_width(wires->chip, pin);
    if (member && which->width != width)
        return true;
    if (!pin_is_standard(pin) || wires->ports[which - wires->core->ports].named)
        return true;
    if (which->direction == (pin_is_output(pin) ? PORT_INPUT : PORT_OUTPUT))
        return true;
    for (unsigned i = 0; i < width; i++)
        if (is_settled(wires, pin, i))
            return true;
    if (which->width != width)
        return HOOKUP_FAIL_PORTS(wires, "the port '%s' has %u bit%s, but the %s's %s has %u",
                                 which->name, which->width, which->width == 1 ? "" : "s",
                                 wires->chip->part, pin_port_name(wires->chip, pin), width);
    for (unsigned i = 0; i < width; i++)
        if (!hookup_connect(wires, which, i, (pin_bit){(uint8_t)pin, false, (uint16_t)i}))
            return false;
    return true;
}

/* What another pin, or the core itself, stands in for. */
static bool is_optional(const hookup *wires, pin_id pin) {
    return (pin == PIN_DOUT && hookup_wired(wires, PIN_DOUT_EN)) ||
           (pin == PIN_CLK && wires->core->makes_clock) ||
           ((pin == PIN_KI || pin == PIN_KS) && hookup_wired(wires, PIN_KD)) ||
           ((pin == PIN_KI || pin == PIN_KS || pin == PIN_DOUT) && (wires->waived & WAIVE_KEYS));
}

static void find_missing_pins(const hookup *wires, GPtrArray *missing) {
    for (pin_id pin = PIN_CLK; pin < PIN_DISPLAY; pin++) {
        if (!pin_is_standard(pin) || is_optional(wires, pin))
            continue;
        unsigned width = pin_width(wires->chip, pin);
        for (unsigned low = 0, high; low < width; low = high + 1) {
            high = low;
            if (is_settled(wires, pin, low))
                continue;
            while (high + 1 < width && !is_settled(wires, pin, high + 1))
                high++;
            strings_addf(missing,
                         high - low + 1 == width ? "%s"
                         : high == low           ? "%s[%u]"
                                                 : "%s[%u:%u]",
                         pin_port_name(wires->chip, pin), high, low);
        }
    }
}

static void find_floating_inputs(const hookup *wires, GPtrArray *floating) {
    for (size_t i = 0; i < wires->core->port_count; i++) {
        const port *which = &wires->core->ports[i];
        const port_use *use = &wires->ports[i];
        unsigned driven = 0;
        for (unsigned bit = 0; use->drivers && bit < which->width; bit++)
            driven += use->drivers[bit].pin != PIN_NONE;
        bool is_input =
            which->direction == PORT_INPUT || (which->direction == PORT_INOUT && !use->named);
        if (is_input && (!driven || driven < which->width))
            strings_addf(floating, driven ? "part of %s" : "%s", which->name);
    }
}

static bool nothing_left_open(const hookup *wires) {
    g_autoptr(GPtrArray) missing = strings_new(), floating = strings_new();
    find_missing_pins(wires, missing);
    find_floating_inputs(wires, floating);
    g_autofree char *pins = g_strjoinv(", ", strv(missing)),
                    *inputs = g_strjoinv(", ", strv(floating));
    const char *advice =
        wires->file
            ? "In the map, wire each (PORT = PIN), tie an input (PORT = 0), or say 'absent PIN'."
            : "For other ports than the standard ones, 'lc75sim map' writes a pin map for --map.";
    return (!*pins && !*inputs) ||
           HOOKUP_FAIL_PORTS(wires, "%s%s%s%s%.1000s\n  %s",
                             *pins ? "the core has no port for " : "", pins,
                             *pins && *inputs ? "; " : "",
                             *inputs ? "nothing drives its input " : "", inputs, advice);
}

static bool shows_pins(const hookup *wires) {
    for (pin_id pin = PIN_SEG_MSB; pin < PIN_DISPLAY; pin++)
        if (hookup_wired(wires, pin))
            return true;
    return false;
}

static bool shows_cells(const hookup *wires) {
    return hookup_count_wired(wires, PIN_DISPLAY) || hookup_count_wired(wires, PIN_LIT);
}

static bool is_partly_wired(const hookup *wires, pin_id pin) {
    unsigned count = hookup_count_wired(wires, pin);
    return count && count != pin_width(wires->chip, pin);
}

static const char *find_scan_fault(const hookup *wires) {
    uint64_t moving = 0, wired = hookup_wired(wires, PIN_ADDRESS);
    for (int at = wires->addresses.left; at < wires->addresses.right; at++)
        moving |= (unsigned)(at ^ (at + 1));
    if (!wires->scans)
        return wired || wires->hold ? "'address' and 'latency' need a line 'scan PORT FIRST..LAST'"
                                    : NULL;
    if (moving & ~wired)
        return "the scan needs every bit of its address wired: PORT = address";
    return has_clock(wires) ? NULL : "a scan needs a port for clk";
}

static const char *find_contradiction(const hookup *wires) {
    uint64_t oscillators = hookup_wired(wires, PIN_OSC_EN) + hookup_wired(wires, PIN_OSC) +
                           (wires->divider != 0) + (wires->oscillator_hz != 0);
    if (oscillators > 1)
        return "use only one of osc_en, osc, 'divider' and 'oscillator'";
    if (!oscillators && shows_pins(wires))
        return "the pins move with the oscillator: wire osc_en or osc, or state the core's "
               "'divider'";
    if (own_divider(wires) && !has_clock(wires))
        return "a core with its own divider needs a port for clk, or an oscillator that is a "
               "vendor's block or 'always #DELAY x = ~x'";
    if (!shows_pins(wires) && !shows_cells(wires))
        return "no output is wired, so nothing could be checked";
    if (wires->chip->commons &&
        (hookup_wired(wires, PIN_SEG_MSB) != hookup_wired(wires, PIN_SEG_LSB) ||
         hookup_wired(wires, PIN_COM_MSB) != hookup_wired(wires, PIN_COM_LSB)))
        return "an LCD pin needs both bits of its rail, or neither";
    if ((hookup_wired(wires, PIN_SEG_EN) & ~hookup_wired(wires, PIN_SEG_MSB)) ||
        (hookup_wired(wires, PIN_COM_EN) & ~hookup_wired(wires, PIN_COM_MSB)))
        return "a pin with an enable needs a value too";
    if (is_partly_wired(wires, PIN_KI))
        return "wire all of ki, or none";
    if (is_partly_wired(wires, PIN_KD))
        return "wire all of KD1..KD30, or none";
    if (hookup_wired(wires, PIN_KI) && hookup_wired(wires, PIN_KD))
        return "keys come through ki or as KD1..KD30, not both";
    if (hookup_wired(wires, PIN_BLANK) && !hookup_count_wired(wires, PIN_LIT) &&
        (wires->chip->vfd || !shows_cells(wires)))
        return wires->chip->vfd ? "blank needs lit, since the number of digits darkens cells too"
                                : "blank needs display or lit, whose cells it darkens";
    return find_scan_fault(wires);
}

/* With an enable, one bit is a whole rail. */
static void complete_rails(hookup *wires, pin_id msb, pin_id lsb, pin_id enable) {
    for (unsigned i = 0; i < pin_width(wires->chip, lsb); i++)
        if (wires->pins[enable][i].wired && wires->pins[msb][i].wired && !is_settled(wires, lsb, i))
            wires->pins[lsb][i] = wires->pins[msb][i];
}

static bool same_wire(const pin_use *a, const pin_use *b) {
    return a->wired && b->wired && a->port == b->port && a->bit == b->bit;
}

/* As on the package, a KS line may be its segment pin. The checker then reads it from there. */
static void share_key_pins(hookup *wires) {
    for (unsigned i = 0; wires->chip->keys && WIRING_SHARED_LINES >> i; i++) {
        unsigned pin = wires->chip->keys->shared_pin + i;
        pin_use *line = &wires->pins[PIN_KS][i];
        if (same_wire(line, &wires->pins[PIN_SEG_MSB][pin]) ||
            same_wire(line, &wires->pins[PIN_SEG_LSB][pin]))
            *line = (pin_use){.absent = true};
    }
}

bool hookup_finish(hookup *wires) {
    /* The members of interfaces get the pins that are left. */
    for (unsigned members = 0; members < 2; members++)
        for (size_t i = 0; i < wires->core->port_count; i++)
            if (!wire_by_name(wires, &wires->core->ports[i], members))
                return false;
    complete_rails(wires, PIN_SEG_MSB, PIN_SEG_LSB, PIN_SEG_EN);
    complete_rails(wires, PIN_COM_MSB, PIN_COM_LSB, PIN_COM_EN);
    share_key_pins(wires);
    if (!nothing_left_open(wires))
        return false;
    const char *fault = find_contradiction(wires);
    if (wires->scans && !wires->hold)
        wires->hold = USUAL_LATENCY + 1;
    return !fault || HOOKUP_FAIL_PORTS(wires, "%s", fault);
}

static bool has_dout(const hookup *wires) {
    return hookup_wired(wires, PIN_DOUT) || hookup_wired(wires, PIN_DOUT_EN);
}

pin_id hookup_lit_source(const hookup *wires) {
    return hookup_wired(wires, PIN_BLANK) && !hookup_count_wired(wires, PIN_LIT) ? PIN_DISPLAY
                                                                                 : PIN_LIT;
}

void hookup_describe(const hookup *wires, ps_t clock_ps, dut_type *type) {
    type->chip = wires->chip;
    type->has = (has_clock(wires) ? DUT_HAS_CLK : 0U) |
                (hookup_wired(wires, PIN_KD) ? DUT_HAS_KEYS : 0U) |
                (hookup_wired(wires, PIN_RST) ? DUT_HAS_RST : 0U) |
                (hookup_wired(wires, PIN_CONTROL) ? DUT_HAS_CONTROL_PIN : 0U) |
                (hookup_wired(wires, PIN_KI) ? DUT_HAS_KI : 0U);
    type->out_mask = (lc75_outputs){.seg_msb = hookup_wired(wires, PIN_SEG_MSB),
                                    .seg_lsb = hookup_wired(wires, PIN_SEG_MSB),
                                    .grid = (uint32_t)hookup_wired(wires, PIN_GRID),
                                    .com_msb = (uint8_t)hookup_wired(wires, PIN_COM_MSB),
                                    .com_lsb = (uint8_t)hookup_wired(wires, PIN_COM_MSB),
                                    .ks = (uint8_t)hookup_wired(wires, PIN_KS),
                                    .dout = has_dout(wires)};
    for (unsigned i = 0; i < wires->chip->display_bits; i++) {
        lc75_set_bit(&type->regs_mask.display, i, wires->pins[PIN_DISPLAY][i].wired);
        lc75_set_bit(&type->lit_mask, i, wires->pins[hookup_lit_source(wires)][i].wired);
    }
    type->lag_clocks = (unsigned)wires->hold * (range_size(wires->addresses) + 1);
    type->waived = wires->waived;

    type->osc = own_divider(wires)             ? DUT_OSC_DIVIDER
                : hookup_wired(wires, PIN_OSC) ? DUT_OSC_PIN
                                               : DUT_OSC_ENABLE;
    type->clock_ps = wires->clock_hz ? period_of(wires->clock_hz) : 0;
    type->osc_ps = wires->divider * clock_ps;
    /* The ratio is what is built into the core, and the clock's period has been rounded. */
    if (wires->oscillator_hz) {
        double clock_hz =
            wires->clock_hz ? (double)wires->clock_hz : (double)PS_S / (double)clock_ps;
        type->osc_ps = (ps_t)llround((double)clock_ps * clock_hz / (double)wires->oscillator_hz);
    }
}

static bool is_shown(const hookup *wires, pin_id pin, unsigned index) {
    return wires->pins[pin][index].wired ||
           (pin == PIN_KS &&
            (wiring_shared_pins(wires->chip, 1U << index) & hookup_wired(wires, PIN_SEG_MSB)));
}

/* "S54, S55", or "D1-D44". */
static char *absent_pins(const hookup *wires, pin_id pin) {
    g_autoptr(GPtrArray) runs = strings_new();
    const char *letters = pin_letters(pin);
    unsigned width = pin_width(wires->chip, pin);
    for (unsigned low = 0, high; low < width; low = high + 1) {
        high = low;
        if (is_shown(wires, pin, low))
            continue;
        while (high + 1 < width && !is_shown(wires, pin, high + 1))
            high++;
        strings_addf(runs, high == low ? "%s%u" : "%s%u-%s%u", letters, low + 1, letters, high + 1);
    }
    return g_strjoinv(", ", strv(runs));
}

GPtrArray *hookup_unchecked(const hookup *wires) {
    static const struct {
        pin_id pin;
        const char *checks;
    } needs[] = {{PIN_SEG_MSB, "segment drive"},
                 {PIN_COM_MSB, "the glass, its bias and its frame rate"},
                 {PIN_GRID, "the digit scan and the dimmer"},
                 {PIN_KS, "scan pulses, and anything with a key down"},
                 {PIN_KI, "anything with a key down"},
                 {PIN_DISPLAY, "the latched bits, except as the pins show them"}};
    GPtrArray *sentences = strings_new();
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        g_autofree char *pins = absent_pins(wires, needs[i].pin);
        const char *checks = needs[i].checks;
        if (hookup_wired(wires, PIN_KD) && (needs[i].pin == PIN_KS || needs[i].pin == PIN_KI))
            checks = needs[i].pin == PIN_KS ? "scan pulses" : NULL;
        if (needs[i].pin == PIN_DISPLAY && hookup_count_wired(wires, PIN_LIT))
            checks = "the latched bits, except as the pins and lit show them";
        if (*pins && checks)
            strings_addf(sentences, "%s: the core has no port for %s", checks, pins);
    }
    unsigned cells = hookup_count_wired(wires, PIN_LIT);
    if (is_partly_wired(wires, PIN_LIT))
        strings_addf(sentences, "some cells: lit has only %u of %u", cells,
                     wires->chip->display_bits);
    if (pin_width(wires->chip, PIN_DOUT) && !has_dout(wires))
        strings_add(sentences, "key reads and requests: the core has no port for DO");
    if (wires->chip->control_pin && !hookup_wired(wires, PIN_CONTROL))
        strings_addf(sentences, "what %s low does: the core has no port for it",
                     wires->chip->control_pin);
    return sentences;
}
