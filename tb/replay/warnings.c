#include "replay/warnings.h"

#include <glib.h>

#include "replay/doubts.h"
#include "replay/sequence.h"
#include "replay/slips.h"
#include "replay/timing.h"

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
    doubts_warn_of_runts(lines, sink);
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
