#include "cover/watch.h"

#include <string.h>

/* Nothing but the loss of power makes the data register undefined again. */
static bool lost_power(const watch *w) {
    const uint64_t *was = w->before.regs_known.shift, *is = w->model->regs_known.shift;
    return (was[0] | was[1]) && !(is[0] | is[1]);
}

static void power_up(watch *w) {
    w->before = *w->model;
    w->board = w->board_before = wiring_for(w->chip, 0);
    w->bus = (bus_watch){0};
    w->scene = (scene_watch){.since = w->now, .blanked_at = w->now};
    w->scan = (keys_watch){0};
}

static bool latches_differ(const lc75_registers *a, const lc75_registers *b) {
    return a->control != b->control || memcmp(&a->display, &b->display, sizeof a->display) != 0;
}

static void see(sim_observer *observer, const sim_moment *moment) {
    watch *w = (watch *)observer;
    const lc75 *model = moment->model;
    w->model = model;
    w->now = moment->time;
    w->keys = moment->keys;
    if (!w->before.chip)
        power_up(w);
    watch_scene(w);
    if (lost_power(w)) {
        hit_if(w, FACT_ALL_ZERO, control_known(&w->before));
        power_up(w);
    }

    w->rose = model->pins & ~w->before.pins;
    w->fell = w->before.pins & ~model->pins;
    w->latches_changed =
        (w->fell & LC75_CE) && (latches_differ(&model->regs, &w->before.regs) ||
                                latches_differ(&model->regs_known, &w->before.regs_known));
    if (w->latches_changed)
        w->board = wiring_for(w->chip, model->regs.control);
    watch_bus(w);
    watch_scene_change(w);
    if (w->chip->keys)
        watch_keys(w);

    w->before = *model;
    w->board_before = w->board;
    w->then = w->now;
    w->keys_before = w->keys;
}

sim_observer *cover_watch(const sim_config *config, cover_hits *hits) {
    watch *w = xcalloc(1, sizeof *w);
    w->observer.see = see;
    w->chip = config->chip;
    w->osc_ps = config->osc_ps;
    w->hits = hits;
    cover_list(w->chip, &w->points);
    return &w->observer;
}
