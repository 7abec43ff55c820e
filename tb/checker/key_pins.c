#include "checker/key_pins.h"

#include "types/masks.h"

enum { ALL_KS = 0x3F };

typedef struct {
    unsigned level, mask;
    const char *rule;
} demand;

static const demand FREE = {0, 0, NULL};

static unsigned pulse_pattern(const key_scan *scan, const judge *j, ps_t time) {
    uint64_t pulse =
        time < scan->since ? KEY_PULSES : (time - scan->since) / judge_ticks(j, KEY_PULSE_TICKS);
    return scan->board.standby & (pulse < KEY_PULSES ? 1U << pulse % KEYPAD_KS_LINES : ALL_KS);
}

static demand ks_in_scan(const key_scan *scan, judge *j) {
    ps_t pulse = judge_ticks(j, KEY_PULSE_TICKS);
    ps_t first_due = scan->since + j->slack;
    bool begun = judge_reached(j, first_due);
    if (begun)
        judge_reached(j, first_due + ((j->now - first_due) / pulse + 1) * pulse);
    unsigned late = begun ? pulse_pattern(scan, j, j->now - j->slack) : scan->board.standby;
    unsigned early = pulse_pattern(scan, j, j->now + j->slack);
    if (j->now >= key_scan_earliest_end(scan, j) && key_scan_may_be_down(scan, j))
        early = pulse_pattern(scan, j, scan->since);
    return (demand){late, ALL_KS & ~(late ^ early),
                    "in a scan the KS pins that are high in standby pulse in turn for 64T each, "
                    "twice, and the others stay low"};
}

static demand ks_demand(const key_scan *scan, judge *j) {
    if (scan->state == SCAN_RESET) {
        if (!judge_reached(j, scan->since + j->slack))
            return FREE;
        return (demand){KEY_KS6, KEY_KS_FIXED_IN_RESET,
                        "in reset KS1 and KS2 are low and KS6 is high"};
    }
    if (scan->state == SCAN_UNSPECIFIED || !judge_reached(j, scan->board_since + j->slack))
        return FREE;
    if (scan->state == SCAN_RUNNING)
        return ks_in_scan(scan, j);
    unsigned standby = scan->board.standby;
    if (scan->state == SCAN_REQUEST)
        return (demand){standby, ALL_KS,
                        "no scan runs while a request is pending: the KS pins follow the S0, S1 "
                        "and K0, K1 tables"};
    demand wanted = {standby, ALL_KS,
                     "in standby the KS pins follow the S0, S1 and K0, K1 tables, and only a key "
                     "starts a scan"};
    if (key_scan_may_be_down(scan, j)) {
        /* A scan may be starting. */
        wanted.mask &= ~standby | 1;
        judge_reached(j, scan->up_since + j->slack);
    }
    return wanted;
}

static void judge_ks(const key_scan *scan, judge *j, const lc75_outputs *pins) {
    demand wanted = ks_demand(scan, j);
    /* In reset the panel's own rule holds KS1/S54 and KS2/S55 low. */
    uint64_t shared = scan->state == SCAN_RESET ? 0 : scan->board.keys;
    uint64_t level = wiring_shared_pins(j->chip, wanted.level);
    shared &= wiring_shared_pins(j->chip, wanted.mask);
    lc75_outputs expected = {.seg_msb = level, .seg_lsb = level, .ks = (uint8_t)wanted.level};
    lc75_outputs mask = {.seg_msb = shared, .seg_lsb = shared, .ks = (uint8_t)wanted.mask};
    mask = outputs_and(&mask, &j->core->out_mask);
    lc75_outputs bad = outputs_diff(pins, &expected, &mask);
    j->compared += outputs_any(&mask);
    if (outputs_any(&bad))
        fail_outputs(j->failure, j->now, j->chip, &bad, &expected, pins, wanted.rule);
}

static demand do_in_read(const key_pins *state, const key_scan *scan, judge *j) {
    if (!scan->valid_read || state->falls < 1 || state->falls > KEY_DATA_SA + 1 ||
        !judge_reached(j, state->last_fall + j->chip->timing.tdc * PS_NS))
        return FREE;
    uint64_t index = state->falls - 1;
    return (demand){scan->data >> index & 1, scan->data_known >> index & 1,
                    index == KEY_DATA_SA
                        ? "SA follows KD30, within tdc of CL falling: 1 if the key was pressed in "
                          "sleep mode, or sleep was written during the request"
                        : "a read gives KD1 to KD30 as the scans found them, each within tdc of "
                          "CL falling"};
}

static demand do_between_transfers(const key_scan *scan, judge *j) {
    if (!judge_reached(j, scan->ce_changed + j->chip->timing.tdr * PS_NS))
        return FREE;
    if (scan->state == SCAN_STANDBY)
        return (demand){1, 1,
                        "DO goes low only 800T after a scan starts, neither earlier nor later, and "
                        "is high again within tdr of the read's CE fall"};
    if (scan->state == SCAN_RUNNING && j->now < key_scan_earliest_end(scan, j))
        return (demand){1, 1,
                        "DO stays high until 800T after a scan starts; a read clears the "
                        "request within tdr of its CE fall"};
    if (scan->state == SCAN_REQUEST && judge_reached(j, scan->ce_changed + j->slack))
        return (demand){0, 1,
                        "a request holds DO low, while CE is low, until the key data is read"};
    return FREE;
}

static demand do_demand(const key_pins *state, const key_scan *scan, judge *j) {
    if (scan->state == SCAN_RESET) {
        if (!judge_reached(j, scan->since + j->slack))
            return FREE;
        return (demand){1, 1, "in reset DO is high, even in a read"};
    }
    if (scan->transfer == TRANSFER_NONE)
        return do_between_transfers(scan, j);
    if (scan->transfer == TRANSFER_READ)
        return do_in_read(state, scan, j);
    if (scan->transfer == TRANSFER_DOUBTFUL ||
        !judge_reached(j, scan->ce_changed + j->chip->timing.tdc * PS_NS))
        return FREE;
    return (demand){1, 1, "DO is high while CE is high for anything but a read"};
}

static void judge_do(key_pins *state, const key_scan *scan, judge *j, const lc75_outputs *pins) {
    demand wanted = do_demand(state, scan, j);
    state->do_judged = wanted.mask & j->core->out_mask.dout;
    j->compared += state->do_judged;
    if (!state->do_judged || pins->dout == wanted.level)
        return;
    lc75_outputs bad = {.dout = 1}, expected = {.dout = (uint8_t)wanted.level};
    if (scan->valid_read)
        fail_key_data(j->failure, j->now, (unsigned)state->falls - 1, wanted.level,
                      pins->dout ? "1" : "0", wanted.rule);
    else
        fail_outputs(j->failure, j->now, j->chip, &bad, &expected, pins, wanted.rule);
}

void key_pins_judge(key_pins *state, const key_scan *scan, judge *j, const lc75_outputs *pins) {
    judge_do(state, scan, j, pins);
    judge_ks(scan, j, pins);
}
