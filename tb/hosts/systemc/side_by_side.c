#include "hosts/systemc/side_by_side.h"

#include <string.h>

#include "hosts/systemc/platform.h"
#include "types/masks.h"

/* The run loop sees the platform as a core, and tells it the time as an observer. */
typedef struct {
    dut core; /* first, so that a `dut *` is a `player *` */
    dut_type type;
    sim_observer observer;
    sim_config config;
    event_source *source;
    play_result *result;

    unsigned wanted, driven; /* pins */
    ps_t now, next_tick;
    unsigned line;
    lc75_outputs expected, known; /* the model's, when they last changed */
} player;

static void judge_module(player *p) {
    check_failure *failure = &p->result->module;
    lc75_outputs pins = platform_module_pins();
    lc75_outputs bad = outputs_diff(&pins, &p->expected, &p->known);
    p->result->module_compared += outputs_any(&p->known);
    if (outputs_any(&bad) && !failure->found) {
        fail_outputs(failure, p->now, p->type.chip, &bad, &p->expected, &pins,
                     "every pin of the sc_module follows the model's at once");
        failure->line = p->line;
    }
}

static void wait_until(player *p, ps_t time) {
    p->now = max_u64(p->now, time);
    platform_wait_until(p->now);
}

static void drive(player *p) {
    if (p->driven != p->wanted)
        platform_drive(p->wanted);
    p->driven = p->wanted;
}

/* A change that the core samples with a tick comes before that tick for the module too. */
static void see(sim_observer *observer, const sim_moment *moment) {
    player *p = (player *)((char *)observer - offsetof(player, observer));
    wait_until(p, min_u64(moment->time, p->next_tick - 1));
    drive(p);
    p->line = moment->line;
    p->expected = moment->model->out;
    p->known = moment->model->out_known;
    judge_module(p);
}

/* The pins wait for the observer's call, which has their time. */
static unsigned set_pins(dut *core, unsigned pins) {
    ((player *)core)->wanted = pins;
    return 0;
}

static unsigned run(dut *core, dut_stretch *stretch) {
    player *p = (player *)core;
    unsigned changed = 0;
    drive(p);
    while (stretch->clocks && !changed) {
        stretch->clocks--;
        stretch->phase += stretch->step;
        bool tick = stretch->phase >= stretch->wrap;
        if (tick)
            stretch->phase -= stretch->wrap;
        /* Power-on takes no time. At other ticks, the module must not have moved since the last. */
        if (tick && !(p->driven & DUT_RST)) {
            judge_module(p);
            wait_until(p, p->next_tick);
            p->next_tick += p->config.osc_ps;
        }
        changed = platform_clock(tick, core);
    }
    return changed;
}

static void destroy(dut *core) { (void)core; }

static dut *create(const dut_type *type, uint32_t seed) {
    (void)seed;
    player *p = type->context;
    p->core = (dut){.set_pins = set_pins, .run = run, .destroy = destroy};
    return &p->core;
}

static void run_in_kernel(void *context) {
    player *p = context;
    sim_run(&p->config, p->source, &p->result->core);
}

/* Every pin and latch is compared: those that a chip lacks are 0 in both model and core. */
static dut_type describe(player *p, const lc75_chip *chip) {
    dut_type type = {
        .chip = chip,
        .name = chip->name,
        .bundled = true,
        .has =
            DUT_HAS_CLK | DUT_HAS_RST | (chip->control_pin ? DUT_HAS_CONTROL_PIN : 0) | DUT_HAS_KI,
        .out_mask = {UINT64_MAX, UINT64_MAX, UINT32_MAX, 0xF, 0xF, .ks = 0x3F, .dout = 1},
        .create = create,
        .context = p};
    memset(&type.regs_mask.display, 0xFF, sizeof type.regs_mask.display);
    return type;
}

void play_vector(const vector *vec, const char *vcd_stem, play_result *result) {
    player p = {.observer = {.see = see}, .result = result};
    *result = (play_result){0};
    p.type = describe(&p, vec->chip);
    p.config = sim_defaults(vec->chip, &p.type);
    p.config.observer = &p.observer;
    p.config.no_jumps = true;
    p.config.pace = vec->clock_ps ? SIM_EVERY_CLOCK : vcd_stem ? SIM_SETTLE : SIM_SKIP_IDLE;
    if (vec->clock_ps)
        p.config.clock_ps = vec->clock_ps;
    if (vec->osc_ps)
        p.config.osc_ps = vec->osc_ps;
    p.next_tick = p.config.osc_ps;

    vector_timing timing = {.osc_ps = p.config.osc_ps,
                            .latency_ps = (p.config.max_latency + 1) * p.config.clock_ps};
    p.source = vector_open(vec, &timing);
    platform_run(vec->chip, p.config.osc_ps, vcd_stem, run_in_kernel, &p);
    p.source->close(p.source);
}
