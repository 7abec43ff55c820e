#include "sim/board.h"

#include "sim/power.h"

/* KS may depend on KI without a clock; a core that rings is left ringing. */
enum { KEY_LOOP_ROUNDS = 4 };

/* Prime, so that it falls on every place in a frame. */
enum { SETTLED_BIT_EDGE = 13 };

void board_show_moment(sim_state *sim) {
    sim_moment moment = {.time = sim->now + sim->jumped,
                         .jumped = sim->jumped,
                         .pins = sim->config->core ? sim->pins : sim->model.pins,
                         .keys = sim->pad.keys,
                         .line = sim->line,
                         .model = &sim->model,
                         .core = sim->config->core ? sim->core : NULL,
                         .conform = sim->conform.j.core ? &sim->conform : NULL,
                         .run = sim,
                         .failed = sim->result->failure.found};
    for (sim_observer *observer = sim->config->observer; observer; observer = observer->next)
        observer->see(observer, &moment);
}

static unsigned with_ki(const sim_state *sim, unsigned pins, unsigned ks) {
    unsigned ki = sim->pad.keys ? keypad_ki(&sim->pad, ks) : 0;
    return (pins & ~(unsigned)LC75_KI) | ki << LC75_KI_SHIFT;
}

/* A core with the package's own pins shows KS1 and KS2 only as segment pins. */
static unsigned with_core_ki(const sim_state *sim, unsigned pins) {
    unsigned own = sim->type->out_mask.ks, ks = sim->core->out.ks;
    if (sim->type->has & DUT_HAS_KEYS)
        return pins;
    if (sim->pad.keys && (~own & WIRING_SHARED_LINES)) {
        wiring board = wiring_for(sim->config->chip, sim->model.regs.control);
        ks = wiring_ks(&board, &sim->core->out, own);
    }
    return with_ki(sim, pins, ks);
}

static unsigned close_model_key_loop(sim_state *sim) {
    unsigned changed = 0;
    while (sim->model_reads_own_ks) {
        unsigned pins = with_ki(sim, sim->model.pins, sim->model.out.ks);
        if (pins == sim->model.pins)
            break;
        changed |= lc75_set_pins(&sim->model, pins);
    }
    return changed;
}

static void plan_model(sim_state *sim) {
    uint64_t ticks = lc75_next_change(&sim->model);
    /* Halved, so that a few clocks can be added to it. */
    sim->model_due =
        ticks == LC75_NEVER ? PS_NEVER / 2 : sim->model_tick + ticks * sim->clock.osc_ps;
}

static void model_changed(sim_state *sim, uint64_t clock, unsigned changed) {
    if (sim->checker == CHECK_EXACT)
        exact_expect(&sim->exact, clock, &sim->model, changed);
    if ((changed & LC75_CHANGED_OUTPUTS) && (sim->watching || sim->holding))
        sim->model_moved(sim);
}

void board_advance_model(sim_state *sim) {
    unsigned changed =
        lc75_advance(&sim->model, (sim->clock.tick - sim->model_tick) / sim->clock.osc_ps);
    sim->model_tick = sim->clock.tick;
    changed |= close_model_key_loop(sim);
    plan_model(sim);
    if (changed) {
        model_changed(sim, sim->clock.clocks, changed);
        board_notify(sim);
    }
}

static inline unsigned drive_model(sim_state *sim, unsigned pins) {
    if (sim->model_reads_own_ks)
        pins = with_ki(sim, pins, sim->model.out.ks);
    bool timed = (pins ^ sim->model.pins) & BOARD_TIMED_PINS;
    unsigned changed = lc75_set_pins(&sim->model, pins);
    if (timed) {
        changed |= close_model_key_loop(sim);
        plan_model(sim);
    }
    if (changed)
        model_changed(sim, sim->clock.clocks + 1, changed);
    return changed;
}

static inline unsigned drive_core(sim_state *sim, unsigned pins, bool shows) {
    sim_clock *clock = &sim->clock;
    bool timed = (pins ^ sim->pins) & BOARD_TIMED_PINS;
    if (timed) {
        clock->hush = clock->hush_after_pins;
        sim->timed_change = pins ^ sim->pins;
        sim->timed_change_clock = clock->clocks;
    }
    /* Some bits settle all the same, or a core that acts on CL's level would look right. */
    bool hurry = clock->hurry_bits && !timed && !shows && ++clock->bit_edges % SETTLED_BIT_EDGE;
    clock->busy = max_u64(clock->busy, hurry ? 1 : clock->after_pins);
    sim->pins = pins;
    return sim->core->set_pins(sim->core, pins);
}

