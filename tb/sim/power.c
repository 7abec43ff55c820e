#include "sim/power.h"

enum { RESET_TICKS = 4, CLOCKS_PER_TICK = 16, REST_CLOCKS = 16, ADDRESS_BITS = 8 };

static void run_clocks(sim_state *sim, uint64_t clocks, bool ticking) {
    dut_stretch stretch = {
        .clocks = clocks, .phase = CLOCKS_PER_TICK - 1, .step = ticking, .wrap = CLOCKS_PER_TICK};
    while (stretch.clocks && !sim->core->stopped)
        sim->core->run(sim->core, &stretch);
}

static void hold(sim_state *sim, unsigned pins) {
    sim->core->set_pins(sim->core, pins);
    run_clocks(sim, max_u64(REST_CLOCKS, sim->clock.after_pins), false);
}

static void send_bit(sim_state *sim, unsigned pins, bool bit) {
    pins |= bit ? LC75_DI : 0;
    hold(sim, pins);
    hold(sim, pins | LC75_CL);
    hold(sim, pins);
}

static void send(sim_state *sim, unsigned address, const uint8_t *bits, unsigned count) {
    for (unsigned i = 0; i < ADDRESS_BITS; i++)
        send_bit(sim, LC75_INH_N, address >> i & 1);
    for (unsigned i = 0; i < count; i++)
        send_bit(sim, LC75_INH_N | LC75_CE, bits[i]);
}

/* The first frame comes again at the end, and then a transfer to nobody, so that the core's
 * registers hold the zeros that the model takes its undefined bits for. */
static void end_power_on_reset(sim_state *sim, unsigned pins) {
    static const lc75_bits dark;
    const lc75_chip *chip = sim->config->chip;
    uint8_t bits[LC75_MAX_FRAME_BITS];
    for (unsigned i = 0; i <= chip->frame_count; i++) {
        lc75_frame_build(chip, &chip->frames[i % chip->frame_count], &dark, 0, bits);
        send(sim, (unsigned)chip->write_address, bits, chip->frame_bits);
        hold(sim, LC75_INH_N);
    }
    send(sim, 0, bits, 1);
    /* With CE high, so that CL's way to its rest level is no address clock. */
    hold(sim, LC75_INH_N | LC75_CE | (pins & LC75_CL));
}

void power_core(sim_state *sim, unsigned pins) {
    /* Outside exact mode a core may rely on its initial values, so it gets a true power cycle. */
    if (sim->core && (sim->checker != CHECK_EXACT || !(sim->type->has & DUT_HAS_RST))) {
        sim->clock.rested += sim->core->rested;
        sim->core->destroy(sim->core);
        sim->core = NULL;
    }
    if (!sim->core)
        sim->core = sim->type->create(sim->type, sim->config->seed);
    bool initialise = sim->config->out_of_reset && sim->config->chip->power_on_reset;
    unsigned first_pins = initialise ? LC75_INH_N : pins;
    if (sim->type->has & DUT_HAS_RST) {
        sim->core->set_pins(sim->core, first_pins | DUT_RST);
        run_clocks(sim, RESET_TICKS * CLOCKS_PER_TICK, true);
        run_clocks(sim, REST_CLOCKS, false);
    }
    hold(sim, first_pins);
    if (initialise) {
        end_power_on_reset(sim, pins);
        hold(sim, pins);
    }
}
