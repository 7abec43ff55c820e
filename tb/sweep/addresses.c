/* Other addresses: all of them, as writes and as reads, in each state. */
#include "sweep/script.h"

/* Few enough at a time to stay within a pass of the key scan. */
enum { ADDRESSES = 256, IN_A_SCAN = 16 };

static bool is_own(const script *s, unsigned address) {
    return (int)address == s->chip->write_address || (int)address == s->chip->read_address;
}

/* A frame that is latched stays wrong, so one look at the end serves them all. The write goes last,
 * as what a read leaves in the latches may happen to be right. */
static void visit(script *s, unsigned first, unsigned count, const lc75_frame *frame) {
    bit_text decoy = script_decoy(s, frame);
    for (unsigned address = first; address < first + count; address++) {
        if (is_own(s, address))
            continue;
        script_foreign(s, address, "");
        if (s->chip->keys)
            script_foreign(s, address, "0*32");
        script_foreign(s, address, decoy.text);
    }
}

static void in_key_state(script *s, key_state state) {
    bool steady = state == KEYS_STANDBY || state >= KEYS_REQUEST;
    unsigned count = steady ? ADDRESSES : state == KEYS_DECIDING ? IN_A_SCAN / 4 : IN_A_SCAN;
    unsigned quick = state == KEYS_RELEASED || !s->chip->keys ? GROUP_QUICK : 0;
    script_group(s, quick, ADDRESSES, s->chip->keys ? key_state_names[state] : "running");
    for (unsigned first = 0; first < ADDRESSES; first += count) {
        if (!script_scene(s, "Addresses %02XH to %02XH", first, first + count - 1))
            continue;
        script_start(s, script_plain_mode(s->chip));
        script_enter(s, state);
        visit(s, first, count, script_data_frame(s));
        script_show(s);
    }
}

static void in_other_states(script *s) {
    const lc75_chip *chip = s->chip;
    const lc75_frame *last = &chip->frames[chip->frame_count - 1];
    uint64_t open = script_open_mode(chip);
    script_group(s, GROUP_WHOLE, 1, "other-states");
    for (unsigned i = 0; i < chip->frame_count; i++) {
        if (!script_scene(s, "Every address, with CL resting high, after frame %u", i + 1))
            continue;
        script_start(s, open);
        script_say(s, "bus minimum rest high");
        script_transfer(s, TRANSFER_OWN, (unsigned)low_bits(i + 1), WHOLE);
        visit(s, 0, ADDRESSES, &chip->frames[(i + 1) % chip->frame_count]);
        script_show(s);
    }
    if (chip->control_pin && script_scene(s, "Every address, with the control pin low")) {
        script_start(s, open);
        script_pin(s, false);
        visit(s, 0, ADDRESSES, script_data_frame(s));
        script_show(s);
    }
    if (chip->lcd && chip->lcd->asleep.width && script_scene(s, "Every address, in sleep")) {
        script_start(s, modes_with(&chip->lcd->asleep, open, 1));
        visit(s, 0, ADDRESSES, last);
        script_reveal(s);
    }
    if (chip->power_on_reset && script_scene(s, "Every address, with the frame that ends reset")) {
        script_power_up(s);
        script_write(s, script_last_frame(s) - 1, "");
        visit(s, 0, ADDRESSES, last);
        script_wait(s, modes_slot_ticks(chip));
        script_write(s, script_last_frame(s), "");
        script_reveal(s);
    }
}

/* Another address may leave the core deaf to its own. */
static void then_the_chip(script *s) {
    const lc75_chip *chip = s->chip;
    script_group(s, 0, ADDRESSES / 2, "then-the-chip");
    for (unsigned address = 0; address < ADDRESSES; address++) {
        if (is_own(s, address) || !script_scene(s, "A write and a read after %02XH", address))
            continue;
        s->control = script_plain_mode(chip);
        script_random_data(s);
        script_write(s, script_used_frames(s), "");
        script_enter(s, chip->keys ? KEYS_RELEASED : KEYS_STANDBY);
        script_foreign(s, address, address % 2 ? "" : "10*12");
        script_transfer(s, TRANSFER_OWN, script_used_frames(s), WHOLE);
        script_watch(s);
        if (chip->keys) {
            script_foreign(s, address, address % 2 ? "10*12" : "");
            script_read(s);
        }
    }
}

/* Only the bits before CE rises are an address. */
static void within_the_data(script *s) {
    const lc75_chip *chip = s->chip;
    const int own[] = {chip->write_address, chip->read_address};
    char bits[3 * sizeof(bit_text)];
    script_group(s, GROUP_QUICK, ADDRESSES, "in-foreign-data");
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        if (own[i] == LC75_NO_ADDRESS || !script_scene(s, "%02XH as another device's data", own[i]))
            continue;
        script_start(s, script_plain_mode(chip));
        script_enter(s, chip->keys ? KEYS_RELEASED : KEYS_STANDBY);
        bit_text address = script_address_bits((unsigned)own[i]);
        bit_text decoy = script_decoy(s, script_data_frame(s));
        for (unsigned offset = 0; offset <= 16; offset++) {
            snprintf(bits, sizeof bits, "1*%u %s %s", offset, address.text, decoy.text);
            script_foreign(s, script_foreign_address(s), bits);
            snprintf(bits, sizeof bits, "0*%u %s", offset, address.text);
            script_foreign(s, script_foreign_address(s), bits);
        }
        script_show(s);
    }
}

void sweep_addresses(script *s) {
    for (unsigned state = 0; state < script_key_states(s); state++)
        in_key_state(s, (key_state)state);
    in_other_states(s);
    then_the_chip(s);
    within_the_data(s);
}
