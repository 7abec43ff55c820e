/* What a run is given, what it shows while it goes, and what it gives back. */
#ifndef SIM_CONFIG_H
#define SIM_CONFIG_H

#include "checker/failure.h"
#include "dut/dut.h"
#include "types/event.h"

#define SIM_DEFAULT_CLOCK_HZ 25000000

typedef enum { SIM_EXACT, SIM_CONFORMANCE } sim_mode;

/* At any pace, a user's core is spared the idle clocks that are proved to change nothing. */
typedef enum {
    SIM_SKIP_IDLE,  /* the fewest clocks: a core that will not rest loses some without proof */
    SIM_SETTLE,     /* the same, but a bundled core settles after every tick */
    SIM_EVERY_CLOCK /* no clock is skipped without proof */
} sim_pace;

/* Where a hold or a loop gives up on a state that does not repeat. */
typedef struct {
    uint64_t ticks;
    uint64_t clocks; /* for which a hold runs every clock of a core that will not rest */
    uint64_t rounds;
} sim_bounds;

#define SIM_DEFAULT_BOUNDS ((sim_bounds){.ticks = 1 << 21, .clocks = 1 << 23, .rounds = 2048})

/* How far a run's verdict reaches. */
typedef struct {
    unsigned holds_proved, loops_proved;   /* the state repeated, so they stand for all time */
    unsigned holds_bounded, loops_bounded; /* it did not, or only with clocks skipped unproved */
    ps_t shortest_hold;                    /* of the bounded ones */
    uint64_t fewest_rounds;
    uint64_t skipped_unproved; /* idle clocks of a user's core */
} sim_reach;

/* The state of the board. Observers see it at the start, at each change and at the end. */
typedef struct {
    ps_t time;
    ps_t jumped;   /* so far: whole periods of long waits, in which there are no moments */
    unsigned pins; /* as the core sees them: LC75_* bits, and DUT_RST */
    uint32_t keys;
    unsigned line;
    const lc75 *model;
    const dut *core;                       /* NULL when the model runs alone */
    const struct conform_checker *conform; /* for conform_expected(), or NULL in exact mode */
    const struct sim_state *run;           /* for sim_instant_of() */
    bool failed;                           /* true from the moment that the failure is found */
} sim_moment;

typedef struct sim_observer sim_observer;
struct sim_observer {
    void (*see)(sim_observer *observer, const sim_moment *moment);
    sim_observer *next;
};

typedef struct {
    const lc75_chip *chip;
    const dut_type *core; /* NULL runs the model alone against the expectations */
    sim_mode mode;
    sim_pace pace;
    ps_t clock_ps, osc_ps;
    /* Exact mode: the pins follow the model after min_latency to max_latency clocks. */
    unsigned min_latency, max_latency;
    uint32_t seed;          /* for the core's first register values and the clock's phase */
    bool out_of_reset;      /* the stream starts after the chip's power-on reset has ended */
    bool keep_time;         /* a recording: it never waits for a core that is late */
    sim_observer *observer; /* a list, or NULL */
    sim_bounds bounds;
    bool no_jumps; /* long waits are played out, though the state repeats */
    struct {
        void (*show)(void *context, ps_t now); /* or NULL; called many times a second */
        void *context;
    } progress;
} sim_config;

typedef enum { SIM_PASSED, SIM_FAILED, SIM_ERROR } sim_status;

/* Plain data, so that it can cross from a worker process. */
typedef struct {
    sim_status status;
    ps_t duration;
    uint64_t clocks;   /* that the core ran */
    uint64_t compared; /* times that defined outputs of the core were judged */
    unsigned expects_met;
    unsigned expects_assumed; /* skipped: they rest on an A fact or on unspecified stimulus */
    unsigned expects_no_port; /* skipped: the core lacks the port */
    sim_reach reach;
    ps_t jumped;                     /* of the duration */
    ps_t failed_after;               /* how far into a hold the failure came, or 0 */
    unsigned failed_round;           /* in which round of a loop, from 1, or 0 */
    check_failure failure;           /* SIM_FAILED */
    diag error;                      /* SIM_ERROR: the source was bad */
    lc75_registers regs, regs_known; /* the model's, at the end */
} sim_result;

static inline void sim_reach_add(sim_reach *total, const sim_reach *more) {
    if (more->holds_bounded &&
        (!total->holds_bounded || more->shortest_hold < total->shortest_hold))
        total->shortest_hold = more->shortest_hold;
    if (more->loops_bounded &&
        (!total->loops_bounded || more->fewest_rounds < total->fewest_rounds))
        total->fewest_rounds = more->fewest_rounds;
    total->holds_proved += more->holds_proved;
    total->loops_proved += more->loops_proved;
    total->holds_bounded += more->holds_bounded;
    total->loops_bounded += more->loops_bounded;
    total->skipped_unproved += more->skipped_unproved;
}

#endif
