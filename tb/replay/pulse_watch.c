#include "replay/pulse_watch.h"

#include "replay/parts.h"

/* More short pulses in a row than this are a fast clock, and no ringing. */
enum { LONGEST_RINGING = 30 };
/* A controller may return DI to rest between clocks, but has no reason for a third move. */
enum { MOST_DI_MOVES = 2 };

/* However slow the bus, a longer pulse is no glitch. */
#define LONGEST_GLITCH PS_US

void pulses_start(pulse_watch *watch, const bus *lines) {
    ps_t limit = PS_NEVER;
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        limit =
            min_u64(limit, (lines->chip ? lines->chip : lc75_chip_get(id))->timing.tphi_h * PS_NS);
    *watch =
        (pulse_watch){.limit = limit,
                      .sample = lines->file->exact || lines->drawn ? 0 : lines->file->sample_span,
                      .cl = PS_NEVER,
                      .ce = PS_NEVER};
}

static bool take_if_short(const pulse_watch *watch, short_pulses *found, ps_t from, ps_t to,
                          ps_t limit) {
    ps_t length = to - from;
    bool thin = 2 * length < 3 * watch->sample;
    if (!thin && length >= limit)
        return false;
    if (!found->count++)
        *found = (short_pulses){.count = 1, .first = from, .shortest = length};
    found->thin += thin;
    found->shortest = min_u64(found->shortest, length);
    found->longest = max_u64(found->longest, length);
    return true;
}

/* What is short here: under the limit, or once CL has a pace, under an eighth of all its pulses. */
static ps_t shortness(const pulse_watch *watch) {
    ps_t pace = watch->seen.swings >= 4 ? watch->seen.least_long : 0;
    return max_u64(watch->limit, min_u64(pace / 8, LONGEST_GLITCH));
}

static void take_cl_pulse(pulse_watch *watch, const edge_cursor *edge, uint64_t address_clocks) {
    ps_t from = watch->cl == PS_NEVER ? 0 : watch->cl, length = edge->time - from;
    unsigned level = !(edge->levels & LC75_CL);
    if (!(edge->levels & LC75_CE) && length > watch->seen.idle) {
        watch->seen.idle = length;
        watch->seen.idles_high = level;
    }
    if (watch->cl == PS_NEVER)
        return;
    if (take_if_short(watch, &watch->seen.cl, from, edge->time, shortness(watch))) {
        take_if_short(watch, &watch->seen.tiny, from, edge->time, watch->limit / 2);
        watch->seen.longest_run = max_u64(watch->seen.longest_run, ++watch->seen.run);
        watch->seen.clocks_at_short = address_clocks;
        watch->seen.shorts_harmless = false;
        return;
    }
    if (level != watch->seen.long_level && watch->seen.longs[!level]) {
        watch->seen.swings++;
        watch->seen.run = 0;
    }
    watch->seen.long_level = level;
    watch->seen.least_long =
        watch->seen.least_long ? min_u64(watch->seen.least_long, length) : length;
    watch->seen.longs[level]++;
    watch->seen.pace[level] += 1 / (double)length;
}

static void take_clock(pulse_watch *watch, const edge_cursor *edge, transfer *t) {
    if (edge->levels & LC75_CE && t->clocks > 1) {
        ps_t period = edge->time - watch->rise;
        ps_t change = max_u64(period, watch->seen.period) - min_u64(period, watch->seen.period);
        if (t->clocks % 8 == 1 && period > watch->seen.period) {
            watch->seen.byte_gaps += period - watch->seen.period;
        } else {
            t->doubt.unsteady |= t->clocks > 2 && 2 * change > edge->lines->file->sample_span;
            watch->seen.period = period;
        }
        watch->seen.crowded |= watch->seen.di_moves > MOST_DI_MOVES;
    }
    watch->rise = edge->time;
    watch->seen.di_moves = 0;
}

