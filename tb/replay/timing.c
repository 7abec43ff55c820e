#include "replay/timing.h"

#include <inttypes.h>
#include <stdio.h>

#include "replay/doubts.h"
#include "replay/parts.h"
#include "replay/slips.h"
#include "util/units.h"

static const char *const meanings[TIMING_RULES] = {
    [RULE_TDS] = "DI set-up before CL rises",
    [RULE_TDH] = "DI hold after CL rises",
    [RULE_TCP] = "the last address clock to CE rising",
    [RULE_TCS] = "CE rising to the first clock",
    [RULE_TCH] = "the last CL rise to CE falling",
    [RULE_TPHI_H] = "CL high",
    [RULE_TPHI_L] = "CL low",
    [RULE_T4] = "CE low between frames",
    [RULE_TC] = "the last CE fall to the control pin's first rise",
    [RULE_TDC] = "CL falling to DO valid",
    [RULE_TDR] = "CE falling to DO high",
};

static bool is_maximum(warning_rule rule) { return rule == RULE_TDC || rule == RULE_TDR; }

void timing_start(timing_check *check, const lc75_chip *chip, warning_sink *sink) {
    *check = (timing_check){.chip = chip ? chip : usual_chip(), .presumed = !chip, .sink = sink};
    const lc75_timing *ns = &check->chip->timing;
    const uint32_t limits[TIMING_RULES] = {ns->tds, ns->tdh,    ns->tcp,    ns->tcs,
                                           ns->tch, ns->tphi_h, ns->tphi_l, ns->t4,
                                           ns->tc,  ns->tdc,    ns->tdr};
    for (unsigned i = 0; i < TIMING_RULES; i++)
        check->limits[i] = limits[i] * PS_NS;
    check->di = check->cl = check->cl_rise = check->cl_fall = check->ce_rise = check->ce_fall =
        check->awaits_hold = check->awaits_release = check->last_write = PS_NEVER;
}

/* A time counts as out of spec only if it is so wherever in their samples its edges fell. */
static void measure(timing_check *check, const decoder *d, warning_rule rule, ps_t since) {
    ps_t limit = check->limits[rule];
    if (since == PS_NEVER || !limit)
        return;
    const capture *file = d->edge.lines->file;
    ps_t measured = d->edge.time - since, doubt = measured ? file->resolution : file->sample_span;
    if (is_maximum(rule) ? measured < limit + doubt : measured + doubt > limit)
        return;
    if (rule == RULE_TDS && d->edge.together & LC75_DI && !race_is_a_fault(d->edge.lines))
        return;
    breach *worst = &check->breaches[rule];
    if (!worst->count++ ||
        (is_maximum(rule) ? measured > worst->measured : measured < worst->measured)) {
        worst->time = d->edge.time;
        worst->measured = measured;
    }
    worst->address_clocks = d->address_clocks;
}

static const char *const race_meanings[] = {
    [RACE_UNKNOWN] = ". A bit that changes as CL rises, as in SPI mode 1 or 2, is unknown",
    [RACE_NEW_LEVEL] = ". The simulated clock is taken to see DI's new level; a real chip may not",
    [RACE_OLD_LEVEL] = ". The simulated clock is taken to see DI's old level; a real chip may not",
};

static void report(timing_check *check, const decoder *d, warning_rule rule) {
    breach *worst = &check->breaches[rule];
    if (!worst->count)
        return;
    char more[64] = "";
    if (worst->count > 1)
        snprintf(more, sizeof more, " (the worst of %" PRIu64 " in this transfer)", worst->count);
    ps_t limit = check->limits[rule];
    const lc75_chip *chip = check->chip;
    warning_add(
        check->sink,
        (warning){rule, worst->time, seconds_of(worst->measured), seconds_of(limit), "", chip},
        "%s is %s; the %s is %s%s for the %s%s%s%s", meanings[rule],
        units_time(worst->measured).text, is_maximum(rule) ? "maximum" : "minimum",
        units_time(limit).text, chip->limits_assumed ? ", as assumed" : "", chip->part,
        check->presumed ? ", whose limits stand in as no chip fits" : "", more,
        (rule == RULE_TDS || rule == RULE_TDH) && !worst->measured
            ? race_meanings[d->edge.lines->race]
            : "");
    worst->count = 0;
}

static void clock_edge(timing_check *check, const decoder *d, bool data_matters) {
    ps_t now = d->edge.time;
    measure(check, d, RULE_TCS, check->ce_rise);
    check->ce_rise = PS_NEVER;
    check->cl = now;
    if (!(d->edge.levels & LC75_CL)) {
        measure(check, d, RULE_TPHI_H, check->cl_rise);
        check->cl_fall = now;
        return;
    }
    measure(check, d, RULE_TPHI_L, check->cl_fall);
    if (data_matters)
        measure(check, d, RULE_TDS, check->di);
    check->cl_rise = now;
    check->awaits_hold = data_matters ? now : PS_NEVER;
}

