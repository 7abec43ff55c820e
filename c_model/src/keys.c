/* The key scan, the key buffer and DO. */
#include "internal.h"

enum { PULSES = 2 * LC75_KS_LINES, KS1_KS2 = 3, KS_PINS = (1 << LC75_KS_LINES) - 1 };

/* A word about KS1 and KS2, moved to their places among the segment pins. */
static lc75_word as_segment_pins(const lc75_key_scan *keys, lc75_word ks) {
    return (lc75_word){(ks.value & KS1_KS2) << keys->shared_pin,
                       ~((~ks.known & KS1_KS2) << keys->shared_pin)};
}

static uint64_t as_it_is(unsigned pins) { return pins; }

void lc75_scan_decode(lc75 *model) {
    const lc75_key_scan *keys = chip_of(model)->keys;
    lc75_word for_keys = word_not(lc75_choose_word(model, &keys->as_segments, as_it_is));
    model->lcd.key_pins = as_segment_pins(keys, for_keys);
    model->scan.lines = word_and(lc75_choose_word(model, &keys->standby, as_it_is), for_keys);
}

static unsigned key_inputs(const lc75 *model) { return (model->pins & LC75_KI) >> LC75_KI_SHIFT; }

static void start_round(lc75_scan *scan, lc75_key_state state) {
    scan->state = state;
    scan->position = 0;
    scan->pass[0] = scan->pass[1] = 0;
}

static void follow_ce(lc75_scan *scan, bool reading) {
    if (reading)
        scan->read_falls = 0;
    else if (scan->read_valid)
        start_round(scan, LC75_KEYS_STANDBY);
    scan->read_valid = reading && scan->state == LC75_KEYS_REQUEST;
}

void lc75_scan_react(lc75 *model, unsigned changed_pins, const lc75_frame *latched, bool reset) {
    lc75_scan *scan = &model->scan;
    bool asleep = model->lcd.asleep.value != 0;
    if (changed_pins & LC75_CE)
        follow_ce(scan, is_reading(model));
    if (latched && latched->control && scan->state == LC75_KEYS_REQUEST)
        scan->sa = asleep;
    if (reset) {
        start_round(scan, LC75_KEYS_RESET);
        scan->sa = scan->read_valid = false;
    } else if (scan->state == LC75_KEYS_RESET) {
        scan->state = LC75_KEYS_STANDBY;
    }
    if (scan->state == LC75_KEYS_STANDBY && key_inputs(model)) {
        start_round(scan, LC75_KEYS_SCAN);
        scan->sa = asleep;
    }
}

static void sample(lc75_scan *scan, unsigned pulse, unsigned ki) {
    unsigned line = pulse % LC75_KS_LINES;
    if (scan->lines.value >> line & 1)
        scan->pass[pulse / LC75_KS_LINES] |= ki << LC75_KI_LINES * line;
}

static void decide(lc75_scan *scan, unsigned ki) {
    if (ki && scan->pass[0] && scan->pass[0] == scan->pass[1]) {
        scan->state = LC75_KEYS_REQUEST;
        scan->position = 0;
    } else {
        start_round(scan, ki ? LC75_KEYS_SCAN : LC75_KEYS_STANDBY);
    }
}

/* Slots 0 to 11 are the pulses, and slot 12 is the wait after them, or standby. */
static unsigned slot_now(const lc75_scan *scan, const lc75_key_scan *keys) {
    return scan->state == LC75_KEYS_SCAN ? at_most(scan->position / keys->pulse_ticks, PULSES)
                                         : PULSES;
}

static unsigned slot_end(const lc75_key_scan *keys, unsigned slot) {
    return slot < PULSES ? (slot + 1) * keys->pulse_ticks : keys->scan_ticks;
}

/* KS6 always pulses, so with KI held the second round at the latest ends the scan. */
bool lc75_scan_advance(lc75 *model, uint64_t ticks) {
    const lc75_key_scan *keys = chip_of(model)->keys;
    lc75_scan *scan = &model->scan;
    bool new_slot = false;
    while (scan->state == LC75_KEYS_SCAN) {
        unsigned slot = slot_now(scan, keys), left = slot_end(keys, slot) - scan->position;
        if (ticks < left) {
            scan->position = (uint16_t)(scan->position + ticks);
            break;
        }
        ticks -= left;
        scan->position = (uint16_t)slot_end(keys, slot);
        new_slot = true;
        if (slot < PULSES)
            sample(scan, slot, key_inputs(model));
        else
            decide(scan, key_inputs(model));
    }
    return new_slot;
}

static lc75_word pins_in_slot(const lc75_scan *scan, unsigned slot) {
    return slot < PULSES ? word_and(scan->lines, word_of(1U << slot % LC75_KS_LINES)) : scan->lines;
}

uint64_t lc75_scan_next_change(const lc75 *model) {
    const lc75_key_scan *keys = chip_of(model)->keys;
    const lc75_scan *scan = &model->scan;
    unsigned slot = slot_now(scan, keys);
    lc75_word now = pins_in_slot(scan, slot);
    for (; slot < PULSES; slot++) {
        lc75_word next = pins_in_slot(scan, slot + 1);
        if (next.value != now.value || next.known != now.known)
            break;
    }
    return slot_end(keys, slot) - scan->position;
}

/* CL falls. The count stops once only zeros are left. */
void lc75_read_clock(lc75_scan *scan) {
    if (scan->read_falls <= READ_BITS)
        scan->read_falls++;
}

/* KD1 to KD30, SA and zeros, from the first fall of CL. */
static bool read_bit(const lc75_scan *scan) {
    uint64_t data = scan->read_valid ? scan->pass[0] | (uint64_t)scan->sa << KEYS : 0;
    return data >> (scan->read_falls - 1) & 1;
}

static lc75_word data_out(const lc75 *model) {
    const lc75_scan *scan = &model->scan;
    bool reading = is_reading(model) && scan->read_falls > 0;
    if (scan->state == LC75_KEYS_RESET || ((model->pins & LC75_CE) && !reading))
        return word_of(1);
    /* What a scan finds depends on which lines it drives. */
    bool known = scan->state == LC75_KEYS_STANDBY || (scan->lines.known & KS_PINS) == KS_PINS;
    return (lc75_word){reading ? read_bit(scan) : scan->state != LC75_KEYS_REQUEST, known};
}

void lc75_scan_outputs(const lc75 *model, lc75_outputs *out, lc75_outputs *known) {
    const lc75_key_scan *keys = chip_of(model)->keys;
    lc75_word ks = pins_in_slot(&model->scan, slot_now(&model->scan, keys)), dout = data_out(model);
    if (model->scan.state == LC75_KEYS_RESET)
        ks = word_and(ks, word_not(word_of(KS1_KS2)));
    out->ks = ks.value & KS_PINS;
    known->ks = ks.known & KS_PINS;
    out->dout = dout.value & 1;
    known->dout = dout.known & 1;

    lc75_word shared = as_segment_pins(keys, ks);
    out->seg_msb |= shared.value;
    out->seg_lsb |= shared.value;
    known->seg_msb &= shared.known;
    known->seg_lsb &= shared.known;
}
