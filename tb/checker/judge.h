/* What the parts of the conformance checker share. */
#ifndef CHECKER_JUDGE_H
#define CHECKER_JUDGE_H

#include "checker/failure.h"
#include "dut/dut.h"
#include "types/waiver.h"

typedef struct {
    const lc75_chip *chip;
    const dut_type *core;
    ps_t osc_ps, clock_ps;
    ps_t slack; /* how late an effect may be: 4T, and a few clocks */
    check_failure *failure;

    ps_t now;
    ps_t due; /* when the core must be judged again, even if nothing changes */
    uint64_t compared;
} judge;

static inline ps_t judge_ticks(const judge *j, uint64_t ticks) { return ticks * j->osc_ps; }
static inline double judge_in_ticks(const judge *j, ps_t time) {
    return (double)time / (double)j->osc_ps;
}

/* True once `time` has come. Until then, asks to be called at that time. */
static inline bool judge_reached(judge *j, ps_t time) {
    if (j->now >= time)
        return true;
    j->due = min_u64(j->due, time);
    return false;
}

static inline bool within(ps_t actual, ps_t expected, ps_t tolerance) {
    return actual + tolerance >= expected && actual <= expected + tolerance;
}

#endif
