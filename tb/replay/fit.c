#include "replay/fit.h"

#include <glib.h>
#include <inttypes.h>

_Static_assert(PART_COUNT <= 32, "a set of parts is one word");

static void take_fields(evidence *seen, const part *which, const transfer *t) {
    frame_fields fields;
    if (!which->chip) {
        seen->dd_seen |= 1U << bits_to_byte(t->bits + t->clocks - 2);
    } else if (transfer_fields(t, which->chip, &fields)) {
        seen->dd_seen |= 1U << fields.dd;
        seen->reserved += !fields.frame;
        seen->faulty += !fields.frame || (fields.spare_ones && which->chip->spare_bits_zero);
    }
}

static void take_transfer(evidence *seen, const part *which, const transfer *t) {
    if (!part_has_address(which, t->address))
        return;
    bool whole = part_has_length(which, t->clocks);
    if (!whole && !(which->chip && transfer_is_frame(t, which->chip))) {
        seen->misfits++;
        seen->misfit_bits = t->clocks;
        return;
    }
    if (!seen->frames && !seen->short_frames)
        seen->first = t->start;
    ++*(whole ? &seen->frames : &seen->short_frames);
    if (whole)
        take_fields(seen, which, t);
}

#define LONGEST_SPIKE (50 * PS_NS)

static void take_doubt(fit *found, const transfer *t) {
    ps_t usual = t->doubt.glitch.usual;
    found->doubted += transfer_in_doubt(t) && !transfer_is_spike(t);
    found->longest_glitch = max_u64(found->longest_glitch, t->doubt.glitch.longest);
    if (t->doubt.glitch.longest < LONGEST_SPIKE)
        found->longest_spike = max_u64(found->longest_spike, t->doubt.glitch.longest);
    if (usual && t->clocks && (!found->usual_pulse || usual < found->usual_pulse))
        found->usual_pulse = usual;
}

fit fit_chips(const bus *lines) {
    bus any = *lines;
    any.chip = NULL;
    fit found = {0};
    decoder d;
    decoder_start(&d, &any);
    for (const transfer *t; (t = decoder_next_transfer(&d)); found.transfers++) {
        if (!lines->chip)
            take_doubt(&found, t);
        if (!transfer_is_whole(t) || !t->clocks || t->doubt.clocks || t->address_unknown)
            continue;
        for (unsigned i = 0; i < PART_COUNT; i++) {
            part which = part_get(i);
            take_transfer(&found.parts[i], &which, t);
        }
    }
    decoder_start(&d, lines);
    for (const transfer *t; lines->chip && (t = decoder_next_transfer(&d));)
        take_doubt(&found, t);
    return found;
}

/* The first of its frames that never came. One may be among the transfers that are in doubt. */
static const lc75_frame *missing_frame(const fit *found, unsigned index) {
    const lc75_chip *chip = part_get(index).chip;
    for (unsigned i = 0; chip && !found->doubted && i < chip->frame_count; i++)
        if (!(found->parts[index].dd_seen >> chip->frames[i].dd & 1))
            return &chip->frames[i];
    return NULL;
}

static bool dd_varies(const evidence *seen) { return (seen->dd_seen & (seen->dd_seen - 1)) != 0; }

/* Of two parts at one address. Firmware is often careless of the fixed bits, and may leave frames
 * out, so neither of those two counts outweighs the other. */
static bool beats(const fit *found, unsigned one, unsigned other) {
    const evidence *a = &found->parts[one], *b = &found->parts[other];
    if (!fit_frames(found, one) || !fit_frames(found, other))
        return fit_frames(found, one);
    /* Almost any length is a short frame, but its last bits do not count through the DD values. */
    if (!b->frames)
        return dd_varies(a);
    if (!a->frames)
        return !dd_varies(b) && b->faulty == b->frames;
    if (fit_frames(found, one) != fit_frames(found, other))
        return fit_frames(found, one) > fit_frames(found, other);
    if (a->reserved != b->reserved)
        return a->reserved < b->reserved;
    bool a_lacks = missing_frame(found, one), b_lacks = missing_frame(found, other);
    return a->faulty <= b->faulty && a_lacks <= b_lacks &&
           (a->faulty < b->faulty || a_lacks < b_lacks);
}

bool fit_holds(const fit *found, unsigned index) {
    int address = part_get(index).address;
    /* With no address to go by, a transfer of the right length may be chance. */
    if (address == LC75_NO_ADDRESS && found->parts[index].frames < found->parts[index].misfits)
        return false;
    for (unsigned i = 0; i < PART_COUNT; i++)
        if (i != index && part_get(i).address == address && beats(found, i, index))
            return false;
    return fit_frames(found, index);
}

uint32_t fit_holders(const fit *found, unsigned index) {
    uint32_t set = 0;
    for (unsigned i = 0; i < PART_COUNT; i++)
        if (part_get(i).address == part_get(index).address && fit_holds(found, i))
            set |= 1U << i;
    return set;
}

/* Of the first `count` parts. */
static unsigned busiest(const fit *found, unsigned count) {
    unsigned best = NO_PART;
    for (unsigned i = 0; i < count; i++)
        if (fit_holds(found, i) &&
            (best == NO_PART || fit_frames(found, i) > fit_frames(found, best)))
            best = i;
    return best;
}

const lc75_chip *fit_best(const fit *found) {
    unsigned best = busiest(found, LC75_CHIP_COUNT);
    return best == NO_PART ? NULL : part_get(best).chip;
}

static char *reason(const fit *found, unsigned better, const lc75_chip *chip) {
    const evidence *own = &found->parts[chip->id], *theirs = &found->parts[better];
    const lc75_frame *missing = missing_frame(found, chip->id);
    if (own->frames != theirs->frames || !own->frames)
        return g_strdup_printf("the address and the length are its own in %" PRIu64
                               " transfers, against %" PRIu64,
                               fit_frames(found, better), own->frames);
    if (own->reserved > theirs->reserved)
        return g_strdup_printf("the %s lacks the DD of %" PRIu64 " of the frames", chip->part,
                               own->reserved);
    if (missing && !missing_frame(found, better))
        return g_strdup_printf("all its frames come, and never one with DD=%u", missing->dd);
    return g_strdup_printf("bits that the %s fixes at 0 are set in %" PRIu64 " of the frames",
                           chip->part, own->faulty);
}

unsigned fit_better(const fit *found, const lc75_chip *chip, char **why) {
    if (fit_holds(found, chip->id))
        return NO_PART;
    uint32_t rivals = fit_holders(found, chip->id);
    unsigned better = rivals ? (unsigned)__builtin_ctz(rivals) : busiest(found, PART_COUNT);
    /* The chip may share the bus with that part, and its own transfers be the doubtful ones. */
    if (better == NO_PART || fit_frames(found, better) <= found->doubted ||
        (!rivals && (found->doubted || found->parts[chip->id].frames)))
        return NO_PART;
    *why = reason(found, better, chip);
    return better;
}
