#include "replay/doubts.h"

#include <glib.h>
#include <inttypes.h>

#include "util/units.h"

bool race_is_a_fault(const bus *lines) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        if (lines->file->sample_span >
            (lines->chip ? lines->chip : lc75_chip_get(id))->timing.tds * PS_NS)
            return false;
    return true;
}

/* The next of 1, 2, 5, 10, 20 and so on. */
static uint64_t round_up(uint64_t value) {
    uint64_t unit = 1;
    while (value > 10 * unit)
        unit *= 10;
    return unit * (value <= unit ? 1 : value <= 2 * unit ? 2 : value <= 5 * unit ? 5 : 10);
}

/* Two samples in the chip's shortest time. A bus that outruns even that needs more. */
static uint64_t enough_rate(const bus *lines, const lc75_chip *chip) {
    ps_t period = min_u64(chip->timing.tds, chip->timing.tphi_h) * PS_NS / 2;
    ps_t sample = lines->file->sample_span;
    return round_up(PS_S / max_u64(sample <= period ? sample / 4 : period, 1));
}

static void warn_of_rate(const bus *lines, const lc75_chip *chip, const transfer *t,
                         warning_rule rule, const char *what, warning_sink *sink) {
    ps_t sample = lines->file->sample_span;
    uint64_t rate = enough_rate(lines, chip);
    warning_add(sink, (warning){rule, t->start, seconds_of(sample), 1 / (double)rate, "", NULL},
                "%s. A sample every %s is too slow: record at %s or more", what,
                units_time(sample).text, units_frequency(rate).text);
}

/* One value for the whole capture: well over its glitches, and under its other pulses. */
static ps_t filter_for(const fit *found) {
    ps_t longest = found->longest_glitch;
    if (4 * longest > found->usual_pulse && found->usual_pulse && found->longest_spike)
        longest = found->longest_spike;
    ps_t roomy = round_up(2 * longest);
    if (!found->usual_pulse || 2 * roomy <= found->usual_pulse)
        return roomy;
    return longest + longest / 4 + 1;
}

static void warn_of_glitch(const bus *lines, const fit *found, const lc75_chip *chip,
                           const transfer *t, warning_sink *sink) {
    const transfer_doubt *doubt = &t->doubt;
    uint64_t count = doubt->glitch.count;
    warning_add(
        sink,
        (warning){RULE_GLITCH, doubt->glitch.time, seconds_of(doubt->glitch.longest),
                  seconds_of(max_u64(chip->timing.tphi_h * PS_NS, lines->file->sample_span)), "",
                  NULL},
        "%s has %" PRIu64 " %s %s, like ringing or noise%s. If the chip does not see such "
        "pulses, --glitch %s drops them",
        doubt->glitch.pin == LC75_CE ? "CE" : "CL", count,
        count > 1 ? "pulses of up to" : "pulse of", units_time(doubt->glitch.longest).text,
        doubt->clocks && t->clocks ? ", so the transfer's bits are unknown" : "",
        units_time_exact(filter_for(found)).text);
}

void doubts_warn(const bus *lines, const fit *found, const lc75_chip *chip, const transfer *t,
                 warning_sink *sink) {
    const transfer_doubt *doubt = &t->doubt;
    if (doubt->glitch.pin) {
        warn_of_glitch(lines, found, chip, t, sink);
    } else if (doubt->thin) {
        g_autofree char *what = g_strdup_printf(
            "%s's pulses are one sample long, %s", doubt->thin == LC75_CE ? "CE" : "CL",
            doubt->clocks ? "so some may be lost, and the transfer's bits are unknown"
                          : "though this transfer has all its clocks");
        warn_of_rate(lines, chip, t, RULE_UNDERSAMPLED, what, sink);
    } else if (doubt->sparse) {
        warn_of_rate(lines, chip, t, RULE_UNDERSAMPLED,
                     "the transfer has too few clocks, and CL's pulses may be lost between "
                     "samples, so its bits are unknown",
                     sink);
    }
    if (doubt->races && !race_is_a_fault(lines)) {
        g_autofree char *what = g_strdup_printf(
            "DI changes in the sample in which CL rises, so %" PRIu64 " bit%s unknown%s",
            doubt->races, doubt->races > 1 ? "s are" : " is",
            t->address_unknown ? ", the address too" : "");
        warn_of_rate(lines, chip, t, RULE_UNSETTLED_BIT, what, sink);
    } else if (doubt->ce_race && !doubt->thin) {
        warn_of_rate(
            lines, chip, t, RULE_UNSETTLED_BIT,
            "CL changes in the sample in which CE does, so the transfer's bits are unknown", sink);
    }
}

void doubts_warn_of_runts(const bus *lines, warning_sink *sink) {
    for (role which = 0; which < ROLE_COUNT; which++) {
        unsigned probe = lines->channels[which].probe;
        uint64_t count = bus_has(lines, which) ? lines->file->runts[probe].count : 0;
        if (count)
            warning_add(
                sink,
                (warning){RULE_RUNT, lines->file->runts[probe].first, (double)count, 0, "", NULL},
                "%s has %" PRIu64 " pulse%s of about half its swing, taken for none. If the "
                "chip sees such pulses, the bits are wrong: move --threshold to count them",
                role_name(which, lines->chip), count, count > 1 ? "s" : "");
    }
}