/* A byte or more of clocks before the address are another device's. */
static void forget_other_devices(timing_check *check, const transfer *t) {
    unsigned ours = check->chip->write_address == LC75_NO_ADDRESS ? 0 : ADDRESS_BITS;
    for (unsigned i = 0; i < TIMING_RULES; i++)
        if (check->breaches[i].address_clocks + ours <= t->address_clocks &&
            t->address_clocks >= ours + (ours ? ADDRESS_BITS : 1))
            check->breaches[i].count = 0;
}

static void enable_edge(timing_check *check, const decoder *d) {
    ps_t now = d->edge.time;
    const transfer *t = &d->current;
    if (d->edge.levels & LC75_CE) {
        forget_other_devices(check, t);
        measure(check, d, RULE_TCP, t->address_clocks ? check->cl : PS_NEVER);
        measure(check, d, RULE_T4, check->ce_fall);
        check->ce_rise = now;
        check->awaits_release = PS_NEVER;
        return;
    }
    measure(check, d, RULE_TCH, t->clocks ? check->cl_rise : PS_NEVER);
    check->ce_rise = PS_NEVER;
    check->ce_fall = now;
    if (transfer_reads(t, check->chip) && !(d->edge.levels & BUS_DO) &&
        !bus_shares_data(d->edge.lines) && !t->doubt.clocks)
        check->awaits_release = now;
    if (!check->presumed && transfer_writes(t, check->chip)) {
        check->last_write = now;
        check->enabled |= (d->edge.levels & LC75_INH_N) != 0;
    }
}

/* Another device, whatever faults there are: one of them would have spoilt the count of clocks, or
 * left that of the chip's own frame. */
static bool is_for_another(const timing_check *check, const transfer *t) {
    return !check->presumed && !transfer_writes(t, check->chip) &&
           !transfer_reads(t, check->chip) && t->address != LC75_NO_ADDRESS &&
           !t->doubt.glitch.pin && t->clocks && t->clocks % 8 <= 1 && t->address_clocks % 8 == 0 &&
           t->clocks != check->chip->frame_bits;
}

/* For the cases in which the address does not show the mode: there is none, or it comes out right
 * because CL rests high. */
static void check_mode(const timing_check *check, const transfer *t) {
    uint64_t early = check->breaches[RULE_TDH].count;
    if (transfer_writes(t, check->chip) && (t->rests_high || t->address == LC75_NO_ADDRESS) &&
        !transfer_in_doubt(t) && early >= 2 && early + 1 >= check->di_moves)
        slips_warn_of_mode(t, "DI changes just after CL rises", check->sink);
}

void timing_end_transfer(timing_check *check, const decoder *d, bool judged) {
    const transfer *t = &d->current;
    bool foreign = is_for_another(check, t);
    /* Another device may take a clock that is faster throughout. */
    bool own_pace = foreign && max_u64(check->breaches[RULE_TPHI_H].count,
                                       check->breaches[RULE_TPHI_L].count) >= t->clocks;
    /* Where clocks are lost, a chip with other limits may fit. */
    judged &= !(check->presumed && t->doubt.clocks && !t->doubt.glitch.pin);
    if (judged)
        check_mode(check, t);
    for (warning_rule rule = 0; rule < TIMING_RULES; rule++) {
        bool of_data = rule == RULE_TDS || rule == RULE_TDH || rule == RULE_TDC;
        if (judged && !own_pace && !(of_data && (foreign || t->doubt.clocks)))
            report(check, d, rule);
        check->breaches[rule].count = 0;
    }
    check->di_moves = 0;
}

void timing_follow(timing_check *check, const decoder *d) {
    unsigned levels = d->edge.levels;
    bool reading = levels & LC75_CE && transfer_reads(&d->current, check->chip);
    if (d->edge.pin == LC75_DI) {
        measure(check, d, RULE_TDH, check->awaits_hold);
        check->awaits_hold = PS_NEVER;
        check->di = d->edge.time;
        check->di_moves += levels & LC75_CE || check->chip->write_address != LC75_NO_ADDRESS;
    } else if (d->edge.pin == LC75_CL) {
        clock_edge(check, d, !reading);
    } else if (d->edge.pin == LC75_CE) {
        enable_edge(check, d);
    } else if (d->edge.pin == BUS_DO && reading) {
        if (levels & LC75_INH_N && check->cl_fall > d->current.start)
            measure(check, d, RULE_TDC, check->cl_fall);
    } else if (d->edge.pin == BUS_DO) {
        measure(check, d, RULE_TDR, check->awaits_release);
        report(check, d, RULE_TDR);
        check->awaits_release = PS_NEVER;
    } else if (d->edge.pin == LC75_INH_N && levels & LC75_INH_N && !check->enabled &&
               check->last_write != PS_NEVER && !d->edge.lines->out_of_reset) {
        measure(check, d, RULE_TC, check->last_write);
        report(check, d, RULE_TC);
        check->enabled = true;
    }
}
