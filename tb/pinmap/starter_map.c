#include "pinmap/starter_map.h"

#include "pinmap/map_pins.h"
#include "util/base.h"

/* Names without their underscores. */
static const struct {
    const char *pins, *names;
} usual[] = {
    {"clk", "clock sysclk clksys sysclock mclk masterclk"},
    {"rst", "reset por sysrst rstsys arst areset srst"},
    {"osc_en", "oscen oscce ceosc cen clken tick osctick"},
    {"osc", "oscin osci oscclk clkosc"},
    {"ce", "cs chipenable chipen enable"},
    {"cl", "sck sclk scl serclk"},
    {"di", "din data mosi sdi sda datain"},
    {"inh_n", "inh inhibit"},
    {"res_n", "res"},
    {"blk_n", "blk blank"},
    {"ki", "key keys keyin keyreturn"},
    {"ks", "keyscan scan keyout"},
    {"dout", "do miso sdo dataout"},
    {"dout_en", "dooe doen douten doutoe misooe"},
    {"seg_msb", "segmsb seghi segh"},
    {"seg_lsb", "seglsb seglo segl"},
    {"com_msb", "commsb comhi comh"},
    {"com_lsb", "comlsb comlo coml"},
    {"seg", "s segs segment segments segrail"},
    {"com", "c coms common commons comrail"},
    {"grid", "g grids digit digits"},
    {"display", "disp bits latch latches latched displaydata d"},
};

typedef struct {
    const lc75_chip *chip;
    bool taken[PIN_COUNT][LC75_MAX_DISPLAY_BITS];
} guesses;

static bool is_among(const char *word, const char *choices) {
    g_auto(GStrv) list = g_strsplit(choices, " ", -1);
    return g_strv_contains((const char *const *)list, word);
}

/* As in "clk_12m". */
static bool is_frequency(const char *word) {
    return g_ascii_isdigit(*word) && strpbrk(word, "kmh");
}

/* "i_Reset_n" gives "reset", active low. */
static char *bare_name(const char *name, bool *low) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_auto(GStrv) parts = g_strsplit(lower, "_", -1);
    GString *bare = g_string_new("");
    for (char **part = parts; *part; part++) {
        if (is_among(*part, "n b ni no"))
            *low = true;
        else if (!is_among(*part, "i o io in out pin pad lcd vfd ccb") && !is_frequency(*part))
            g_string_append(bare, *part);
    }
    return g_string_free(bare, FALSE);
}

/* Takes the pins if they suit the port and are still free. */
static bool claim(guesses *so_far, const port *which, const char *name) {
    pin_bits pins;
    if (!pins_named(so_far->chip, name, &pins) || pins.count != which->width ||
        which->direction == (pin_is_output(pins.bits[0].pin) ? PORT_INPUT : PORT_OUTPUT))
        return false;
    for (unsigned i = 0; i < pins.count; i++)
        if (so_far->taken[pins.bits[i].pin][pins.bits[i].index])
            return false;
    for (unsigned i = 0; i < pins.count; i++)
        so_far->taken[pins.bits[i].pin][pins.bits[i].index] = true;
    return true;
}

static char *guess_from(guesses *so_far, const port *which, const char *bare, bool low) {
    if (claim(so_far, which, bare))
        return xasprintf("%s%s", low ? "!" : "", bare);
    const char *found = NULL;
    for (size_t i = 0; i < COUNT_OF(usual) && !found; i++)
        if (is_among(bare, usual[i].names) && claim(so_far, which, usual[i].pins))
            found = usual[i].pins;
    if (!found)
        return NULL;
    /* The datasheets draw a bar over INH, RES and BLK, which a port's name often drops. */
    bool inverted = g_str_has_suffix(found, "_n") ? !low && strlen(bare) > 3 : low;
    return xasprintf("%s%s", inverted ? "!" : "", found);
}

static char *guess(guesses *so_far, const port *which) {
    bool low = false;
    g_autofree char *bare = bare_name(which->name, &low);
    char *pins = guess_from(so_far, which, bare, low);
    if (!pins && bare[0] == 'n')
        pins = guess_from(so_far, which, bare + 1, true);
    if (!pins && g_str_has_suffix(bare, "n")) {
        bare[strlen(bare) - 1] = '\0';
        pins = guess_from(so_far, which, bare, true);
    }
    return pins;
}

static void put_port(GString *to, const port *which, const char *pins, bool standard) {
    static const char *const directions[] = {"input", "output", "inout"};
    bool plain = identifier_length(which->name) == strlen(which->name);
    g_autofree char *shape = port_text(which);
    g_autofree char *left = xasprintf("%s%s%s", pins ? "" : "# ", plain ? "" : "\\", which->name);
    const char *note = standard                          ? ""
                       : pins                            ? ": a guess"
                       : which->direction == PORT_OUTPUT ? ": not checked until it is wired"
                                                         : ": TO DO: a pin, or a constant";
    g_string_append_printf(to, "%-20s = %-12s # %s%s%s%s\n", left, pins ? pins : "?",
                           directions[which->direction], which->range_count ? " " : "",
                           shape + strlen(which->name), note);
}

static void put_missing(GString *to, const guesses *so_far) {
    const lc75_chip *chip = so_far->chip;
    const char *title =
        "\n# TO DO: no port was found for these pins. Wire each above, or say that it is absent.\n";
    for (pin_id pin = PIN_CLK; pin < PIN_DISPLAY; pin++) {
        bool whole = !memchr(so_far->taken[pin], false, pin_width(chip, pin));
        if (whole || !pin_is_standard(pin) || pin == PIN_OSC_EN ||
            (pin == PIN_DOUT && so_far->taken[PIN_DOUT_EN][0]))
            continue;
        bool needed = pin == PIN_CE || pin == PIN_CL || pin == PIN_DI;
        g_string_append_printf(to, needed ? "%s# PORT = %s\n" : "%s# absent %s\n", title,
                               pin_port_name(chip, pin));
        title = "";
    }
    if (!so_far->taken[PIN_OSC_EN][0] && !so_far->taken[PIN_OSC][0])
        g_string_append_printf(
            to,
            "\n# TO DO: no oscillator input was found. Wire a port to osc_en or osc, or state "
            "the core's\n"
            "# clock and how many clocks make one oscillator period:\n"
            "# clock 25MHz\n# divider %u\n",
            (25000000 + chip->fosc_typ / 2) / chip->fosc_typ);
}

char *starter_map(const lc75_chip *chip, const design *core) {
    guesses so_far = {.chip = chip};
    g_autofree const char **standard = xcalloc(core->port_count + 1, sizeof *standard);
    for (size_t i = 0; i < core->port_count; i++) {
        pin_id pin = pin_of_port_name(chip, core->ports[i].name);
        if (pin_is_standard(pin) && claim(&so_far, &core->ports[i], pin_port_name(chip, pin)))
            standard[i] = pin_port_name(chip, pin);
    }
    GString *to = g_string_new("");
    g_string_append_printf(
        to,
        "# The pin map of %s: its ports on the left, the chip's pins on the right.\n"
        "# '!' inverts, {a, b} packs and ki[0:4] reverses; pin-maps.md has the rest.\n"
        "chip %s\n\n",
        strv(core->tops)[0], chip->name);
    for (size_t i = 0; i < core->port_count; i++) {
        g_autofree char *guessed = standard[i] ? NULL : guess(&so_far, &core->ports[i]);
        put_port(to, &core->ports[i], standard[i] ? standard[i] : guessed, standard[i] != NULL);
    }
    put_missing(to, &so_far);
    return g_string_free(to, FALSE);
}
