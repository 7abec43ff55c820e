/* Records a vector clock by clock, for a bench in another simulator to play.
 *
 * Each line is a run of clocks, in hexadecimal:
 *
 *     CLOCKS INPUTS PINS PINS_KNOWN DISPLAY DISPLAY_KNOWN
 *
 * Hold INPUTS for CLOCKS rising edges. After each, the core must show the model's PINS and DISPLAY
 * in the bits that are known.
 *
 *     INPUTS  the LC75_* pin bits, `osc_en` in bit 14 and `rst` in bit 15
 *     PINS    {grid[11:0], dout[3:0], ks[7:0], com_msb[3:0], com_lsb[3:0], seg_msb[63:0],
 *              seg_lsb[63:0]}, where a VFD's `seg` is both seg_msb and seg_lsb */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "run/vector_case.h"
#include "sim/sim.h"

enum { OSC_EN = 1 << 14, DISPLAY_LATENCY = 3, HISTORY = DUT_BUNDLED_LATENCY + 1 };

typedef struct {
    uint64_t inputs;
    lc75_outputs pins, pins_known;
    lc75_bits display, display_known;
} line;

static struct {
    const dut_type *type;
    dut real; /* for its functions */
    unsigned pins;
    lc75 model;
    line history[HISTORY]; /* the model after each of the last edges */
    uint64_t edges;
    line pending;
    uint64_t pending_clocks;
} recorder;

static void print_pins(const lc75_outputs *pins) {
    printf(" %x%x%02x%x%x%016" PRIx64 "%016" PRIx64, pins->grid, pins->dout, pins->ks,
           pins->com_msb, pins->com_lsb, pins->seg_msb, pins->seg_lsb);
}

static void print_bits(const lc75_bits *bits) {
    size_t word = COUNT_OF(bits->word) - 1;
    while (word && !bits->word[word])
        word--;
    printf(" %" PRIx64, bits->word[word]);
    while (word--)
        printf("%016" PRIx64, bits->word[word]);
}

static void flush_line(void) {
    const line *run = &recorder.pending;
    if (!recorder.pending_clocks)
        return;
    printf("%" PRIx64 " %" PRIx64, recorder.pending_clocks, run->inputs);
    print_pins(&run->pins);
    print_pins(&run->pins_known);
    print_bits(&run->display);
    print_bits(&run->display_known);
    putchar('\n');
    recorder.pending_clocks = 0;
}

static const line *edges_ago(unsigned edges) {
    return &recorder.history[(recorder.edges + HISTORY - edges) % HISTORY];
}

/* The ports mean nothing while `rst` is high. */
static line step_model(bool tick) {
    lc75 *model = &recorder.model;
    if (recorder.pins & DUT_RST) {
        lc75_init(model, recorder.type->chip);
        return (line){0};
    }
    lc75_set_pins(model, recorder.pins);
    lc75_advance(model, tick);
    return (line){0, model->out, model->out_known, model->regs.display, model->regs_known.display};
}

static void record_edge(bool tick) {
    recorder.history[++recorder.edges % HISTORY] = step_model(tick);
    line now = *edges_ago(DUT_BUNDLED_LATENCY);
    now.inputs = recorder.pins | (tick ? OSC_EN : 0);
    now.display = edges_ago(DISPLAY_LATENCY)->display;
    now.display_known = edges_ago(DISPLAY_LATENCY)->display_known;
    if (memcmp(&now, &recorder.pending, sizeof now) != 0)
        flush_line();
    recorder.pending = now;
    recorder.pending_clocks++;
}

static unsigned set_pins(dut *core, unsigned pins) {
    recorder.pins = pins;
    return recorder.real.set_pins(core, pins);
}

static unsigned run(dut *core, dut_stretch *stretch) {
    dut_stretch before = *stretch;
    unsigned changed = recorder.real.run(core, stretch);
    for (; before.clocks > stretch->clocks; before.clocks--) {
        before.phase += before.step;
        bool tick = before.phase >= before.wrap;
        before.phase -= tick ? before.wrap : 0;
        record_edge(tick);
    }
    return changed;
}

static dut *create(const dut_type *type, uint32_t seed) {
    (void)type;
    dut *core = recorder.type->create(recorder.type, seed);
    recorder.real = *core;
    core->set_pins = set_pins;
    core->run = run;
    return core;
}

static sim_status record(const vector *vec, bool every_clock) {
    static sim_result result;
    recorder.type = dut_bundled(vec->chip);
    dut_type recorded = *recorder.type;
    recorded.create = create;

    sim_config config = sim_defaults(vec->chip, &recorded);
    config.osc_ps = vec->osc_ps ? vec->osc_ps : config.osc_ps;
    config.clock_ps = vec->clock_ps ? vec->clock_ps : config.clock_ps;
    config.pace = every_clock || vec->clock_ps ? SIM_EVERY_CLOCK : SIM_SKIP_IDLE;
    config.no_jumps = true;
    event_source *source = vector_case_open(vec, &config);
    sim_run(&config, source, &result);
    source->close(source);
    flush_line();
    return result.status;
}

int main(int argc, char **argv) {
    bool every_clock = argc == 3 && strcmp(argv[1], "--every-clock") == 0;
    if (argc != 2 + every_clock) {
        fprintf(stderr, "usage: %s [--every-clock] VECTOR\n", argv[0]);
        return EXIT_UNCHECKED;
    }
    diag error;
    vector *vec = vector_load(argv[argc - 1], NULL, &error);
    if (!vec)
        return diag_report(&error);
    bool passed = record(vec, every_clock) == SIM_PASSED;
    if (!passed)
        fprintf(stderr, "%s: error: it does not pass on the bundled core\n", vec->path);
    vector_free(vec);
    return passed && fflush(stdout) == 0 ? EXIT_PASSED : EXIT_FAILED;
}
