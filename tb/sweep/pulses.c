/* Pulses: everything that can happen on the pins while the outputs ought to stand still. */
#include "sweep/script.h"

static const char *const bus_styles[] = {"default rest low", "minimum rest high",
                                         "all 5us rest low di narrow"};

/* The data stays as it is, so a port has no reason to move. */
static void use_the_bus(script *s, const char *style) {
    script_say(s, "bus %s", style);
    script_write(s, ALL_FRAMES, "");
    script_wait(s, 6);
    script_transfer(s, TRANSFER_FOREIGN, 0, WHOLE);
    script_wait(s, 6);
    script_foreign(s, script_foreign_address(s), "");
    script_write(s, script_control_frame(s), "pause");
    script_wait(s, 6);
    script_say(s, "resume");
    script_wait(s, 6);
}

static void fill(script *s, bool level) {
    for (size_t i = 0; i < COUNT_OF(s->display.word); i++)
        s->display.word[i] = level ? UINT64_MAX : 0;
}

/* One field changes and changes back, which must leave the ports and DO alone. */
static void change_each_field(script *s) {
    mode_factor factors[MAX_MODE_FACTORS];
    uint64_t control = s->control;
    for (unsigned i = script_factors(s->chip, factors); i-- > 0;) {
        for (unsigned level = 0; level < factors[i].count && !s->chip->vfd; level++) {
            s->control = mode_set(&factors[i], control, level);
            script_write(s, script_control_frame(s), "");
            script_wait(s, 8);
            s->control = control;
            script_write(s, script_control_frame(s), "");
            script_wait(s, 8);
        }
    }
}

static void steady_outputs(script *s, uint64_t control, key_state state, bool level, bool blanked) {
    if (!script_scene(s, "The bus is used with every D bit %d%s; keys: %s", level,
                      blanked ? ", blanked" : "", key_state_names[state]))
        return;
    script_power_up(s);
    s->control = control;
    fill(s, level);
    script_write(s, ALL_FRAMES, "");
    script_wait(s, 2 * modes_slot_ticks(s->chip));
    script_enter(s, state);
    script_pin(s, !blanked);
    for (size_t i = 0; i < COUNT_OF(bus_styles); i++)
        use_the_bus(s, bus_styles[i]);
    script_say(s, "bus default");
    if (state == KEYS_STANDBY || state >= KEYS_REQUEST)
        change_each_field(s);
    script_show(s);
    script_pin_pulse(s);
    script_wait(s, 20);
}

/* With every key or one, DO stays at one level through most of a read. */
static void steady_reads(script *s, uint32_t keys, const char *style) {
    if (!script_scene(s, "A read of nearly equal bits"))
        return;
    script_start(s, script_port_mode(s->chip));
    script_say(s, "bus %s", style);
    script_keys(s, keys);
    for (unsigned reads = 0; reads < 2; reads++) {
        script_wait(s, script_request_ticks(s));
        if (reads)
            script_keys(s, 0);
        script_read(s);
    }
    script_wait(s, 20);
    script_read(s);
    script_wait(s, 20);
}

/* A scan that ends with no request must not hint at one. */
static void fruitless_scans(script *s, unsigned release) {
    if (!script_scene(s, "A key is let go after %uT", release))
        return;
    script_start(s, script_port_mode(s->chip));
    script_keys(s, script_some_keys(s));
    script_wait(s, release);
    script_keys(s, 0);
    script_wait(s, script_request_ticks(s) - release);
}

void sweep_pulses(script *s) {
    const lc75_chip *chip = s->chip;
    uint64_t ports = script_port_mode(chip);
    script_group(s, GROUP_QUICK | GROUP_WHOLE, 2, "running");
    steady_outputs(s, ports, KEYS_STANDBY, true, false);
    steady_outputs(s, ports, chip->keys ? KEYS_REQUEST : KEYS_STANDBY, false, false);

    script_group(s, 0, 64, "each-state");
    unsigned sleeps = chip->lcd ? 1U << chip->lcd->asleep.width : 1;
    for (unsigned sleep = 0; sleep < sleeps; sleep++) {
        uint64_t control = chip->lcd ? modes_with(&chip->lcd->asleep, ports, sleep) : ports;
        for (unsigned i = 0; i < 2 * script_key_states(s); i++)
            steady_outputs(s, control, (key_state)(i / 2), i % 2 == 0, false);
        if (chip->control_pin)
            steady_outputs(s, control, (key_state)(script_key_states(s) - 1), true, true);
    }
    if (!chip->keys)
        return;
    script_group(s, GROUP_WHOLE, 64, "keys");
    for (size_t i = 0; i < COUNT_OF(bus_styles); i++) {
        steady_reads(s, (uint32_t)low_bits(KEYS), bus_styles[i]);
        steady_reads(s, UINT32_C(1) << (KEYS - 1), bus_styles[i]);
    }
    for (unsigned pulses = 1; pulses <= 2 * LC75_KS_LINES; pulses++)
        fruitless_scans(s, pulses * chip->keys->pulse_ticks + 8);
}
