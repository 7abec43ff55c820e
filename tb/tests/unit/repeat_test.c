/* Jumps, holds and loops, on every chip: a model stands in for the core, and shows its state. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "run/vector_case.h"
#include "sim/sim.h"
#include "util/rng.h"

typedef struct {
    dut core;
    struct {
        lc75 model;
        uint64_t pins, idle_ticks, transfers, uptime;
    } state;
} puppet;

/* With 0, there is no such bug and no such counter. */
static struct {
    uint64_t dies_after_ticks, dies_after_transfers;
    bool counts_for_ever, hides_state;
} act;

static unsigned puppet_set_pins(dut *core, unsigned pins) {
    puppet *self = (puppet *)core;
    if (self->state.pins & ~pins & LC75_CE) {
        self->state.idle_ticks = 0;
        self->state.transfers += act.dies_after_transfers != 0;
    }
    self->state.pins = pins;
    lc75_set_pins(&self->state.model, pins & ~(unsigned)DUT_RST);
    return 0;
}

static void puppet_clock(puppet *self, bool tick) {
    if (tick) {
        lc75_advance(&self->state.model, 1);
        self->state.idle_ticks += self->state.idle_ticks < act.dies_after_ticks;
        self->state.uptime += act.counts_for_ever;
    }
    self->core.out = self->state.model.out;
    if ((act.dies_after_ticks && self->state.idle_ticks == act.dies_after_ticks) ||
        (act.dies_after_transfers && self->state.transfers >= act.dies_after_transfers))
        self->core.out.seg_msb ^= 1 << 20;
}

/* Only a tick or a pin changes it, so it need not run the clocks in between. */
static unsigned puppet_run(dut *core, dut_stretch *stretch) {
    for (bool rests = false; stretch->clocks; rests = stretch->step > 0) {
        uint64_t idle = rests ? (stretch->wrap - 1 - stretch->phase) / stretch->step : 0;
        uint64_t clocks = min_u64(stretch->clocks, idle + 1);
        lc75_outputs before = core->out;
        stretch->clocks -= clocks;
        stretch->phase += clocks * stretch->step;
        bool tick = stretch->phase >= stretch->wrap;
        stretch->phase -= tick ? stretch->wrap : 0;
        puppet_clock((puppet *)core, tick && !(((puppet *)core)->state.pins & DUT_RST));
        if (memcmp(&before, &core->out, sizeof before) != 0)
            return LC75_CHANGED_OUTPUTS;
    }
    return 0;
}

static void puppet_destroy(dut *core) { free(core); }

static dut *puppet_create(const dut_type *type, uint32_t seed) {
    (void)seed;
    puppet *self = xcalloc(1, sizeof *self);
    self->core = (dut){.set_pins = puppet_set_pins, .run = puppet_run, .destroy = puppet_destroy};
    self->core.state = act.hides_state ? NULL : &self->state;
    self->core.state_size = sizeof self->state;
    lc75_init(&self->state.model, type->chip);
    return &self->core;
}

static dut_type type;
static sim_config config;
static sim_result result;

static void cast(lc75_id id, sim_mode mode) {
    const lc75_chip *chip = lc75_chip_get(id);
    uint64_t segments = low_bits(chip->segments);
    uint8_t commons = (uint8_t)low_bits(chip->commons);
    type = (dut_type){.chip = chip,
                      .has = DUT_HAS_RST | DUT_HAS_CONTROL_PIN | DUT_HAS_KI | DUT_HAS_CLK,
                      .out_mask = {segments, segments, (uint32_t)low_bits(chip->grids), commons,
                                   commons, chip->keys ? 0x3F : 0, chip->keys != NULL},
                      .create = puppet_create};
    config = sim_defaults(chip, &type);
    config.mode = mode;
    memset(&act, 0, sizeof act);
}

typedef struct {
    sim_observer observer;
    sim_moment moment;
    lc75_outputs core, model;
} last_moment;

static last_moment last;

static void keep(sim_observer *observer, const sim_moment *moment) {
    last = (last_moment){*observer, *moment, moment->core->out, moment->model->out};
}

/* The display is lit first. */
__attribute__((format(printf, 1, 2))) static sim_status play(const char *format, ...) {
    char text[512];
    int used =
        snprintf(text, sizeof text, "write all=1 %s\n", config.chip->vfd ? "DM=500 GN=4" : "");
    va_list args;
    va_start(args, format);
    vsnprintf(text + used, sizeof text - (size_t)used, format, args);
    va_end(args);
    diag error;
    vector *vec = vector_parse("test.vec", text, strlen(text), config.chip, &error);
    cr_assert(vec, "%s", error.text);
    last.observer = (sim_observer){keep, NULL};
    config.observer = &last.observer;
    event_source *source = vector_case_open(vec, &config);
    sim_run(&config, source, &result);
    source->close(source);
    vector_free(vec);
    return result.status;
}

/* Long enough that a wait is jumped. */
static unsigned long_ticks(void) { return config.chip->vfd ? 120000 : 20000; }

