#include "pinmap/guess.h"

#include "util/base.h"

/* Names without their underscores. The vague ones often mean something else. */
static const struct {
    const char *pins, *names, *vague;
} usual[] = {
    {"clk", "clock sysclk clksys sysclock mclk masterclk", ""},
    {"rst", "reset por sysrst rstsys arst areset srst", ""},
    {"osc_en", "oscen oscce ceosc osctick oscstb oscstrobe", "cen clken tick"},
    {"osc", "oscin osci oscclk clkosc", ""},
    {"ce", "chipenable chipen", "cs enable"},
    {"cl", "sck sclk scl serclk", "clk"},
    {"di", "din mosi sdi sda datain", "data"},
    {"inh_n", "inh", "inhibit"},
    {"res_n", "res", ""},
    {"blk_n", "blk", "blank"},
    {"ki", "keyin keyreturn", "key keys"},
    {"kd", "key keys buttons", ""},
    {"ks", "keyscan keyout", "scan"},
    {"dout", "do miso sdo dataout", ""},
    {"dout_en", "dooe doen douten doutoe misooe", ""},
    {"seg_msb", "segmsb seghi segh", ""},
    {"seg_lsb", "seglsb seglo segl", ""},
    {"com_msb", "commsb comhi comh", ""},
    {"com_lsb", "comlsb comlo coml", ""},
    {"seg_en", "segen segoe soe", ""},
    {"com_en", "comen comoe", ""},
    {"seg", "s segs segment segments segrail", ""},
    {"com", "coms common commons comrail", "c"},
    {"grid", "g grids digit digits", ""},
    {"lit", "cells pixels", ""},
    {"display", "displaydata latch latches latched", "disp bits d"},
};

typedef struct {
    guesses *all;
    const port *which;
    bool rising;
    port_guess *made;
} attempt;

static bool is_listed(const char *word, const char *choices) {
    g_auto(GStrv) list = g_strsplit(choices, " ", -1);
    return g_strv_contains((const char *const *)list, word);
}

/* As in "clk_12m". */
static bool is_frequency(const char *word) {
    return g_ascii_isdigit(*word) && strpbrk(word, "kmh");
}

/* "i_Reset_n" gives "reset", active low. The first `skip` words are left out; NULL if that is all.
 */
static char *bare_name(const char *name, unsigned skip, bool *low) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_auto(GStrv) parts = g_strsplit_set(lower, "_.$", -1);
    GString *bare = g_string_new("");
    *low = false;
    for (char **part = parts; *part; part++) {
        if (is_listed(*part, "n b ni no l") && part > parts)
            *low = true;
        else if (!**part || is_listed(*part, "i o io in out pin pad lcd vfd ccb") ||
                 is_frequency(*part))
            continue;
        else if (skip)
            skip--;
        else
            g_string_append(bare, *part);
    }
    return g_string_free(bare, !bare->len);
}

static void doubt(port_guess *made, char *why) {
    if (made->doubt)
        free(why);
    else
        made->doubt = why;
}

/* The same pins with the first on the left. */
static char *reversed(const attempt *now, const char *name, const pin_bits *pins) {
    const char *letters = pin_letters(pins->bits[pins->count - 1].pin);
    return pins_are_rails(pins) ? xasprintf("%s1..%s%u", letters, letters, pins->count / 2)
                                : xasprintf("%s[0:%u]", name, now->which->width - 1);
}

/* Takes the pins if they suit the port and are still free. */
static bool claim(const attempt *now, const char *name, bool inverted) {
    const port *which = now->which;
    pin_bits pins;
    if (!pins_named(now->all->chip, name, &pins) || pins.bits[0].pin == PIN_ADDRESS ||
        (pins.count != which->width &&
         (pins.count != 2 * which->width || !pins_are_rails(&pins))) ||
        which->direction == (pin_is_output(pins.bits[0].pin) ? PORT_INPUT : PORT_OUTPUT))
        return false;
    for (const pin_bit *bit = pins.bits; bit < pins.bits + pins.count; bit++) {
        port_guess *holder = now->all->holder[bit->pin][bit->index];
        if (holder) {
            doubt(holder, xasprintf("%s could be this pin too", which->name));
            return false;
        }
    }
    for (const pin_bit *bit = pins.bits; bit < pins.bits + pins.count; bit++)
        now->all->holder[bit->pin][bit->index] = now->made;
    bool turned = now->rising && pins.bits[0].index != pins.bits[pins.count - 1].index;
    g_autofree char *text = turned ? reversed(now, name, &pins) : xstrdup(name);
    now->made->pins = xasprintf("%s%s", inverted ? "!" : "", text);
    if (turned)
        doubt(now->made, xstrdup("its lowest index, on the left, is taken for the first pin"));
    return true;
}

