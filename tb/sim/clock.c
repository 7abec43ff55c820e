#include "sim/clock.h"

#include "sim/board.h"

/* The least that a user's core gets when idle clocks are skipped without proof. */
enum { CLOCKS_AFTER_TICK = 8, CLOCKS_AFTER_PINS = 16 };

/* Outside a hold, how long such a core is given to come to rest first. */
enum { PATIENCE_CLOCKS = 1 << 16 };

/* The most clocks in one call of the core, and so between two reports of progress. */
enum { LONGEST_STRETCH = 1 << 18 };

void clock_setup(sim_state *sim) {
    const sim_config *config = sim->config;
    sim_clock *clock = &sim->clock;
    ps_t period = config->clock_ps;
    *clock = (sim_clock){.clock_ps = period, .osc_ps = config->osc_ps, .per_tick = 1};
    /* The clock is asynchronous to the bus: the seed picks its phase. */
    clock->edge = (config->seed * UINT64_C(0x9E3779B97F4A7C15) >> 32) % period;
    if (!config->core)
        return;

    clock->users = !config->core->bundled;
    clock->patience = PATIENCE_CLOCKS;
    bool exact = config->mode == SIM_EXACT;
    bool fixed_latency = exact && config->min_latency == config->max_latency;
    unsigned latency = exact ? config->max_latency : 0;
    if (fixed_latency) {
        clock->after_tick = clock->after_pins = latency + 1;
    } else {
        uint64_t tdc = config->chip->timing.tdc * PS_NS / period;
        clock->after_tick = (unsigned)max_u64(CLOCKS_AFTER_TICK, latency);
        clock->after_pins = (unsigned)max_u64(CLOCKS_AFTER_PINS, max_u64(latency, tdc)) + 1;
        clock->after_pins += config->core->lag_clocks;
        /* A tick must not overtake a pin change in synchronisers of unknown length. */
        clock->hush_after_pins = latency;
    }
    clock->osc_pin = config->core->osc == DUT_OSC_PIN;
    if (!fixed_latency || config->pace != SIM_SKIP_IDLE || clock->osc_pin)
        clock->per_tick = (clock->after_tick + 1) * (clock->osc_pin ? 2 : 1);
    /* A trace would show the shift register late. */
    clock->hurry_bits = clock->per_tick == 1 && !config->observer;
    clock->every_clock = config->pace == SIM_EVERY_CLOCK || config->core->osc == DUT_OSC_DIVIDER ||
                         (clock->per_tick > 1 && (clock->per_tick + 2) * period > clock->osc_ps);
}

static uint64_t less_by(uint64_t value, uint64_t step) { return value > step ? value - step : 0; }

static ps_t next_fall(const sim_clock *clock) { return clock->edge + clock->clock_ps / 2; }

static void show_progress(sim_state *sim) {
    sim->clock.progress_due = sim->clock.clocks + LONGEST_STRETCH;
    if (sim->config->progress.show)
        sim->config->progress.show(sim->config->progress.context, sim->now + sim->jumped);
}

static inline void edges_ran(sim_state *sim, uint64_t count, unsigned changed) {
    sim_clock *clock = &sim->clock;
    clock->clocks += count;
    sim->now = max_u64(sim->now, sim->core->clk_low ? next_fall(clock) : clock->edge);
    if (clock->clocks >= clock->progress_due)
        show_progress(sim);
    if (clock->tick >= sim->model_due) {
        clock->busy = max_u64(clock->busy, clock->after_tick);
        board_sync_model(sim);
    }
    if (changed || sim->exact.due <= clock->clocks || sim->core->stopped)
        board_react(sim, changed);
}

/* Runs up to `most` edges at their true times, as far as `limit` or the first that needs a look. */
static void run_edges(sim_state *sim, ps_t limit, uint64_t most) {
    sim_clock *clock = &sim->clock;
    ps_t period = clock->clock_ps;
    ps_t phase = clock->edge - clock->tick;
    uint64_t count = 1;
    if (most > 1 && phase < clock->osc_ps && clock->edge < sim->model_due)
        count = min_u64(most, (min_u64(limit, sim->model_due + period - 1) - clock->edge) / period);
    count = min_u64(count, sim->exact.due - clock->clocks);

    dut_stretch stretch = {.clocks = count,
                           .phase = phase,
                           .step = period,
                           .wrap = clock->osc_ps,
                           .see_falls = true,
                           .skip_rest = clock->users,
                           .sought = clock->sought};
    bool hushed = clock->hush && phase + count * period >= clock->osc_ps;
    if (hushed) {
        stretch.clocks = count = min_u64(count, clock->hush);
        stretch.phase = min_u64(phase, clock->osc_ps - 1);
        stretch.step = 0;
    }
    unsigned changed = sim->core->run(sim->core, &stretch);
    count -= stretch.clocks;
    clock->edge += count * period;
    clock->busy = less_by(clock->busy, count);
    clock->hush = less_by(clock->hush, count);
    if (!hushed && clock->edge - stretch.phase != clock->tick) {
        clock->tick = clock->edge - stretch.phase;
        if (clock->per_tick > 1)
            clock->busy = max_u64(clock->busy, clock->after_tick);
    }
    if (changed & DUT_FOUND)
        clock->sought = NULL;
    edges_ran(sim, count, changed & ~(unsigned)DUT_FOUND);
}

