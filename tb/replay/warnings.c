#include "replay/warnings.h"

#include <glib.h>
#include <stdarg.h>
#include <stdio.h>

#include "replay/doubts.h"
#include "replay/sequence.h"
#include "replay/slips.h"
#include "replay/timing.h"

static const struct {
    const char *name, *unit;
} rules[RULE_COUNT] = {
    [RULE_TDS] = {"tds", "s"},
    [RULE_TDH] = {"tdh", "s"},
    [RULE_TCP] = {"tcp", "s"},
    [RULE_TCS] = {"tcs", "s"},
    [RULE_TCH] = {"tch", "s"},
    [RULE_TPHI_H] = {"tphi_h", "s"},
    [RULE_TPHI_L] = {"tphi_l", "s"},
    [RULE_T4] = {"t4", "s"},
    [RULE_TC] = {"tc", "s"},
    [RULE_TDC] = {"tdc", "s"},
    [RULE_TDR] = {"tdr", "s"},
    [RULE_ADDRESS_ORDER] = {"address-order", "address"},
    [RULE_ADDRESS_NIBBLES] = {"address-nibbles", "address"},
    [RULE_ADDRESS_LENGTH] = {"address-length", "clocks"},
    [RULE_CE_INVERTED] = {"ce-inverted", "clocks"},
    [RULE_CE_DURING_ADDRESS] = {"ce-during-address", "clocks"},
    [RULE_FRAME_LENGTH] = {"frame-length", "clocks"},
    [RULE_FIXED_BITS] = {"fixed-bits", "bits"},
    [RULE_RESERVED_CODE] = {"reserved-code", "code"},
    [RULE_UNKNOWN_LEVEL] = {"unknown-level", "bits"},
    [RULE_DISPLAY_BEFORE_DATA] = {"display-before-data", "s"},
    [RULE_MISSING_FRAME] = {"missing-frame", "frames"},
    [RULE_RESET_HELD] = {"reset-held", "level"},
    [RULE_SECOND_FRAME_ALONE] = {"second-frame-alone", "frames"},
    [RULE_SLOW_UPDATE] = {"slow-update", "s"},
    [RULE_READ_WITHOUT_REQUEST] = {"read-without-request", "level"},
    [RULE_SPI_MODE] = {"spi-mode", "mode"},
    [RULE_UNSETTLED_BIT] = {"unsettled-bit", "s"},
    [RULE_UNDERSAMPLED] = {"undersampled", "s"},
    [RULE_GLITCH] = {"glitch", "s"},
    [RULE_BETTER_FIT] = {"better-fit", "frames"},
};

const char *warning_name(warning_rule rule) { return rules[rule].name; }
const char *warning_unit(warning_rule rule) { return rules[rule].unit; }

void warning_add(warning_sink *sink, warning found, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(found.message, sizeof found.message, format, args);
    va_end(args);
    if (!sink->total++)
        sink->first = found;
    sink->counts[found.rule]++;
    if (sink->take)
        sink->take(sink, &found);
}

static void check_fit(const lc75_chip *chip, const fit *found, warning_sink *sink) {
    g_autofree char *why = NULL;
    unsigned better = fit_better(found, chip, &why);
    if (better == NO_PART)
        return;
    part other = part_get(better);
    warning_add(
        sink,
        (warning){RULE_BETTER_FIT, found->parts[better].first, (double)fit_frames(found, better),
                  (double)fit_frames(found, chip->id), "", NULL},
        "the %s fits better than the %s: %s. %s%s", other.name, chip->part, why,
        other.chip ? "Try --chip " : "There is no model of it", other.chip ? other.chip->name : "");
}

/* One check for each address on the bus. The first takes the transfers that are nobody's. */
typedef struct {
    timing_check of[LC75_CHIP_COUNT];
    unsigned count;
} timing_checks;

static void start_timings(timing_checks *checks, const bus *lines, const fit *found,
                          warning_sink *sink) {
    timing_start(&checks->of[0], lines->chip ? lines->chip : fit_best(found), sink);
    checks->count = 1;
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        bool wanted = fit_holds(found, id);
        for (unsigned i = 0; i < checks->count; i++)
            wanted &= checks->of[i].chip->write_address != chip->write_address;
        if (wanted) {
            timing_start(&checks->of[checks->count], chip, sink);
            checks->of[checks->count++].enabled = true; /* the control pin is the first chip's */
        }
    }
}

static const lc75_chip *end_timings(timing_checks *checks, const decoder *d) {
    const transfer *t = &d->current;
    unsigned owner = 0;
    for (unsigned i = 1; i < checks->count; i++) {
        const lc75_chip *chip = checks->of[i].chip;
        if (transfer_reads(t, chip) ||
            (t->address == chip->write_address && t->clocks == chip->frame_bits))
            owner = i;
    }
    const lc75_chip *given = d->edge.lines->chip;
    if (given && transfer_writes(t, given))
        owner = 0;
    for (unsigned i = 0; i < checks->count; i++)
        timing_end_transfer(&checks->of[i], d, i == owner);
    return checks->of[owner].chip;
}

void warnings_find(const bus *lines, const fit *found, warning_sink *sink) {
    decoder d;
    timing_checks timings;
    sequence_check sequence;
    decoder_start(&d, lines);
    start_timings(&timings, lines, found, sink);
    if (lines->chip) {
        check_fit(lines->chip, found, sink);
        sequence_start(&sequence, &d, sink);
    }
    while (decoder_next(&d)) {
        for (unsigned i = 0; i < timings.count; i++)
            timing_follow(&timings.of[i], &d);
        if (d.ended) {
            doubts_warn(lines, found, end_timings(&timings, &d), &d.current, sink);
            slips_check(lines, &d.current, sink);
        }
        if (lines->chip)
            sequence_follow(&sequence, &d);
    }
    if (lines->chip)
        sequence_finish(&sequence, lines);
}
