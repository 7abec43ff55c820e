#include "sim/sim.h"

#include <stdlib.h>

#include "sim/board.h"
#include "sim/clock.h"
#include "sim/expect.h"
#include "sim/expect_glass.h"
#include "sim/repeat.h"

/* For --exact with a core whose latency nobody has stated. */
enum { DEFAULT_MAX_LATENCY = 8 };

/* None of these is skipped, so that a waveform shows them. */
enum { CLOCKS_AFTER_FAILURE = 1024 };

/* Stands in for the core when the model runs alone. */
static unsigned no_core_set_pins(dut *core, unsigned pins) {
    (void)core;
    (void)pins;
    return 0;
}

static unsigned no_core_run(dut *core, dut_stretch *stretch) {
    (void)core;
    stretch->phase = (stretch->phase + stretch->clocks * stretch->step) % stretch->wrap;
    stretch->clocks = 0;
    return 0;
}

static void no_core_destroy(dut *core) { free(core); }

static dut *no_core_create(const dut_type *type, uint32_t seed) {
    (void)type;
    (void)seed;
    dut *core = xcalloc(1, sizeof *core);
    *core = (dut){.set_pins = no_core_set_pins, .run = no_core_run, .destroy = no_core_destroy};
    core->state = core; /* of no bytes */
    return core;
}

static const dut_type NO_CORE = {.has = DUT_HAS_CONTROL_PIN, .create = no_core_create};

sim_config sim_defaults(const lc75_chip *chip, const dut_type *core) {
    bool users = core && !core->bundled;
    return (sim_config){
        .chip = chip,
        .core = core,
        .mode = users ? SIM_CONFORMANCE : SIM_EXACT,
        .clock_ps = core && core->clock_ps ? core->clock_ps : period_of(SIM_DEFAULT_CLOCK_HZ),
        .osc_ps = core && core->osc == DUT_OSC_DIVIDER ? core->osc_ps : period_of(chip->fosc_typ),
        .min_latency = users ? 0 : DUT_BUNDLED_LATENCY,
        .max_latency = users ? DEFAULT_MAX_LATENCY : DUT_BUNDLED_LATENCY,
        .seed = 1,
        .bounds = SIM_DEFAULT_BOUNDS};
}

sim_instant sim_instant_of(const sim_state *sim) {
    return (sim_instant){sim->now + sim->jumped, sim->clock.edge + sim->jumped};
}

static bool takes_keys(const dut_type *core) {
    const lc75_outputs *has = &core->out_mask;
    uint64_t shared = wiring_shared_pins(core->chip, ~(unsigned)has->ks);
    bool drives_matrix = (has->ks | WIRING_SHARED_LINES) == low_bits(KEYPAD_KS_LINES) &&
                         (has->seg_msb & has->seg_lsb & shared) == shared;
    return !(core->waived & WAIVE_KEYS) &&
           ((core->has & DUT_HAS_KEYS) || ((core->has & DUT_HAS_KI) && drives_matrix));
}

static void open_state(sim_state *sim, const sim_config *config, sim_result *result) {
    const dut_type *core = config->core;
    sim->config = config;
    sim->result = result;
    sim->type = core ? core : &NO_CORE;
    sim->pad.diodes = true;
    sim->model_moved = expect_follow_model;
    sim->keys_wired = !core || takes_keys(core);
    sim->exact.due = UINT64_MAX;
    sim->conform.j.due = PS_NEVER;
    clock_setup(sim);
    if (core && config->mode == SIM_EXACT) {
        sim->checker = CHECK_EXACT;
        exact_open(&sim->exact, core, config->min_latency, config->max_latency);
    } else if (core) {
        sim->checker = CHECK_CONFORMANCE;
        conform_open(&sim->conform, core, config->osc_ps, config->clock_ps, &result->failure);
    }
    /* In exact mode one matrix serves both, so that they see KI change at the same edge. */
    sim->model_reads_own_ks = sim->checker != CHECK_EXACT || (sim->type->has & DUT_HAS_KEYS);
    /* A divider of its own changes how many T a vector's microseconds are. */
    ps_t typical = period_of(config->chip->fosc_typ);
    sim->off_script =
        sim->type->osc == DUT_OSC_DIVIDER && !within(config->osc_ps, typical, typical / 100);
}

/* Within one clock the model would see an order that the core cannot. It matters only when KI is
 * one of two changes, so the second waits for an edge. */
static void await_edge(sim_state *sim, unsigned after) {
    while (sim->checker == CHECK_EXACT && (sim->timed_change & after) &&
           sim->timed_change_clock == sim->clock.clocks && !sim->halted)
        clock_advance(sim, sim->clock.edge + sim->clock.clock_ps);
}

