#include "replay/decoder.h"

#include <string.h>

#include "replay/parts.h"

enum { DI_PINS = LC75_DI | BUS_DI_UNKNOWN };

static bool has_address(const lc75_chip *chip) {
    return !chip || chip->write_address != LC75_NO_ADDRESS;
}

static void begin_transfer(decoder *d) {
    const bus *lines = d->edge.lines;
    bool addressed = has_address(lines->chip);
    unsigned own = addressed ? 0xFF00U >> min_u64(d->address_clocks, ADDRESS_BITS) : 0;
    transfer *t = &d->current;
    t->start = d->edge.time;
    t->address_clocks = d->address_clocks;
    t->address_unknown = (d->unknown_levels | d->races) & own;
    t->address_bits = d->address & ~t->address_unknown;
    t->address_at_falls = d->at_falls;
    t->address = addressed && d->address_clocks >= ADDRESS_BITS && !t->address_unknown
                     ? (int)d->address
                     : LC75_NO_ADDRESS;
    t->clocks = 0;
    t->doubt = (transfer_doubt){.unknown_level = d->unknown_levels & own,
                                .races = (unsigned)__builtin_popcount(d->races & own)};
    t->rests_high = d->edge.levels & LC75_CL;
    t->requested = !(d->edge.levels & BUS_DO) || bus_shares_data(lines);
    t->cut_start = t->first && addressed && d->address_clocks < ADDRESS_BITS &&
                   (lines->chip || d->address_clocks);
    d->hidden = addressed && d->all_address_clocks < ADDRESS_BITS;
    d->address_clocks = 0;
}

/* Before a frame of a chip that takes no address, the clocks are those of a device on another CE.
 */
static bool follows_other_device(const transfer *t, const lc75_chip *given) {
    if (t->address_clocks < 2 * ADDRESS_BITS || address_is_known(t->address))
        return false;
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        if (!has_address(chip) && t->clocks == chip->frame_bits)
            return t->address_clocks % chip->frame_bits == 0 ||
                   (!given && !t->address_unknown && !transfer_adds_up(t, NULL));
    }
    return false;
}

static void end_transfer(decoder *d) {
    transfer *t = &d->current;
    size_t kept = (size_t)min_u64(t->clocks, TRANSFER_MAX_BITS);
    t->end = d->edge.time;
    t->bits[kept] = '\0';
    t->read[bus_has(d->edge.lines, ROLE_DO) ? kept : 0] = '\0';
    /* CE that is merely high when the capture starts is no transfer. */
    d->ended = !t->starts_high || t->clocks;
    t->cut_start &= t->clocks || t->address_clocks;
    pulses_judge(&d->pulses, &d->edge, t);
    if (!t->doubt.clocks && follows_other_device(t, d->edge.lines->chip))
        t->address = LC75_NO_ADDRESS;
    t->first &= d->ended;
    t->starts_high = d->hidden = false;
}

static void shift_in(unsigned *byte, bool bit) {
    *byte = *byte >> 1 | (bit ? 1U << (ADDRESS_BITS - 1) : 0);
}

static bool di_races(const edge_cursor *edge) {
    return edge->lines->race == RACE_UNKNOWN && edge->together & DI_PINS &&
           edge->together & edge->target & LC75_CL;
}

static void take_clock(decoder *d) {
    unsigned levels = d->edge.levels;
    bool high = levels & LC75_DI, unknown = levels & BUS_DI_UNKNOWN;
    bool race = !unknown && di_races(&d->edge);
    transfer *t = &d->current;
    if (!(levels & LC75_CE)) {
        shift_in(&d->address, high);
        shift_in(&d->unknown_levels, unknown);
        shift_in(&d->races, race);
        d->address_clocks++;
        d->all_address_clocks++;
        return;
    }
    if (t->clocks < TRANSFER_MAX_BITS) {
        t->bits[t->clocks] = "01x"[unknown || race ? 2 : high];
        t->read[t->clocks] = "01"[(levels & BUS_DO) != 0];
    }
    /* In a read the chip does not look at DI. */
    if ((unknown || race) && !transfer_reads(t, d->edge.lines->chip)) {
        t->doubt.unknown_level |= unknown;
        t->doubt.races += race;
    }
    t->clocks++;
}