/* The number that the name ends with, or -1. Its length without that goes to `stem`. */
static long last_number(const char *name, size_t *stem) {
    for (*stem = strlen(name); *stem && g_ascii_isdigit(name[*stem - 1]);)
        --*stem;
    return name[*stem] && strlen(name + *stem) < 5 ? strtol(name + *stem, NULL, 10) : -1;
}

static bool counts_from_zero(const attempt *now) {
    const design *core = now->all->core;
    bool low;
    size_t stem, other_stem;
    g_autofree char *own = bare_name(now->which->name, 0, &low);
    last_number(own, &stem);
    for (size_t i = 0; i < core->port_count; i++) {
        g_autofree char *other = bare_name(core->ports[i].name, 0, &low);
        if (other && last_number(other, &other_stem) == 0 && other_stem == stem &&
            !strncmp(own, other, stem))
            return true;
    }
    return false;
}

/* One of a family of ports, such as seg_0 to seg_21. */
static bool claim_numbered(const attempt *now, const char *bare, long number, bool low) {
    bool from_zero = counts_from_zero(now);
    const char *family = bare;
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (is_listed(bare, usual[i].names))
            family = usual[i].pins;
    pin_bits pins;
    if (!pins_named(now->all->chip, family, &pins))
        family = strcmp(bare, "d") == 0 ? "display" : NULL;
    const char *letters = family && pins_named(now->all->chip, family, &pins)
                              ? pin_letters(pins.bits[pins.count - 1].pin)
                              : NULL;
    g_autofree char *name = letters ? xasprintf("%s%ld", letters, number + from_zero) : NULL;
    return name && claim(now, name, low);
}

static bool claim_usual(const attempt *now, const char *bare, bool low) {
    size_t stem;
    long number = last_number(bare, &stem);
    if (number >= 0) {
        g_autofree char *family = g_strndup(bare, stem);
        return claim_numbered(now, family, number, low);
    }
    if (claim(now, bare, low))
        return true;
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        bool vague = is_listed(bare, usual[i].vague);
        /* The datasheets draw a bar over INH, RES and BLK, which a port's name often drops. */
        bool barred = g_str_has_suffix(usual[i].pins, "_n");
        if ((!vague && !is_listed(bare, usual[i].names)) ||
            !claim(now, usual[i].pins, barred ? !low && vague : low))
            continue;
        if (barred && !low)
            doubt(now->made, xasprintf("it is taken to be active %s", vague ? "high" : "low"));
        if (vague)
            doubt(now->made, xasprintf("'%s' can mean other things", bare));
        return true;
    }
    return false;
}

static bool claim_bare(const attempt *now, char *bare, bool low) {
    if (claim_usual(now, bare, low) || (bare[0] == 'n' && claim_usual(now, bare + 1, true)))
        return true;
    if (!g_str_has_suffix(bare, "n"))
        return false;
    bare[strlen(bare) - 1] = '\0';
    return claim_usual(now, bare, true);
}

/* Round 0 takes the standard names, round 1 whole names, and each after it one word less. */
static void guess_port(const attempt *now, unsigned round) {
    const char *name = now->which->name;
    pin_id pin = pin_of_port_name(now->all->chip, name);
    if (round == 0) {
        now->made->standard =
            pin_is_standard(pin) && claim(now, pin_port_name(now->all->chip, pin), false);
        return;
    }
    bool low;
    g_autofree char *bare = bare_name(name, round - 1, &low);
    if (bare && claim_bare(now, bare, low) && round > 1 && !strchr(name, '.') &&
        !strstr(name, "__"))
        doubt(now->made, xstrdup("only the end of its name fits"));
}

guesses *guesses_make(const lc75_chip *chip, const design *core, const GPtrArray *rising) {
    enum { ROUNDS = 5 };
    guesses *all = xcalloc(1, sizeof *all);
    all->chip = chip;
    all->core = core;
    all->ports = xcalloc(core->port_count + 1, sizeof *all->ports);
    for (unsigned round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < core->port_count; i++) {
            const port *which = &core->ports[i];
            attempt now = {all, which, rising && strings_has(rising, which->name), &all->ports[i]};
            now.rising |= which->range_count && !which->array &&
                          which->ranges[0].left < which->ranges[0].right;
            if (!now.made->pins)
                guess_port(&now, round);
        }
    }
    return all;
}

void guesses_free(guesses *all) {
    for (size_t i = 0; i < all->core->port_count; i++) {
        free(all->ports[i].pins);
        free(all->ports[i].doubt);
    }
    free(all->ports);
    free(all);
}