/* What comes next is in the low half of the clock. Exact mode counts in rising edges alone. */
static bool fall_is_due(const sim_state *sim, ps_t limit) {
    return sim->core->uses_fall && !sim->core->clk_low && next_fall(&sim->clock) <= limit &&
           sim->checker != CHECK_EXACT;
}

static void run_fall(sim_state *sim) {
    const sim_clock *clock = &sim->clock;
    dut_stretch stretch = {.phase = clock->edge - clock->tick,
                           .step = clock->clock_ps,
                           .wrap = clock->osc_ps,
                           .see_falls = true,
                           .then_fall = true};
    edges_ran(sim, 0, sim->core->run(sim->core, &stretch));
}

/* Runs `ticks` ticks with only `per_tick` edges for each, in one call of the core. */
static void run_burst(sim_state *sim, uint64_t ticks) {
    sim_clock *clock = &sim->clock;
    uint64_t each = clock->per_tick;
    dut_stretch stretch = {.clocks = ticks * each,
                           .phase = each - 1,
                           .step = 1,
                           .wrap = each,
                           .skip_rest = clock->users};
    unsigned changed = sim->core->run(sim->core, &stretch);
    uint64_t count = ticks * each - stretch.clocks;

    uint64_t since = stretch.phase; /* edges since the oscillator last moved */
    clock->tick += (count + each - 1) / each * clock->osc_ps;
    ps_t moved = clock->tick;
    if (clock->osc_pin && since >= each / 2) {
        moved += clock->osc_ps / 2;
        since -= each / 2;
    }
    clock->edge +=
        ((moved - clock->edge + clock->clock_ps - 1) / clock->clock_ps + since) * clock->clock_ps;
    if (stretch.clocks)
        clock->busy = clock->after_tick;
    edges_ran(sim, count, changed);
}

/* The core is taken to be at rest, so the next edge that matters is the oscillator's. */
static void skip_edges(sim_state *sim, ps_t limit) {
    sim_clock *clock = &sim->clock;
    ps_t half = clock->osc_pin ? clock->osc_ps / 2 : 0;
    bool falls_next = clock->edge - clock->tick < half;
    ps_t next = clock->tick + (falls_next ? half : clock->osc_ps);
    if (next > clock->edge) {
        ps_t span = half + clock->per_tick * clock->clock_ps;
        ps_t last = min_u64(less_by(limit, span), sim->model_due - 1);
        if (!falls_next && last >= next && sim->exact.due == UINT64_MAX && !sim->core->uses_fall) {
            run_burst(sim, min_u64((last - clock->tick) / clock->osc_ps, LONGEST_STRETCH));
            return;
        }
        clock->edge += (min_u64(limit, next - 1) - clock->edge) / clock->clock_ps * clock->clock_ps;
    }
    if (clock->edge + clock->clock_ps <= limit)
        clock->busy = falls_next ? clock->after_tick + 1 : 1;
}

static void skip_unproved(sim_state *sim, ps_t limit) {
    const sim_clock *clock = &sim->clock;
    ps_t edge = clock->edge;
    uint64_t clocks = clock->clocks;
    skip_edges(sim, limit);
    sim->result->reach.skipped_unproved +=
        (clock->edge - edge) / clock->clock_ps - (clock->clocks - clocks);
}

/* How many edges to give the core before any is skipped here. One that shows its state rests
 * through idle edges by itself. */
static uint64_t edges_wanted(const sim_state *sim) {
    const sim_clock *clock = &sim->clock;
    if (clock->every_clock)
        return LONGEST_STRETCH;
    if (!clock->users)
        return clock->busy;
    uint64_t left = sim->core->state ? less_by(clock->patience, sim->core->restless)
                                     : less_by(clock->eager_until, clock->clocks);
    return left ? min_u64(left, LONGEST_STRETCH) : clock->busy;
}

void clock_advance(sim_state *sim, ps_t until) {
    sim_clock *clock = &sim->clock;
    const void *sought = clock->sought;
    while (!sim->halted && clock->sought == sought) {
        ps_t due = sim->conform.j.due;
        ps_t limit = min_u64(until, due);
        if (clock->edge + clock->clock_ps <= limit) {
            uint64_t wanted = edges_wanted(sim);
            if (wanted)
                run_edges(sim, limit, wanted);
            else if (!clock->users && limit < clock->tick + clock->osc_ps)
                clock->edge = limit - (limit - clock->edge) % clock->clock_ps;
            else if (clock->users)
                skip_unproved(sim, limit);
            else
                skip_edges(sim, limit);
        } else if (fall_is_due(sim, limit)) {
            run_fall(sim);
        } else {
            sim->now = max_u64(sim->now, limit);
            if (due > until)
                return;
            board_react(sim, 0);
        }
    }
}

void clock_jump(sim_state *sim, ps_t length) {
    sim_clock *clock = &sim->clock;
    board_notify(sim);
    sim->jumped += length;
    clock->edge = sim->now - (sim->now - clock->edge + length) % clock->clock_ps;
    if (sim->type->osc == DUT_OSC_DIVIDER) {
        /* Its period need not be the model's, which is owed these ticks. */
        ps_t since = clock->edge - clock->tick + length;
        clock->tick = clock->edge - since % clock->osc_ps;
        sim->model_tick = clock->tick - (since - since % clock->osc_ps);
        board_sync_model(sim);
    }
    board_notify(sim);
}