Test(jump, changes_no_verdict_time_or_level) {
    rng random = {1};
    for (unsigned round = 0; round < 4 * LC75_CHIP_COUNT; round++) {
        cast(round / 4, round % 2 ? SIM_EXACT : SIM_CONFORMANCE);
        config.seed = round;
        config.osc_ps += rng_below(&random, 1000);
        unsigned first = long_ticks() + rng_below(&random, 5000);
        const char *key = config.chip->keys ? "press KD12\n" : "";
        act.dies_after_transfers = round / 2 % 2 ? 2 * config.chip->frame_count : 0;

        sim_result results[2];
        last_moment ends[2];
        for (unsigned way = 0; way < 2; way++) {
            config.no_jumps = way;
            play("%swait %u.3T\nwrite D9=0\nwait 77T\n", key, first);
            results[way] = result;
            ends[way] = last;
        }
        const char *name = config.chip->name;
        cr_assert(results[0].jumped > 0 && results[1].jumped == 0, "%s", name);
        cr_assert_eq(results[0].status, act.dies_after_transfers ? SIM_FAILED : SIM_PASSED,
                     "round %u: %s", round, result.failure.rule);
        cr_assert_eq(results[0].status, results[1].status, "%s", name);
        cr_assert_eq(results[0].duration, results[1].duration, "%s", name);
        cr_assert_eq(results[0].failure.time, results[1].failure.time, "%s", name);
        cr_assert_str_eq(results[0].failure.rule, results[1].failure.rule);
        if (results[0].status == SIM_FAILED)
            continue;
        cr_assert_eq(ends[0].moment.time, ends[1].moment.time, "%s", name);
        cr_assert_arr_eq(&ends[0].core, &ends[1].core, sizeof last.core, "%s", name);
        cr_assert_arr_eq(&ends[0].model, &ends[1].model, sizeof last.model, "%s", name);
    }
}

Test(jump, an_hour_costs_no_more_than_a_few_frames) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        cast(id, SIM_CONFORMANCE);
        cr_assert_eq(play("wait 3600s\nexpect lit all assumed\n"), SIM_PASSED);
        cr_assert_gt(result.duration, 3600 * PS_S);
        cr_assert_lt(result.duration - result.jumped, long_ticks() * config.osc_ps, "%s",
                     config.chip->name);
    }
}

Test(jump, a_bug_after_a_long_wait_fails_at_its_true_time) {
    cast(LC75844, SIM_EXACT);
    act.dies_after_ticks = 70000;
    cr_assert_eq(play("wait 3600s\n"), SIM_FAILED);
    cr_assert_eq(result.failure.time / config.osc_ps / 10, 7000);
}

Test(hold, stands_for_all_time_only_if_the_state_repeats) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        cast(id, SIM_CONFORMANCE);
        cr_assert_eq(play("hold\nwrite pause 3\nhold\nresume\n"), SIM_PASSED);
        cr_assert(result.reach.holds_proved == 2 && !result.reach.holds_bounded);
    }
    for (unsigned hides = 0; hides < 2; hides++) {
        cast(LC75844, SIM_CONFORMANCE);
        act.hides_state = hides;
        act.counts_for_ever = !hides;
        config.bounds.ticks = 9000;
        config.bounds.clocks = 1000;
        cr_assert_eq(play("hold\nhold 8000T\n"), SIM_PASSED);
        cr_assert(!result.reach.holds_proved && result.reach.holds_bounded == 2);
        cr_assert_eq(result.reach.shortest_hold, 8000 * config.osc_ps);
        cr_assert_eq(result.duration / config.osc_ps / 1000, 17);
        cr_assert_eq(result.reach.skipped_unproved > 0, hides);
    }
}

Test(hold, outlasts_a_timer) {
    cast(LC75844, SIM_CONFORMANCE);
    act.dies_after_ticks = 70000;
    cr_assert_eq(play("hold\n"), SIM_FAILED);
    cr_assert_eq((result.failed_after / config.osc_ps + 5) / 10, 7000);
    cr_assert(!result.reach.holds_proved && !result.reach.holds_bounded);
}

Test(loop, ends_when_the_state_repeats_or_at_its_bound) {
    static const char body[] = "mark\nframe 12 0101\nwait until 128T\nend\n";
    cast(LC75844, SIM_CONFORMANCE);
    cr_assert_eq(play("loop\n%s", body), SIM_PASSED);
    cr_assert(result.reach.loops_proved == 1 && !result.reach.loops_bounded);
    cr_assert_lt(result.duration, config.osc_ps * 128 * 50);

    act.dies_after_transfers = 302;
    cr_assert_eq(play("loop\n%s", body), SIM_FAILED);
    cr_assert_eq(result.failed_round, 300);
    cr_assert_eq(play("loop 299\n%s", body), SIM_PASSED);
    cr_assert(result.reach.loops_bounded == 1 && result.reach.fewest_rounds == 299);
    config.bounds.rounds = 20;
    cr_assert_eq(play("loop 299\n%s", body), SIM_PASSED);
    cr_assert_eq(result.reach.fewest_rounds, 20);
}

static void note_progress(void *context, ps_t now) { *(ps_t *)context = now; }

Test(progress, is_shown_within_one_long_wait) {
    ps_t shown = 0;
    cast(LC75844, SIM_CONFORMANCE);
    act.counts_for_ever = true;
    config.progress.show = note_progress;
    config.progress.context = &shown;
    cr_assert_eq(play("wait 200ms\n"), SIM_PASSED);
    cr_assert_gt(shown, 150 * PS_MS);
}
