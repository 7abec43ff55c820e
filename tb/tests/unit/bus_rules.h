/* Watches an event stream for a breach of what tb/types/event.h promises about timing. */
#ifndef TESTS_BUS_RULES_H
#define TESTS_BUS_RULES_H

#include "types/event.h"

typedef struct {
    const lc75_timing *limit;
    unsigned pins;
    ps_t now, strobe, cl_rise, cl_edge, ce_rise, ce_fall, di_change;
} bus_rules;

/* Time starts late, so that the edges that never were are long past. */
static inline bus_rules bus_rules_for(const lc75_chip *chip) {
    return (bus_rules){.limit = &chip->timing, .pins = LC75_INH_N, .now = PS_S};
}

static inline bool too_soon(const bus_rules *rules, ps_t since, uint32_t ns) {
    return rules->now - since < ns * PS_NS;
}

static inline const char *broken_by(const bus_rules *rules, unsigned pins) {
    const lc75_timing *limit = rules->limit;
    unsigned changed = pins ^ rules->pins, rose = changed & pins;
    unsigned strobes = changed & (LC75_CE | LC75_CL | LC75_INH_N);
    if (!changed || strobes & (strobes - 1))
        return "one of CE, CL and the control pin at a time";
    if (strobes && too_soon(rules, rules->strobe, limit->tphi_h))
        return "pulse width";
    if (changed & LC75_DI && too_soon(rules, rules->cl_rise, limit->tdh))
        return "tdh";
    if (rose & LC75_CL && (changed & LC75_DI || too_soon(rules, rules->di_change, limit->tds)))
        return "tds";
    if (changed & LC75_CL && too_soon(rules, rules->ce_rise, limit->tcs))
        return "tcs";
    if (rose & LC75_CE && too_soon(rules, rules->cl_edge, limit->tcp))
        return "tcp";
    if (rose & LC75_CE && too_soon(rules, rules->ce_fall, limit->t4))
        return "t4";
    if (changed & ~pins & LC75_CE && too_soon(rules, rules->cl_rise, limit->tch))
        return "tch";
    return NULL;
}

/* Returns the rule that the event breaks, or NULL. */
static inline const char *bus_rules_see(bus_rules *rules, const event *next) {
    rules->now += next->delay;
    if (next->kind == EVENT_EXPECT)
        rules->now += next->expect->duration;
    if (next->kind == EVENT_POWER)
        rules->pins = LC75_INH_N;
    if (next->kind != EVENT_PINS)
        return NULL;
    const char *broken = broken_by(rules, next->value);
    unsigned changed = next->value ^ rules->pins;
    rules->pins = next->value;
    if (changed & ~(unsigned)LC75_DI)
        rules->strobe = rules->now;
    if (changed & LC75_DI)
        rules->di_change = rules->now;
    if (changed & LC75_CL)
        rules->cl_edge = rules->now;
    if (changed & rules->pins & LC75_CL)
        rules->cl_rise = rules->now;
    if (changed & LC75_CE)
        *(rules->pins & LC75_CE ? &rules->ce_rise : &rules->ce_fall) = rules->now;
    return broken;
}

#endif
