/* The state of one run, shared by the files of tb/sim. */
#ifndef SIM_STATE_H
#define SIM_STATE_H

#include "board/glass.h"
#include "checker/conform.h"
#include "checker/exact.h"
#include "sim/sim.h"

typedef enum { CHECK_NOTHING, CHECK_EXACT, CHECK_CONFORMANCE } sim_checker;

/* Which clock edges are run. An edge that is not run still passes in time. */
typedef struct {
    ps_t clock_ps, osc_ps;
    ps_t edge; /* the last rising edge */
    ps_t tick; /* the last oscillator tick; it acts at the first edge that is not before it */
    uint64_t clocks;
    uint64_t busy; /* edges that must be run before any is skipped */
    uint64_t hush; /* edges for which a tick is held back */
    bool every_clock, osc_pin;
    bool hurry_bits; /* a change of CL or DI that moves no pin gets one edge */
    unsigned bit_edges;
    unsigned per_tick; /* edges run for a tick that changes nothing in the model */
    unsigned after_tick, after_pins, hush_after_pins;
} sim_clock;

typedef struct {
    const sim_config *config;
    sim_result *result;
    ps_t now, powered_at;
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
    bool off_script; /* a missing port or a shift in time has changed what the vector meant */
    ps_t overtime;   /* spent waiting for a slow but correct core */
    const expectation *holding;
    struct {
        uint64_t model, model_known, core, core_judged;
    } read;
    bool watching;
    glass model_glass, core_glass;
    uint64_t undefined_cells[WIRING_MAX_ROWS];
} sim_state;

/* clock.c */
void clock_setup(sim_state *sim);
void clock_advance(sim_state *sim, ps_t until);

/* power.c */
void power_core(sim_state *sim, unsigned pins);

/* board.c */
void board_power_up(sim_state *sim, unsigned pins);
void board_set_pins(sim_state *sim, unsigned pins);
void board_set_keypad(sim_state *sim, keypad pad);
void board_sync_model(sim_state *sim);
/* After edges that made the LC75_CHANGED_* changes in the core, or when a checker is due. */
void board_react(sim_state *sim, unsigned changed);
void board_notify(sim_state *sim);

/* expect.c */
typedef enum { EXPECT_MET, EXPECT_MISSED, EXPECT_SKIPPED, EXPECT_NO_PORT } expect_outcome;
void expect_judge(sim_state *sim, const expectation *expect);
void expect_sample(sim_state *sim, unsigned index);
void expect_hold(sim_state *sim);
/* Gives a core more time than the vector does. */
void expect_wait(sim_state *sim, ps_t until);

/* expect_glass.c */
void watch_model(sim_state *sim);
/* Lets time pass for an expectation on the glass, and judges the model and the core. */
expect_outcome watch_judge(sim_state *sim, const expectation *expect, bool judge_model);
/* Puts the two panels, as they look over the next frame, in the failure. */
void watch_panels(sim_state *sim);

#endif
