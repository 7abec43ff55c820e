#include "sim/repeat.h"

static ps_t round_up(ps_t time, ps_t unit) { return (time + unit - 1) / unit * unit; }

static bool own_divider(const sim_state *sim) { return sim->type->osc == DUT_OSC_DIVIDER; }

/* The first moment, from `time` on, at which a state can be compared with others: at an edge of a
 * core that has its own divider, or else just before a tick. */
static ps_t moment_from(const sim_state *sim, ps_t time) {
    const sim_clock *clock = &sim->clock;
    if (own_divider(sim))
        return clock->edge + round_up(time - clock->edge, clock->clock_ps);
    return clock->tick + round_up(time + 1 - clock->tick, clock->osc_ps) - 1;
}

/* The model repeats only after whole frames. A divider's period is anyone's guess, so that core
 * compares its state at every clock. */
static ps_t next_look(sim_state *sim, const cycle *search, ps_t frame) {
    ps_t closes_at = search->time + search->period +
                     (search->period ? round_up(cycle_horizon(sim), search->period) : 0);
    if (sim->now < closes_at)
        return closes_at;
    if (!own_divider(sim))
        return sim->now + frame;
    sim->clock.sought = search->core;
    return moment_from(sim, max_u64(search->time + search->span, sim->now + 1));
}

/* Runs until the cycle is closed or `end` is near. Returns its period, or 0. */
static ps_t find_period(sim_state *sim, ps_t end) {
    if (!sim->core->state || moment_from(sim, sim->now) >= end)
        return 0;
    wiring board = wiring_for(sim->config->chip, sim->model.regs.control);
    ps_t frame = max_u64(wiring_frame_ticks(&board), 1) * sim->clock.osc_ps;
    clock_advance(sim, moment_from(sim, sim->now));

    cycle search;
    cycle_begin(&search, sim, frame, true);
    bool closed = false;
    while (!closed && !sim->halted && sim->now < end) {
        ps_t look = next_look(sim, &search, frame);
        clock_advance(sim, min_u64(look, end));
        sim->clock.sought = NULL;
        closed = !sim->halted && sim->now < end && cycle_closed(&search, sim);
    }
    cycle_end(&search);
    return closed ? search.period : 0;
}

/* At least a T is left to play, so that nothing follows hard on the cut. */
static void finish_wait(sim_state *sim, ps_t end, ps_t period) {
    if (period && !sim->config->no_jumps && end - sim->now > period + sim->clock.osc_ps) {
        ps_t length = (end - sim->now - sim->clock.osc_ps) / period * period;
        clock_jump(sim, length);
        end -= length;
    }
    clock_advance(sim, end);
}

void repeat_long_wait(sim_state *sim, ps_t length) {
    ps_t end = sim->now + length;
    bool may_jump = !sim->config->no_jumps && length > cycle_horizon(sim);
    finish_wait(sim, end, may_jump ? find_period(sim, end) : 0);
}

void repeat_hold(sim_state *sim, uint64_t most_ticks) {
    sim_clock *clock = &sim->clock;
    const sim_bounds *bounds = &sim->config->bounds;
    ps_t start = sim->now, length = min_u64(most_ticks, bounds->ticks) * clock->osc_ps;
    uint64_t patience = clock->patience, unproved = sim->result->reach.skipped_unproved;
    clock->patience = sim->core->restless + bounds->clocks;
    clock->eager_until = clock->clocks + bounds->clocks;

    ps_t period = find_period(sim, start + length);
    bool proved = period && unproved == sim->result->reach.skipped_unproved;
    if (proved) {
        /* A timer that wraps is then near its top, for whatever the vector does next. */
        ps_t late = period - period / 8, age = sim->now - start;
        ps_t rest = (late + period - age % period) % period;
        clock_advance(sim, start + min_u64(length, round_up(age + rest, clock->osc_ps)));
    } else {
        finish_wait(sim, start + length, period);
    }
    clock->patience = patience;
    clock->eager_until = 0;

    sim_reach reach = {.holds_proved = proved, .holds_bounded = !proved, .shortest_hold = length};
    if (sim->result->failure.found)
        sim->result->failed_after = max_u64(sim->result->failure.time, start + 1) - start;
    else
        sim_reach_add(&sim->result->reach, &reach);
}

static void reach_whole_t(sim_state *sim) {
    const sim_clock *clock = &sim->clock;
    clock_advance(sim, clock->tick + round_up(sim->now - clock->tick, clock->osc_ps));
}

void repeat_loop_begin(sim_state *sim, repeat_loop *loop, unsigned most_rounds) {
    reach_whole_t(sim);
    *loop = (repeat_loop){.round = 1,
                          .most_rounds = (unsigned)min_u64(most_rounds, sim->config->bounds.rounds),
                          .unproved = sim->result->reach.skipped_unproved};
    /* The bus is asynchronous, so the clock's phase in each round is one of many that are legal. */
    if (sim->core->state)
        cycle_begin(&loop->search, sim, sim->clock.osc_ps, false);
}

bool repeat_loop_again(sim_state *sim, repeat_loop *loop) {
    reach_whole_t(sim);
    if (sim->halted)
        return false;
    bool proved = loop->search.core && loop->unproved == sim->result->reach.skipped_unproved &&
                  cycle_closed(&loop->search, sim);
    if (!proved && loop->round < loop->most_rounds) {
        loop->round++;
        return true;
    }
    sim_reach reach = {
        .loops_proved = proved, .loops_bounded = !proved, .fewest_rounds = loop->round};
    sim_reach_add(&sim->result->reach, &reach);
    repeat_loop_end(loop);
    return false;
}

void repeat_loop_end(repeat_loop *loop) {
    cycle_end(&loop->search);
    loop->round = 0;
}