static void play(sim_state *sim, const event *next, repeat_loop *loop) {
    switch (next->kind) {
    case EVENT_PINS:
        if ((next->value ^ sim->pins) & (LC75_CE | LC75_INH_N))
            await_edge(sim, LC75_KI);
        board_set_pins(sim, next->value);
        break;
    case EVENT_KEYS:
        await_edge(sim, BOARD_TIMED_PINS);
        board_set_keypad(sim, (keypad){next->value, sim->pad.diodes});
        break;
    case EVENT_DIODES:
        await_edge(sim, BOARD_TIMED_PINS);
        board_set_keypad(sim, (keypad){sim->pad.keys, next->value != 0});
        break;
    case EVENT_SAMPLE:
        expect_sample(sim, next->value);
        break;
    case EVENT_POWER:
        sim->blank_lost = false;
        board_power_up(sim, LC75_INH_N);
        break;
    case EVENT_EXPECT:
        expect_judge(sim, next->expect);
        break;
    case EVENT_HOLD:
        repeat_hold(sim, next->ticks);
        break;
    case EVENT_LOOP:
        repeat_loop_begin(sim, loop, next->value);
        break;
    case EVENT_ROUND:
        *next->again = repeat_loop_again(sim, loop);
        break;
    case EVENT_WAIT:
        break;
    }
}

/* The last cause must have the time to show its effect. */
static void run_out(sim_state *sim) {
    ps_t end = sim->now + (sim->clock.after_pins + 1) * sim->clock.clock_ps;
    sim->clock.busy = max_u64(sim->clock.busy, sim->clock.after_pins);
    if (sim->checker == CHECK_CONFORMANCE) {
        const panel_check *panel = &sim->conform.panel;
        const judge *j = &sim->conform.j;
        ps_t frame = wiring_frame_ticks(&panel->current.board) * j->osc_ps;
        end = max_u64(sim->now + 2 * j->slack,
                      panel_check_settled(panel, j) +
                          (panel->current.state == VIEW_RUNNING ? frame : 0));
    }
    clock_advance(sim, end);
    expect_late_data(sim);
}

/* Runs on unjudged with the inputs held, for the trace and the picture of the panel. */
static void describe_failure(sim_state *sim) {
    sim->result->failure.line = sim->line;
    sim->result->failure.time += sim->jumped;
    board_notify(sim);
    if (sim->core->stopped)
        return;
    sim->checker = CHECK_NOTHING;
    sim->exact.due = UINT64_MAX;
    sim->conform.j.due = PS_NEVER;
    sim->holding = NULL;
    sim->halted = false;
    sim->clock.busy = max_u64(sim->clock.busy, CLOCKS_AFTER_FAILURE);
    sim->clock.every_clock &= sim->type->osc == DUT_OSC_DIVIDER || sim->config->chip->grids ||
                              (sim->clock.per_tick + 2) * sim->clock.clock_ps > sim->clock.osc_ps;
    sim_reach reach = sim->result->reach;
    watch_panels(sim);
    sim->result->reach = reach;
}

void sim_run(const sim_config *config, event_source *source, sim_result *result) {
    *result = (sim_result){.status = SIM_PASSED};
    if (!config->clock_ps || config->clock_ps > config->osc_ps) {
        result->status = SIM_ERROR;
        diag_set(&result->error, NULL, 0, "the clock (%g Hz) is slower than the oscillator (%g Hz)",
                 1 / seconds_of(config->clock_ps), 1 / seconds_of(config->osc_ps));
        return;
    }
    sim_state *sim = xcalloc(1, sizeof *sim);
    open_state(sim, config, result);
    board_power_up(sim, LC75_INH_N);

    repeat_loop loop = {0};
    event next;
    int more = 0;
    while (!sim->halted && (more = source->next(source, &next, &result->error)) > 0) {
        sim->line = next.line;
        repeat_wait(sim, next.delay);
        expect_late_data(sim);
        if (!sim->halted)
            play(sim, &next, &loop);
    }
    if (more == 0)
        run_out(sim);

    result->duration = sim->now + sim->jumped;
    result->jumped = sim->jumped;
    result->clocks = config->core ? sim->clock.clocks - sim->clock.rested - sim->core->rested : 0;
    result->compared = sim->exact.compared + sim->conform.j.compared;
    result->regs = sim->model.regs;
    result->regs_known = sim->model.regs_known;
    if (result->failure.found) {
        result->status = SIM_FAILED;
        result->failed_round = loop.round;
        describe_failure(sim);
    } else if (more < 0) {
        result->status = SIM_ERROR;
    }
    board_sync_model(sim);
    board_notify(sim);
    sim->core->destroy(sim->core);
    repeat_loop_end(&loop);
    exact_close(&sim->exact);
    free(sim);
}
