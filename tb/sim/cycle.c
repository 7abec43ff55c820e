#include "sim/cycle.h"

#include <stdlib.h>
#include <string.h>

#include "sim/board.h"

/* What the conformance checker may wait for, or count over. */
enum { FRAMES = 4, GRACE_DIGITS = 18, SCANS = 3 };

ps_t cycle_horizon(const sim_state *sim) {
    const lc75_chip *chip = sim->config->chip;
    wiring board = wiring_for(chip, sim->model.regs.control);
    bool own_frame =
        chip->lcd && (chip->lcd->waveform_assumed || (sim->type->waived & WAIVE_WAVEFORM));
    return sim->clock.osc_ps *
           (FRAMES * wiring_frame_ticks(&board) + (own_frame ? LCD_LONGEST_FRAME_TICKS : 0) +
            (chip->vfd ? GRACE_DIGITS * chip->vfd->digit_ticks : 0) +
            (chip->keys ? SCANS * chip->keys->scan_ticks : 0));
}

static void drop_anchor(cycle *search, const sim_state *sim) {
    const sim_clock *clock = &sim->clock;
    memcpy(search->core, sim->core->state, sim->core->state_size);
    memcpy(&search->model, &sim->model, sizeof sim->model);
    search->time = sim->now;
    search->since_tick = sim->now - clock->tick;
    search->phase = clock->edge - clock->tick;
    search->hurried = sim->core->hurried;
    search->unproved = sim->result->reach.skipped_unproved;
    search->stray = sim->conform.panel.stray;
    search->period = 0;
}

void cycle_begin(cycle *search, sim_state *sim, ps_t span, bool phased) {
    *search =
        (cycle){.core = xcalloc(sim->core->state_size + 1, 1), .span = span, .phased = phased};
    board_sync_model(sim);
    drop_anchor(search, sim);
}

void cycle_end(cycle *search) {
    free(search->core);
    search->core = NULL;
}

/* A core that each tick finds at rest cannot tell how many clocks lay between two. Nor can one
 * whose clocks are dealt out by the tick. A bundled core is at rest once its latency has passed. */
static bool phase_matters(const cycle *search, const sim_state *sim) {
    if (sim->type->osc == DUT_OSC_DIVIDER)
        return true;
    if (!sim->clock.users)
        return sim->clock.every_clock &&
               (DUT_BUNDLED_LATENCY + 2) * sim->clock.clock_ps > sim->clock.osc_ps;
    return search->hurried != sim->core->hurried &&
           search->unproved == sim->result->reach.skipped_unproved;
}

static bool is_anchor(const cycle *search, const sim_state *sim) {
    const sim_clock *clock = &sim->clock;
    if (memcmp(search->core, sim->core->state, sim->core->state_size) != 0 ||
        search->stray != sim->conform.panel.stray)
        return false;
    /* Such a core is held to no phase of the model's, and the model settles within the horizon. */
    if (search->phased && sim->type->osc == DUT_OSC_DIVIDER && sim->checker != CHECK_EXACT)
        return true;
    if (search->phased && phase_matters(search, sim) && search->phase != clock->edge - clock->tick)
        return false;
    /* Padding that differs would only put off the match. */
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c) */
    return !memcmp(&search->model, &sim->model, sizeof sim->model) &&
           search->since_tick == sim->now - clock->tick;
}

bool cycle_closed(cycle *search, sim_state *sim) {
    ps_t age = sim->now - search->time;
    board_sync_model(sim);
    if (age && is_anchor(search, sim)) {
        ps_t horizon = cycle_horizon(sim);
        if (!search->period) {
            search->period = age;
            search->span = max_u64(search->span, 2 * (age + horizon));
        }
        if (age >= search->period + horizon)
            return true;
    }
    if (age >= search->span) {
        search->span *= 2;
        drop_anchor(search, sim);
    }
    return false;
}