void decoder_start(decoder *d, const bus *lines) {
    memset(d, 0, sizeof *d);
    edges_start(&d->edge, lines);
    pulses_start(&d->pulses, lines);
    d->played = d->edge.levels & (DI_PINS | LC75_INH_N);
    d->current.first = true;
    if (d->edge.levels & LC75_CE) {
        begin_transfer(d);
        d->hidden = d->current.cut_start = d->current.starts_high = true;
    }
}

static bool finish(decoder *d) {
    bool open = !d->finished && d->edge.levels & LC75_CE;
    d->finished = true;
    if (open) {
        d->edge.pin = 0;
        d->edge.time = d->edge.lines->file->length;
        d->current.cut_end = true;
        end_transfer(d);
    }
    return open;
}

static void play(decoder *d) {
    unsigned pin = d->edge.pin, levels = d->edge.levels;
    unsigned moves = DI_PINS | (pin & BUS_INPUTS);
    if (di_races(&d->edge))
        levels = (levels & ~(unsigned)LC75_DI) | BUS_DI_UNKNOWN;
    d->played &= ~moves;
    d->played |= levels & moves & (d->hidden ? ~(unsigned)(LC75_CE | LC75_CL) : ~0U);
}

bool decoder_next(decoder *d) {
    d->current.first &= !d->ended;
    d->ended = false;
    if (!edges_next(&d->edge))
        return finish(d);
    unsigned pin = d->edge.pin, levels = d->edge.levels;
    if (pin == LC75_CL && levels & LC75_CL)
        take_clock(d);
    else if (pin == LC75_CL && !(levels & LC75_CE))
        shift_in(&d->at_falls, (levels ^ d->edge.together) & LC75_DI);
    else if (pin == LC75_CE && levels & LC75_CE)
        begin_transfer(d);
    pulses_follow(&d->pulses, &d->edge, &d->current, d->address_clocks);
    if (pin == LC75_CE && !(levels & LC75_CE))
        end_transfer(d);
    play(d);
    return true;
}

const transfer *decoder_next_transfer(decoder *d) {
    while (decoder_next(d))
        if (d->ended)
            return &d->current;
    return NULL;
}

static bool looks_drawn(const transfer *t, ps_t sample) {
    enum { FEWEST_BITS = 4, FEWEST_WITH_NO_ADDRESS = 40 };
    bool cut =
        t->starts_high || t->cut_end || (t->cut_start && t->clocks >= FEWEST_WITH_NO_ADDRESS);
    if (t->doubt.unsteady || cut)
        return !t->doubt.unsteady;
    if (!t->clocks && !t->address_clocks)
        return t->first || t->end - t->start < FEWEST_WITH_NO_ADDRESS * sample;
    return t->address_clocks ? t->address_clocks >= ADDRESS_BITS - 1 && t->clocks >= FEWEST_BITS
                             : t->clocks >= FEWEST_WITH_NO_ADDRESS;
}

static uint64_t addresses_known(bus lines, race_outcome race) {
    uint64_t count = 0;
    lines.race = race;
    decoder d;
    decoder_start(&d, &lines);
    for (const transfer *t; (t = decoder_next_transfer(&d));)
        count += address_is_known(t->address);
    return count;
}

/* A simulator's race has one outcome: the new level if CL and DI leave registers together, and the
 * old one if CL clocks DI's register. The wrong one shifts every address by a bit. */
static race_outcome simulated_race(const bus *lines) {
    return addresses_known(*lines, RACE_OLD_LEVEL) > addresses_known(*lines, RACE_NEW_LEVEL)
               ? RACE_OLD_LEVEL
               : RACE_NEW_LEVEL;
}

/* A lost pulse leaves a gap. So where the file states no rate, and every transfer has a likely
 * shape and an even clock, its times are round because it was written so. */
void decoder_survey(bus *lines) {
    bool drawn = lines->file->period_guessed, has_frames = false;
    bool addressed = false, unaddressed = false;
    lines->race = lines->file->exact ? simulated_race(lines) : RACE_UNKNOWN;
    decoder d;
    decoder_start(&d, lines);
    for (const transfer *t; (drawn || !has_frames) && (t = decoder_next_transfer(&d));) {
        drawn &= looks_drawn(t, lines->file->sample_span);
        if (t->clocks && !t->starts_high)
            *(t->address_clocks ? &addressed : &unaddressed) = true;
        has_frames |= transfer_adds_up(t, NULL);
    }
    lines->drawn = drawn && addressed != unaddressed;
    lines->has_frames = has_frames;
}
