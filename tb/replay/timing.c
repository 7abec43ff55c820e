#include "replay/timing.h"

#include <inttypes.h>
#include <stdio.h>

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

/* Of the chips, one that is read states the most limits. */
static const lc75_chip *usual_chip(void) {
    lc75_id id = 0;
    while (!lc75_chip_get(id)->keys)
        id++;
    return lc75_chip_get(id);
}

void timing_start(timing_check *check, const lc75_chip *chip, warning_sink *sink) {
    const lc75_timing *ns = &(chip ? chip : usual_chip())->timing;
    const uint32_t limits[TIMING_RULES] = {ns->tds, ns->tdh,    ns->tcp,    ns->tcs,
                                           ns->tch, ns->tphi_h, ns->tphi_l, ns->t4,
                                           ns->tc,  ns->tdc,    ns->tdr};
    *check = (timing_check){.chip = chip, .sink = sink};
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
    breach *worst = &check->breaches[rule];
    if (!worst->count++ ||
        (is_maximum(rule) ? measured > worst->measured : measured < worst->measured)) {
        worst->time = d->edge.time;
        worst->measured = measured;
    }
    worst->address_clocks = d->address_clocks;
}

static void report(timing_check *check, warning_rule rule) {
    breach *worst = &check->breaches[rule];
    if (!worst->count)
        return;
    char more[64] = "";
    if (worst->count > 1)
        snprintf(more, sizeof more, " (the worst of %" PRIu64 " in this transfer)", worst->count);
    ps_t limit = check->limits[rule];
    warning_add(check->sink,
                (warning){rule, worst->time, seconds_of(worst->measured), seconds_of(limit), ""},
                "%s is %s; the %s is %s%s", meanings[rule], units_time(worst->measured).text,
                is_maximum(rule) ? "maximum" : "minimum", units_time(limit).text, more);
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

/* Clocks before the address are another device's. */
static void forget_other_devices(timing_check *check, const transfer *t) {
    unsigned ours = check->chip && check->chip->write_address == LC75_NO_ADDRESS ? 0 : ADDRESS_BITS;
    for (unsigned i = 0; i < TIMING_RULES; i++)
        if (check->breaches[i].address_clocks + ours <= t->address_clocks &&
            t->address_clocks > ours)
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
    if (transfer_reads(t, check->chip) && !(d->edge.levels & BUS_DO))
        check->awaits_release = now;
    if (check->chip && transfer_writes(t, check->chip)) {
        check->last_write = now;
        check->enabled |= (d->edge.levels & LC75_INH_N) != 0;
    }
}

static void end_transfer(timing_check *check, const transfer *t) {
    const lc75_chip *chip = check->chip;
    bool ours = !chip || transfer_writes(t, chip) || transfer_reads(t, chip);
    for (warning_rule rule = 0; rule < TIMING_RULES; rule++) {
        if (ours)
            report(check, rule);
        check->breaches[rule].count = 0;
    }
}

void timing_follow(timing_check *check, const decoder *d) {
    unsigned levels = d->edge.levels;
    bool reading = levels & LC75_CE && transfer_reads(&d->current, check->chip);
    if (d->edge.pin == LC75_DI) {
        measure(check, d, RULE_TDH, check->awaits_hold);
        check->awaits_hold = PS_NEVER;
        check->di = d->edge.time;
    } else if (d->edge.pin == LC75_CL) {
        clock_edge(check, d, !reading);
    } else if (d->edge.pin == LC75_CE) {
        enable_edge(check, d);
    } else if (d->edge.pin == BUS_DO && reading) {
        if (levels & LC75_INH_N && check->cl_fall > d->current.start)
            measure(check, d, RULE_TDC, check->cl_fall);
    } else if (d->edge.pin == BUS_DO) {
        measure(check, d, RULE_TDR, check->awaits_release);
        report(check, RULE_TDR);
        check->awaits_release = PS_NEVER;
    } else if (d->edge.pin == LC75_INH_N && levels & LC75_INH_N && !check->enabled &&
               check->last_write != PS_NEVER && !d->edge.lines->out_of_reset) {
        measure(check, d, RULE_TC, check->last_write);
        report(check, RULE_TC);
        check->enabled = true;
    }
    if (d->ended)
        end_transfer(check, &d->current);
}
