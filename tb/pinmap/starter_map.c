#include "pinmap/starter_map.h"

#include "pinmap/guess.h"
#include "util/base.h"

static void put_port(GString *to, const port *which, const port_guess *made) {
    static const char *const directions[] = {"input", "output", "inout"};
    bool plain =
        g_regex_match_simple("^[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)*$", which->name, G_REGEX_RAW, 0);
    g_autofree char *shape = port_text(which);
    g_autofree char *left =
        xasprintf("%s%s%s", made->pins ? "" : "# ", plain ? "" : "\\", which->name);
    const char *note = made->doubt                       ? ": " STARTER_DOUBTFUL ": "
                       : made->standard                  ? ""
                       : made->pins                      ? ": a guess"
                       : which->direction == PORT_OUTPUT ? ": not checked until it is wired"
                                                         : ": TO DO: a pin, or a constant";
    g_string_append_printf(to, "%-20s = %-12s # %s%s%s%s%s\n", left, made->pins ? made->pins : "?",
                           directions[which->direction], which->range_count ? " " : "",
                           shape + strlen(which->name), note, made->doubt ? made->doubt : "");
}

static unsigned count_taken(const guesses *all, pin_id pin) {
    unsigned count = 0;
    for (unsigned i = 0; i < pin_width(all->chip, pin); i++)
        count += all->holder[pin][i] != NULL;
    return count;
}

static bool is_wanted(const guesses *all, pin_id pin) {
    return pin_is_standard(pin) && pin != PIN_OSC_EN &&
           count_taken(all, pin) < pin_width(all->chip, pin) &&
           !(pin == PIN_CLK && all->core->makes_clock) &&
           !(pin == PIN_DOUT && count_taken(all, PIN_DOUT_EN)) &&
           !((pin == PIN_KI || pin == PIN_KS) && count_taken(all, PIN_KD));
}

static void put_missing(GString *to, const guesses *all) {
    const lc75_chip *chip = all->chip;
    const char *title =
        "\n# TO DO: no port was found for these pins. Wire each above, or say that it is absent.\n";
    for (pin_id pin = PIN_CLK; pin < PIN_DISPLAY; pin++) {
        if (!is_wanted(all, pin))
            continue;
        bool needed = pin == PIN_CE || pin == PIN_CL || pin == PIN_DI;
        g_string_append_printf(to, "%s# %s", title, needed ? "PORT =" : "absent");
        bool some = count_taken(all, pin);
        for (unsigned i = 0; some && i < pin_width(chip, pin); i++)
            if (!all->holder[pin][i])
                g_string_append_printf(to, " %s[%u]", pin_port_name(chip, pin), i);
        g_string_append_printf(to, some ? "\n" : " %s\n", pin_port_name(chip, pin));
        title = "";
    }
    if (!count_taken(all, PIN_OSC_EN) && !count_taken(all, PIN_OSC))
        g_string_append_printf(
            to,
            "\n# TO DO: no oscillator input was found. Wire a port to osc_en or osc, or state "
            "the core's\n"
            "# clock and how many clocks make one oscillator period:\n"
            "# clock 25MHz\n# divider %u\n",
            (25000000 + chip->fosc_typ / 2) / chip->fosc_typ);
}

char *starter_map(const lc75_chip *chip, const design *core, const GPtrArray *rising) {
    guesses *all = guesses_make(chip, core, rising);
    GString *to = g_string_new("");
    g_string_append_printf(
        to,
        "# The pin map of %s: its ports on the left, the chip's pins on the right.\n"
        "# '!' inverts, {a, b} packs and ki[0:4] reverses; pin-maps.md has the rest.\n"
        "chip %s\n\n",
        strv(core->tops)[0], chip->name);
    for (size_t i = 0; i < core->port_count; i++)
        put_port(to, &core->ports[i], &all->ports[i]);
    put_missing(to, all);
    guesses_free(all);
    return g_string_free(to, FALSE);
}