static inline void judge_core(sim_state *sim, unsigned changed) {
    check_failure *failure = &sim->result->failure;
    if (sim->watching && (changed & LC75_CHANGED_OUTPUTS))
        glass_see(&sim->core_glass, sim->now, &sim->core->out);
    if (sim->core->stopped)
        sim->halted =
            !fail_text(failure, sim->now, "core", "running", "stopped", sim->core->stopped);
    else if (sim->checker == CHECK_EXACT)
        sim->halted |=
            !exact_check(&sim->exact, sim->clock.clocks, sim->core, changed, sim->now, failure);
    else if (sim->checker == CHECK_CONFORMANCE &&
             ((changed & ~(unsigned)LC75_CHANGED_SHIFT) || sim->conform.j.due <= sim->now))
        sim->halted |= !conform_judge(&sim->conform, sim->now, sim->core);
}

void board_react(sim_state *sim, unsigned changed) {
    judge_core(sim, changed);
    bool moved = changed || sim->halted;
    for (unsigned round = 0; round < KEY_LOOP_ROUNDS && (changed & LC75_CHANGED_OUTPUTS); round++) {
        unsigned pins = with_core_ki(sim, sim->pins);
        if (pins == sim->pins)
            break;
        if (!sim->model_reads_own_ks) {
            board_sync_model(sim);
            drive_model(sim, pins);
        }
        changed = drive_core(sim, pins, true);
        judge_core(sim, changed);
    }
    if (moved)
        board_notify(sim);
}

static inline void drive(sim_state *sim, unsigned pins) {
    bool shows = drive_model(sim, pins) & LC75_CHANGED_OUTPUTS;
    if (sim->checker == CHECK_CONFORMANCE)
        conform_pins(&sim->conform, sim->now, &sim->model);
    /* A write may have made a shared pin a KS line. */
    if (sim->pad.keys && sim->model_reads_own_ks && (sim->pins & ~pins & LC75_CE))
        pins = with_core_ki(sim, pins);
    unsigned changed = pins == sim->pins ? 0 : drive_core(sim, pins, shows);
    if (changed || sim->conform.j.due <= sim->now)
        board_react(sim, changed);
    board_notify(sim);
}

void board_set_pins(sim_state *sim, unsigned pins) {
    if (!(sim->type->has & DUT_HAS_CONTROL_PIN)) {
        sim->blank_lost = sim->config->chip->control_pin && !(pins & LC75_INH_N);
        sim->off_script |= sim->blank_lost;
        pins |= LC75_INH_N;
    }
    /* Levels that a stream starts with are there before power is: they make no edge. */
    if (sim->now == sim->powered_at && sim->checker == CHECK_CONFORMANCE && !(pins & LC75_CE) &&
        !sim->pad.keys && sim->pad.diodes) {
        board_power_up(sim, pins);
        return;
    }
    board_sync_model(sim);
    drive(sim, pins | (sim->pins & LC75_KI));
}

void board_set_keypad(sim_state *sim, keypad pad) {
    if (!sim->keys_wired) {
        sim->off_script |= pad.keys != 0;
        return;
    }
    bool own_matrix = sim->type->has & DUT_HAS_KEYS;
    sim->off_script |= own_matrix && !pad.diodes;
    pad.diodes |= own_matrix;
    board_sync_model(sim);
    sim->pad = pad;
    if (sim->checker == CHECK_CONFORMANCE)
        conform_keys(&sim->conform, sim->now, &pad);
    drive(sim, with_core_ki(sim, sim->pins));
    if (own_matrix) {
        sim->clock.busy = max_u64(sim->clock.busy, sim->clock.after_pins);
        sim->clock.hush = sim->clock.hush_after_pins;
        board_react(sim, sim->core->set_keys(sim->core, pad.keys));
    }
}

void board_power_up(sim_state *sim, unsigned pins) {
    const sim_config *config = sim->config;
    sim->powered_at = sim->now;
    if (sim->pad.keys && (sim->type->has & DUT_HAS_KEYS))
        sim->core->set_keys(sim->core, 0);
    sim->pad.keys = 0;
    sim->pins = pins;
    power_core(sim, pins);

    lc75_init(&sim->model, config->chip);
    lc75_set_pins(&sim->model, pins);
    if (config->out_of_reset)
        lc75_skip_power_on_reset(&sim->model);
    sim->model_tick = sim->clock.tick;
    plan_model(sim);

    if (sim->checker == CHECK_EXACT)
        exact_restart(&sim->exact, &sim->model);
    if (sim->checker == CHECK_CONFORMANCE) {
        conform_restart(&sim->conform, sim->now, &sim->model, config->out_of_reset);
        conform_keys(&sim->conform, sim->now, &sim->pad);
    }
    board_react(sim, LC75_CHANGED_OUTPUTS | LC75_CHANGED_LATCHES | LC75_CHANGED_SHIFT);
}
