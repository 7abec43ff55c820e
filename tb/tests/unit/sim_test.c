/* The run loop and both checkers, on a puppet: a model behind a delay line that a test can bend. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "sim/sim.h"
#include "vector/vector.h"

enum { DELAY_LINE = 64 };

typedef struct {
    dut core;
    lc75 model;
    unsigned pins;
    lc75_outputs line[DELAY_LINE];
    uint64_t clocks, since_cause;
} puppet;

static struct {
    unsigned latency;
    void (*bend)(const puppet *self, lc75_outputs *out);
    uint64_t ticks, least_rest;
} act;

static unsigned puppet_set_pins(dut *core, unsigned pins) {
    ((puppet *)core)->pins = pins;
    return 0;
}

static void puppet_clock(puppet *self, bool tick) {
    if (self->pins & DUT_RST) {
        lc75_init(&self->model, self->model.chip);
        act.ticks = 0;
        tick = false;
    }
    lc75_set_pins(&self->model, self->pins & ~(unsigned)DUT_RST);
    if (tick) {
        if (act.ticks++)
            act.least_rest = min_u64(act.least_rest, self->since_cause);
        lc75_advance(&self->model, 1);
    }
    self->since_cause = tick ? 0 : self->since_cause + 1;
    self->line[self->clocks % DELAY_LINE] = self->model.out;
    self->core.out = self->line[(self->clocks++ + DELAY_LINE - act.latency) % DELAY_LINE];
    if (act.bend)
        act.bend(self, &self->core.out);
}

static unsigned puppet_run(dut *core, dut_stretch *stretch) {
    while (stretch->clocks) {
        lc75_outputs before = core->out;
        stretch->clocks--;
        stretch->phase += stretch->step;
        bool tick = stretch->phase >= stretch->wrap;
        stretch->phase -= tick ? stretch->wrap : 0;
        puppet_clock((puppet *)core, tick);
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
    lc75_init(&self->model, type->chip);
    return &self->core;
}

static dut_type type;
static sim_config config;
static sim_result result;

static void cast(lc75_id id, sim_mode mode, unsigned latency) {
    const lc75_chip *chip = lc75_chip_get(id);
    uint64_t segments = low_bits(chip->segments);
    uint8_t commons = (uint8_t)low_bits(chip->commons);
    type = (dut_type){.chip = chip,
                      .bundled = mode == SIM_EXACT,
                      .has = DUT_HAS_RST | DUT_HAS_CONTROL_PIN | DUT_HAS_KI | DUT_HAS_CLK,
                      .out_mask = {segments, segments, (uint32_t)low_bits(chip->grids), commons,
                                   commons, id == LC75884 ? 0x3F : 0, id == LC75884},
                      .create = puppet_create};
    config = sim_defaults(chip, &type);
    act.latency = latency;
    act.bend = NULL;
    act.least_rest = UINT64_MAX;
}

static sim_status play(const char *text) {
    diag error;
    vector *vec = vector_parse("test.vec", text, strlen(text), config.chip, &error);
    cr_assert(vec, "%s", error.text);
    vector_timing timing = {config.osc_ps, (config.max_latency + 1) * config.clock_ps,
                            config.mode == SIM_CONFORMANCE};
    event_source *source = vector_open(vec, &timing);
    sim_run(&config, source, &result);
    source->close(source);
    vector_free(vec);
    return result.status;
}

static void assert_passes(const char *text) {
    cr_assert_eq(play(text), SIM_PASSED, "line %u, %s: %s", result.failure.line,
                 result.failure.signal, result.failure.rule);
    cr_assert_gt(result.compared, 0);
}

static void assert_fails(const char *text, const char *signal, const char *rule) {
    cr_assert_eq(play(text), SIM_FAILED);
    cr_assert_str_eq(result.failure.signal, signal);
    cr_assert(strstr(result.failure.rule, rule), "%s", result.failure.rule);
}

static const char KEYS[] = "write D1=1 D212=1\nexpect lit D1 D212\npress KD7\nwait 790T\n"
                           "expect do 1\nwait 20T\nexpect do 0\nread\nexpect keys KD7\n";
static const char TUBE[] = "write D1=1 DM=500 GN=4\nexpect lit D1\nexpect on time 1000T\n";

Test(sim, every_pace_gives_the_same_ticks_in_the_same_time) {
    ps_t duration = 0;
    for (sim_pace pace = SIM_SKIP_IDLE; pace <= SIM_EVERY_CLOCK; pace++) {
        cast(LC75884, SIM_EXACT, DUT_BUNDLED_LATENCY);
        config.pace = pace;
        assert_passes(KEYS);
        cr_assert_eq(result.expects_met, 4);
        cr_assert_eq(act.ticks, result.duration / config.osc_ps);
        cr_assert(!duration || duration == result.duration);
        duration = result.duration;
    }
    cr_assert_geq(result.clocks + 1, duration / config.clock_ps);
}

Test(sim, a_users_core_gets_eight_clocks_after_each_tick) {
    cast(LC75884, SIM_CONFORMANCE, 2);
    assert_passes(KEYS);
    cr_assert_geq(act.least_rest, 8);
    cr_assert_lt(result.clocks, result.duration / config.clock_ps / 10);
}

Test(exact, a_clock_early_or_late_fails) {
    for (unsigned latency = DUT_BUNDLED_LATENCY - 1; latency <= DUT_BUNDLED_LATENCY + 1;
         latency++) {
        cast(LC75725, SIM_EXACT, latency);
        cr_assert_eq(play(TUBE), latency == DUT_BUNDLED_LATENCY ? SIM_PASSED : SIM_FAILED);
    }
}

Test(exact, a_window_takes_any_latency_within_it) {
    for (unsigned latency = 0; latency <= 9; latency++) {
        cast(LC75884, SIM_EXACT, latency);
        config.min_latency = 0;
        config.max_latency = 8;
        cr_assert_eq(play(KEYS), latency <= 8 ? SIM_PASSED : SIM_FAILED, "latency %u", latency);
    }
}

static void glitch_s9(const puppet *self, lc75_outputs *out) {
    if (act.ticks == 300 && self->since_cause == 0)
        out->seg_msb ^= 1 << 8;
}

Test(exact, one_wrong_clock_fails_at_its_time) {
    cast(LC75844, SIM_EXACT, DUT_BUNDLED_LATENCY);
    act.bend = glitch_s9;
    assert_fails("write all=0\nwait 400T\n", "S9", "follows the model");
    cr_assert_eq(result.failure.time / config.osc_ps, 300);
    cr_assert_eq(result.failure.line, 2);
}

Test(exact, undefined_pins_are_not_compared) {
    cast(LC75844, SIM_EXACT, DUT_BUNDLED_LATENCY);
    act.bend = glitch_s9;
    assert_passes("wait 400T\nwrite all=0\nwait 400T\n");
}

Test(conformance, a_glitch_passes_on_the_glass_and_fails_in_the_dark) {
    cast(LC75844, SIM_CONFORMANCE, 1);
    act.bend = glitch_s9;
    assert_passes("write all=0\nwait 400T\n");
    assert_fails("write BU=1\nwait 400T\n", "S9", "power-saving");
}

static void invert_s9(const puppet *self, lc75_outputs *out) {
    (void)self;
    out->seg_msb ^= 1 << 8;
}

Test(conformance, the_last_write_is_judged_without_a_wait) {
    cast(LC75844, SIM_CONFORMANCE, 1);
    act.bend = invert_s9;
    assert_fails("write all=0\n", "S9", "off waveform");
}

Test(conformance, a_short_frame_leaves_the_display_unknown_until_it_is_written) {
    cast(LC75844, SIM_CONFORMANCE, 1);
    act.bend = invert_s9;
    cr_assert_eq(play("write all=0\nframe 44 0*55\nwait 2000T\n"), SIM_PASSED);
    cr_assert_eq(play("write all=0\nframe 44 0*55\nwait 2000T\nwrite all=0\n"), SIM_FAILED);
}

Test(expect, a_wrong_expectation_is_blamed_on_the_vector_in_both_modes) {
    static const char *const wrong[][2] = {
        {"write D1=1\nexpect lit D2\n", "D1"},
        {"write D213=1\nexpect lit D213\n", "D213"},
        {"write DR=1\nexpect bias 1/3\n", "D1"},
        {"write DR=1\nexpect frame 500T\n", "COM1"},
        {"write D5=1\nexpect display D5=0\n", "D5"},
        {"expect display D5=0\n", "D5"},
        {"write D5=1\nexpect undefined D5\n", "D5"},
        {"write all=0\npress KD1\nexpect do 1 for 900T\n", "DO"},
        {"write all=0\npress KD1\nwait 810T\nread\nexpect keys KD2\n", "KD1"}};
    for (unsigned i = 0; i < 2 * COUNT_OF(wrong); i++) {
        cast(LC75884, i % 2 ? SIM_EXACT : SIM_CONFORMANCE, DUT_BUNDLED_LATENCY);
        cr_assert_eq(play(wrong[i / 2][0]), SIM_FAILED, "%s", wrong[i / 2][0]);
        cr_assert_str_eq(result.failure.signal, wrong[i / 2][1], "%s", wrong[i / 2][0]);
        cr_assert(result.failure.in_model);
    }
}

Test(expect, those_not_judged_are_counted_by_cause) {
    cast(LC75884, SIM_CONFORMANCE, 1);
    type.out_mask.dout = 0;
    assert_passes("write P0-P2=111 D1=1\nexpect P1=1\nexpect do 1\nexpect KS6=1 assumed\n"
                  "expect KS6=1\n");
    cr_assert_eq(result.expects_assumed, 2);
    cr_assert_eq(result.expects_no_port, 1);
    cr_assert_eq(result.expects_met, 1);
}

Test(sim, a_stream_that_starts_late_finds_the_core_out_of_reset) {
    for (sim_mode mode = SIM_EXACT; mode <= SIM_CONFORMANCE; mode++) {
        cast(LC75884, mode, DUT_BUNDLED_LATENCY);
        config.out_of_reset = true;
        assert_passes("write dd 0 D1=1\nexpect lit D1\n");
        cr_assert_eq(result.expects_met, 1);
    }
}

Test(sim, a_clock_slower_than_the_oscillator_is_refused) {
    cast(LC75725, SIM_EXACT, DUT_BUNDLED_LATENCY);
    config.clock_ps = PS_US;
    cr_assert_eq(play(TUBE), SIM_ERROR);
}
