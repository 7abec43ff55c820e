/* Exact mode: every defined bit of the core follows the model, after the core's latency.
 * Time is counted in clocks that the core has run. */
#ifndef CHECKER_EXACT_H
#define CHECKER_EXACT_H

#include "checker/failure.h"
#include "dut/dut.h"

enum { EXACT_LANE_WORDS = 9 };

typedef struct {
    uint64_t clock; /* the edge that samples its cause, from 1 */
    uint64_t value[EXACT_LANE_WORDS], known[EXACT_LANE_WORDS];
} exact_state;

/* The states of one group of signals that the core may still show, oldest first. */
typedef struct {
    exact_state *ring;
    unsigned first, count;
    unsigned min_latency;
    uint64_t due;
    uint64_t mask[EXACT_LANE_WORDS];
} exact_lane;

typedef struct {
    const lc75_chip *chip;
    exact_lane outputs, latches, shift;
    unsigned ring_mask, max_latency;
    uint64_t due; /* the clock after which exact_check() must run, even if nothing changes */
    uint64_t compared;
} exact_checker;

void exact_open(exact_checker *checker, const dut_type *core, unsigned min_latency,
                unsigned max_latency);
void exact_close(exact_checker *checker);

/* Forgets the past: the core has settled after power-up. */
void exact_restart(exact_checker *checker, const lc75 *model);
/* The model made the LC75_CHANGED_* changes for a cause that edge `clock` samples. */
void exact_expect(exact_checker *checker, uint64_t clock, const lc75 *model, unsigned changed);
/* The core has run `clock` edges, and the last of them made the LC75_CHANGED_* changes. */
bool exact_check(exact_checker *checker, uint64_t clock, const dut *core, unsigned changed,
                 ps_t now, check_failure *failure);

#endif