/* Clocks before the address do not reach the chip, and a byte or more are another device's. */
static void begin_transfer(pulse_watch *watch, const edge_cursor *edge, transfer *t) {
    const lc75_chip *chip = edge->lines->chip;
    unsigned own = chip && chip->write_address == LC75_NO_ADDRESS ? 0 : ADDRESS_BITS;
    watch->seen.shorts_harmless = watch->seen.clocks_at_short + own <= t->address_clocks;
    if (watch->seen.shorts_harmless && t->address_clocks >= own + ADDRESS_BITS) {
        watch->seen.cl = watch->seen.tiny = (short_pulses){0};
        watch->seen.run = watch->seen.longest_run = 0;
    }
    t->doubt.unsteady = !t->address_clocks && watch->seen.di_moves > MOST_DI_MOVES;
    if (!(edge->together & LC75_CL))
        return;
    /* The eighth clock is the address's. Which side a fall is on moves the key data by a bit. */
    if (edge->levels & LC75_CL)
        t->doubt.ce_race = !own || t->address_clocks != own;
    else
        t->doubt.ce_race =
            watch->seen.idles_high && transfer_reads(t, chip) && bus_has(edge->lines, ROLE_DO);
}

void pulses_follow(pulse_watch *watch, const edge_cursor *edge, transfer *t,
                   uint64_t address_clocks) {
    if (edge->pin == LC75_DI) {
        watch->seen.di_moves++;
    } else if (edge->pin == LC75_CL) {
        take_cl_pulse(watch, edge, address_clocks);
        if (edge->levels & LC75_CL)
            take_clock(watch, edge, t);
        watch->cl = edge->time;
    } else if (edge->pin == LC75_CE) {
        bool rises = edge->levels & LC75_CE;
        if (watch->ce != PS_NEVER)
            take_if_short(watch, &watch->seen.ce, watch->ce, edge->time, watch->limit);
        if (rises)
            begin_transfer(watch, edge, t);
        else if (edge->together & edge->levels & LC75_CL)
            t->doubt.ce_race |= t->clocks % 8 || (transfer_reads(t, edge->lines->chip) &&
                                                  bus_has(edge->lines, ROLE_DO));
        watch->ce = edge->time;
    }
}

bool transfer_adds_up(const transfer *t, const lc75_chip *chip) {
    if (!transfer_is_whole(t))
        return false;
    if (chip && transfer_writes(t, chip))
        return t->clocks == chip->frame_bits;
    for (unsigned i = 0; i < PART_COUNT; i++) {
        part other = part_get(i);
        bool addressed = other.address == LC75_NO_ADDRESS
                             ? !chip && !t->address_clocks
                             : part_has_address(&other, t->address) ||
                                   (t->address_unknown && transfer_may_address(t, other.address));
        if (addressed && part_has_length(&other, t->clocks))
            return true;
    }
    return false;
}

/* The harmonic mean, which a pause hardly moves, of the shorter level. */
static ps_t usual_pulse(const pulse_watch *watch) {
    ps_t usual = PS_NEVER;
    for (unsigned level = 0; level < 2; level++)
        if (watch->seen.longs[level])
            usual =
                min_u64(usual, (ps_t)((double)watch->seen.longs[level] / watch->seen.pace[level]));
    return usual == PS_NEVER ? 0 : usual;
}

static bool cl_rings(const pulse_watch *watch) {
    const short_pulses *cl = &watch->seen.cl;
    /* A pulse of one sample may be nearly two long. */
    return cl->count && watch->seen.swings >= 2 && watch->seen.longest_run <= LONGEST_RINGING &&
           cl->shortest * (cl->thin ? 4 : 2) <= usual_pulse(watch);
}

/* Ringing adds clocks, so it cannot be why no transfer has enough of them. */
static bool lacks_clocks(const bus *lines, const transfer *t) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        if (t->clocks >= (lines->chip ? lines->chip : lc75_chip_get(id))->frame_bits)
            return false;
    return !lines->has_frames;
}

/* Sampling near CL's own frequency, or in step with its narrow pulses, shows a slow clock or none,
 * and no pulse of one sample. */
