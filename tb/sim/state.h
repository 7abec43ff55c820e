/* The state of one run, shared by the files of tb/sim. */
#ifndef SIM_STATE_H
#define SIM_STATE_H

#include "board/glass.h"
#include "checker/conform.h"
#include "checker/exact.h"
#include "sim/config.h"

typedef enum { CHECK_NOTHING, CHECK_EXACT, CHECK_CONFORMANCE } sim_checker;

/* Which clock edges are run. An edge that is not run still passes in time. */
typedef struct {
    ps_t clock_ps, osc_ps;
    ps_t edge;       /* the last rising edge */
    ps_t tick;       /* the last oscillator tick; it acts at the first edge that is not before it */
    uint64_t clocks; /* given to the core, though it may have rested through some */
    uint64_t rested; /* of those, by cores that a power cycle has ended */
    uint64_t progress_due;
    uint64_t patience;    /* a core that is restless for this many clocks is not waited for */
    uint64_t eager_until; /* one that hides its state gets every clock up to this count */
    const void *sought;   /* a state of the core at which time stops; NULL again once it has */
    uint64_t busy;        /* edges that must be run before any is skipped */
    uint64_t hush;        /* edges for which a tick is held back */
    bool every_clock, osc_pin;
    bool users;      /* nothing is known of the core, so a skipped edge needs proof */
    bool hurry_bits; /* a change of CL or DI that moves no pin gets one edge */
    unsigned bit_edges;
    unsigned per_tick; /* edges run for a tick that changes nothing in the model */
    unsigned after_tick, after_pins, hush_after_pins;
} sim_clock;

typedef struct sim_state sim_state;
struct sim_state {
    const sim_config *config;
    sim_result *result;
    /* Whole periods are cut out of a long wait, and the run and its checker go on as though it had
     * been that much shorter. The true time is now + jumped. */
    ps_t now, jumped;
    ps_t powered_at;
    unsigned line;
    bool halted;
    sim_clock clock;

    lc75 model;
    ps_t model_tick; /* the last tick that the model has had; the rest are owed to it */
    ps_t model_due;  /* the tick at which its outputs may next change */

    const dut_type *type;
    dut *core;
    unsigned pins;         /* as the core has them */
    unsigned timed_change; /* the last change of CE, KI or the control pin */
    uint64_t timed_change_clock;
    keypad pad;
    bool keys_wired, model_reads_own_ks;
    bool blank_lost; /* the stimulus has the control pin low, and the core has no such port */

    sim_checker checker;
    exact_checker exact;
    conform_checker conform;

    /* For expectations. */
    void (*model_moved)(sim_state *sim); /* its outputs changed, while holding or watching */
    bool off_script; /* a missing port or a shift in time has changed what the vector meant */
    ps_t overtime;   /* spent waiting for a slow but correct core */
    const expectation *holding;
    struct {
        uint64_t model, model_known, core, core_judged;
    } read;
    bool watching;
    glass model_glass, core_glass;
    uint64_t undefined_cells[WIRING_MAX_ROWS];
};

#endif
