/* The run loop: one event stream into the model and a core, and a verdict out. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include "checker/failure.h"
#include "dut/dut.h"
#include "types/event.h"

#define SIM_DEFAULT_CLOCK_HZ 25000000

typedef enum { SIM_EXACT, SIM_CONFORMANCE } sim_mode;

typedef enum {
    SIM_SKIP_IDLE, /* the fewest clocks that the core needs */
    SIM_SETTLE,    /* skips idle clocks, but lets a bundled core settle after every tick */
    SIM_EVERY_CLOCK
} sim_pace;

/* The state of the board. Observers see it at the start, at each change and at the end. */
typedef struct {
    ps_t time;
    unsigned pins; /* as the core sees them: LC75_* bits, and DUT_RST */
    uint32_t keys;
    unsigned line;
    const lc75 *model;
    const dut *core; /* NULL when the model runs alone */
    bool failed;     /* true from the moment that the failure is found */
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
    sim_observer *observer; /* a list, or NULL */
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
    check_failure failure;    /* SIM_FAILED */
    diag error;               /* SIM_ERROR: the source was bad */
    lc75_registers regs, regs_known; /* the model's, at the end */
} sim_result;

/* The defaults for this core (or NULL): its mode, latency, clock and oscillator. */
sim_config sim_defaults(const lc75_chip *chip, const dut_type *core);

/* Plays the source to its end, or to a little past the first failure. Does not close it. */
void sim_run(const sim_config *config, event_source *source, sim_result *result);

#endif