static bool is_sparse(const pulse_watch *watch, const bus *lines, const transfer *t) {
    if (watch->seen.crowded && !transfer_reads(t, NULL))
        return true;
    if (t->address_clocks >= ADDRESS_BITS)
        return false;
    if (lines->has_frames && (t->starts_high || t->cut_end ||
                              (!t->clocks && !t->address_clocks && watch->seen.di_moves < 2)))
        return false;
    uint64_t frame = lines->chip ? lines->chip->frame_bits : LC75_MAX_FRAME_BITS;
    return t->clocks < ADDRESS_BITS ||
           (2 * t->clocks <= frame && t->end - t->start < 3 * frame * watch->sample);
}

/* True if CE, which has just fallen, is up again so soon that it only dipped. */
static bool ce_dips(const pulse_watch *watch, const edge_cursor *edge) {
    edge_cursor ahead = *edge;
    while (edges_next(&ahead) && ahead.time - edge->time < watch->limit)
        if (ahead.pin == LC75_CE)
            return true;
    return false;
}

static void set_glitch(const pulse_watch *watch, transfer_doubt *doubt, unsigned pin) {
    const short_pulses *found = pin == LC75_CE ? &watch->seen.ce : &watch->seen.cl;
    /* Ringing cuts into the pulse that follows, and what is left of that is no glitch. */
    if (pin == LC75_CL && watch->seen.tiny.count && 4 * found->longest > usual_pulse(watch))
        found = &watch->seen.tiny;
    doubt->glitch.pin = pin;
    doubt->glitch.count = found->count;
    doubt->glitch.time = found->first;
    doubt->glitch.longest = found->longest;
    doubt->glitch.usual = usual_pulse(watch);
}

void pulses_judge(pulse_watch *watch, const edge_cursor *edge, transfer *t) {
    const bus *lines = edge->lines;
    transfer_doubt *doubt = &t->doubt;
    bool adds_up = transfer_adds_up(t, lines->chip), coarse = watch->sample > watch->limit;
    bool exact_count = adds_up && (!t->address_clocks || t->address_clocks == ADDRESS_BITS);
    bool sure = false;
    bool runt =
        watch->seen.tiny.count && watch->seen.tiny.shortest + watch->sample < watch->limit / 2;
    if ((!exact_count || runt) && cl_rings(watch) && !(coarse && lacks_clocks(lines, t))) {
        set_glitch(watch, doubt, LC75_CL);
        sure = watch->seen.shorts_harmless;
    } else if (watch->seen.ce.count &&
               (!coarse || (lines->has_frames && !adds_up && !watch->seen.cl.thin))) {
        set_glitch(watch, doubt, LC75_CE);
    } else {
        doubt->thin = watch->seen.cl.thin ? LC75_CL : watch->seen.ce.thin ? LC75_CE : 0;
        doubt->sparse = coarse && !adds_up && !doubt->thin && is_sparse(watch, lines, t);
        sure = !doubt->sparse && (!doubt->thin || adds_up);
    }
    bool complete = adds_up || (transfer_reads(t, NULL) && t->clocks > KEY_COUNT);
    if (!complete && t->clocks && ce_dips(watch, edge))
        sure = false; /* the rest of it has the warning */
    doubt->unsteady |=
        watch->seen.period && transfer_is_whole(t) &&
        t->end - t->start - watch->seen.byte_gaps > (t->clocks + 8) * watch->seen.period;
    /* Whole bytes could hide in the gaps of a transfer whose length is free. */
    doubt->unsteady |= !complete && 2 * watch->seen.byte_gaps > lines->file->sample_span;
    doubt->unsteady |= !t->clocks && watch->seen.di_moves > MOST_DI_MOVES;
    doubt->ce_race &= t->clocks != 0;
    doubt->clocks = !sure || doubt->ce_race || (watch->torn && t->address_clocks < ADDRESS_BITS);
    watch->torn = transfer_is_spike(t) && (t->address_clocks || watch->torn);
    *watch = (pulse_watch){.limit = watch->limit,
                           .sample = watch->sample,
                           .cl = watch->cl,
                           .ce = watch->ce,
                           .torn = watch->torn};
}
