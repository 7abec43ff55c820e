#include "checker/key_pins.h"

#include "types/masks.h"

enum { ALL_KS = (1 << LC75_KS_LINES) - 1 };
enum { SEEING_CLOCKS = 8 }; /* from a pin to a core's logic, and on to DO */

/* Pins under `firm` must be at their heading. The others may be on their way to it, or, if `loose`,
 * do anything. */
typedef struct {
    unsigned heading, firm, loose;
    const char *rule; /* a format, for `ticks` */
    unsigned ticks;
} demand;

static const demand FREE = {.loose = ALL_KS};

static demand firm_from(judge *j, ps_t time, demand wanted) {
    if (!judge_reached(j, time))
        wanted.firm = 0;
    return wanted;
}

static unsigned pulse_pattern(const key_scan *scan, const judge *j, ps_t time) {
    ps_t length = judge_ticks(j, j->chip->keys->pulse_ticks);
    uint64_t pulse = time < scan->since ? KEY_PULSES : (time - scan->since) / length;
    return scan->board.standby & (pulse < KEY_PULSES ? 1U << pulse % LC75_KS_LINES : ALL_KS);
}

static demand low_lines_only(const key_scan *scan) {
    return (demand){0, ALL_KS & ~scan->board.standby, scan->board.standby,
                    "a KS pin that is low in standby gives no pulse: the others stay low", 0};
}

static demand ks_in_scan(const key_scan *scan, judge *j) {
    unsigned ticks = j->chip->keys->pulse_ticks;
    ps_t pulse = judge_ticks(j, ticks);
    ps_t first_due = scan->since + j->slack;
    bool begun = judge_reached(j, first_due);
    if (begun)
        judge_reached(j, first_due + ((j->now - first_due) / pulse + 1) * pulse);
    unsigned late = begun ? pulse_pattern(scan, j, j->now - j->slack) : scan->board.standby;
    unsigned early = pulse_pattern(scan, j, j->now + j->slack);
    if (j->now >= key_scan_earliest_end(scan, j) && key_scan_may_be_down(scan, j))
        early = pulse_pattern(scan, j, scan->since);
    return (demand){early, ALL_KS & ~(late ^ early), 0,
                    "in a scan the KS pins that are high in standby pulse in turn for %uT each, "
                    "twice, and the others stay low",
                    ticks};
}

static demand ks_in_standby(const key_scan *scan, judge *j) {
    unsigned standby = scan->board.standby;
    demand wanted = {standby, ALL_KS, 0,
                     "in standby the KS pins follow the S0, S1 and K0, K1 tables, and only a key "
                     "starts a scan",
                     0};
    if (!key_scan_may_be_down(scan, j))
        return wanted;
    /* A scan may be starting. */
    judge_reached(j, scan->up_since + j->slack);
    if (!key_scan_is_timed(j))
        return low_lines_only(scan);
    wanted.heading &= 1;
    wanted.firm &= ~standby | 1;
    return wanted;
}

static demand ks_demand(const key_scan *scan, judge *j) {
    if (scan->state == SCAN_RESET) {
        demand wanted = {KEY_KS6, KEY_KS_FIXED_IN_RESET, ALL_KS & ~KEY_KS_FIXED_IN_RESET,
                         "in reset KS1 and KS2 are low and KS6 is high", 0};
        if (judge_reached(j, scan->since + j->slack))
            return wanted;
        wanted.firm = 0;
        return scan->reset_in_scan ? FREE : wanted;
    }
    if (scan->state == SCAN_UNSPECIFIED) {
        /* A scan may go on with the lines of an earlier mode. */
        bool in_force = !scan->unspecified_inputs &&
                        judge_reached(j, scan->board_since + key_scan_longest(scan, j));
        return in_force ? low_lines_only(scan) : FREE;
    }
    demand wanted = {scan->board.standby, ALL_KS, 0,
                     "no scan runs while a request is pending: the KS pins follow the S0, S1 and "
                     "K0, K1 tables",
                     0};
    if (scan->state == SCAN_RUNNING)
        wanted = key_scan_is_timed(j) ? ks_in_scan(scan, j) : low_lines_only(scan);
    else if (scan->state == SCAN_STANDBY)
        wanted = ks_in_standby(scan, j);
    if (judge_reached(j, scan->board_since + j->slack))
        return wanted;
    /* The core may be late with a mode, and start a scan or leave reset in the one before. */
    bool may_scan = scan->state != SCAN_REQUEST &&
                    (scan->state == SCAN_RUNNING || key_scan_may_be_down(scan, j));
    wanted.firm = 0;
    return may_scan || scan->mode_unsure ? FREE : wanted;
}

/* Returns the lines that made an edge too many. */
static unsigned count_edges(edge_count *count, const demand *wanted, unsigned present,
                            uint64_t shown) {
    edges_expect(count, wanted->heading, wanted->loose | ~present);
    uint64_t extra = edges_see(count, shown & present);
    edges_settle(count, wanted->firm & present);
    return (unsigned)extra;
}

static unsigned shared_lines(const key_scan *scan, const judge *j) {
    return (unsigned)(scan->board.keys >> j->chip->keys->shared_pin);
}

static lc75_outputs on_pins(const judge *j, unsigned ks, unsigned msb, unsigned lsb) {
    return (lc75_outputs){.seg_msb = wiring_shared_pins(j->chip, msb),
                          .seg_lsb = wiring_shared_pins(j->chip, lsb),
                          .ks = (uint8_t)ks};
}

static void judge_ks(key_pins *state, const key_scan *scan, judge *j, const lc75_outputs *pins) {
    const lc75_outputs *has = &j->core->out_mask;
    demand wanted = ks_demand(scan, j);
    unsigned at = j->chip->keys->shared_pin;
    unsigned shared = shared_lines(scan, j) & (unsigned)((has->seg_msb & has->seg_lsb) >> at);
    /* In reset the panel's own rule holds the shared pins low. */
    if (scan->state == SCAN_RESET && !judge_reached(j, scan->board_since + j->slack))
        shared = 0;
    unsigned firm = scan->state == SCAN_RESET ? 0 : shared & wanted.firm;
    lc75_outputs expected = on_pins(j, wanted.heading, wanted.heading, wanted.heading);
    lc75_outputs mask = on_pins(j, wanted.firm & has->ks, firm, firm);
    lc75_outputs bad = outputs_diff(pins, &expected, &mask);
    j->compared += outputs_any(&mask);
    if (outputs_any(&bad))
        fail_outputs(j->failure, j->now, j->chip, &bad, &expected, pins,
                     rule_of(wanted.rule, wanted.ticks).text);

    unsigned ks = count_edges(&state->ks, &wanted, has->ks, pins->ks);
    unsigned msb = count_edges(&state->shared_msb, &wanted, shared, pins->seg_msb >> at);
    unsigned lsb = count_edges(&state->shared_lsb, &wanted, shared, pins->seg_lsb >> at);
    bad = on_pins(j, ks, msb, lsb);
    if (outputs_any(&bad))
        fail_edge(j->failure, j->now, j->chip, &bad, pins,
                  "a KS pin may be late, but gives no pulse beside those of a scan");
}

static demand do_in_read(const key_pins *state, const key_scan *scan, judge *j) {
    uint64_t index = state->falls - 1;
    if (!scan->valid_read || index > KEY_DATA_SA || !(scan->data_known >> index & 1))
        return FREE;
    return firm_from(
        j, state->last_fall + j->chip->timing.tdc * PS_NS,
        (demand){scan->data >> index & 1, 1, 0,
                 index == KEY_DATA_SA
                     ? "SA follows KD30, within tdc of CL falling: 1 if the key was pressed in "
                       "sleep mode, or sleep was written during the request"
                     : "a read gives KD1 to KD30 as the scans found them, each within tdc of "
                       "CL falling and with no stray edge",
                 0});
}

static demand do_between_transfers(const key_scan *scan, judge *j) {
    ps_t released = scan->ce_changed + j->chip->timing.tdr * PS_NS;
    unsigned ticks = j->chip->keys->scan_ticks;
    if (scan->state == SCAN_STANDBY)
        return firm_from(j, released,
                         (demand){1, 1, 0,
                                  "DO goes low only %uT after a scan starts, neither earlier nor "
                                  "later, and is high again within tdr of the read's CE fall",
                                  ticks});
    if (scan->state == SCAN_RUNNING && j->now < key_scan_earliest_end(scan, j))
        return firm_from(j, released,
                         (demand){1, 1, 0,
                                  "DO stays high until %uT after a scan starts; a read clears the "
                                  "request within tdr of its CE fall",
                                  ticks});
    if (scan->state == SCAN_REQUEST)
        return firm_from(
            j, max_u64(released, scan->ce_changed + j->slack),
            (demand){0, 1, 0, "a request holds DO low, while CE is low, until the key data is read",
                     0});
    return FREE;
}

static demand do_demand(const key_pins *state, const key_scan *scan, judge *j) {
    if (scan->state == SCAN_RESET) {
        demand wanted = firm_from(j, scan->since + j->slack,
                                  (demand){1, 1, 0, "in reset DO is high, even in a read", 0});
        bool quiet = !scan->reset_in_scan && !scan->reset_in_request &&
                     scan->transfer != TRANSFER_READ && scan->transfer != TRANSFER_DOUBTFUL;
        return wanted.firm || quiet ? wanted : FREE;
    }
    if (scan->transfer == TRANSFER_NONE)
        return do_between_transfers(scan, j);
    if (scan->transfer == TRANSFER_READ)
        return do_in_read(state, scan, j);
    if (scan->transfer == TRANSFER_DOUBTFUL)
        return FREE;
    return firm_from(j, scan->ce_changed + j->chip->timing.tdc * PS_NS,
                     (demand){1, 1, 0, "DO is high while CE is high for anything but a read", 0});
}

/* The bit after SA is free, and the request may outlast it: DO has until tdr to be high. That
 * leaves it a way down and a way up. */
static void end_read(key_pins *state, judge *j) {
    if (state->read_over == PS_NEVER || !judge_reached(j, state->read_over))
        return;
    state->read_over = PS_NEVER;
    edges_settle(&state->dout, 1);
    edges_allow(&state->dout, state->dout.shown);
    edges_allow(&state->dout, 1);
}

static void judge_do(key_pins *state, const key_scan *scan, judge *j, const lc75_outputs *pins) {
    demand wanted = do_demand(state, scan, j);
    lc75_outputs bad = {.dout = 1}, expected = {.dout = (uint8_t)wanted.heading};
    state->do_judged = wanted.firm;
    j->compared += state->do_judged;
    bool extra = count_edges(&state->dout, &wanted, 1, pins->dout);
    if (!wanted.firm && !wanted.loose)
        end_read(state, j);
    else
        state->read_over = PS_NEVER;
    bool wrong = (wanted.firm || extra) && pins->dout != wanted.heading;
    if (wrong && scan->valid_read)
        fail_key_data(j->failure, j->now, (unsigned)state->falls - 1, wanted.heading,
                      pins->dout ? "1" : "0", wanted.rule);
    else if (wrong && wanted.firm)
        fail_outputs(j->failure, j->now, j->chip, &bad, &expected, pins,
                     rule_of(wanted.rule, wanted.ticks).text);
    else if (extra)
        fail_edge(j->failure, j->now, j->chip, &bad, pins,
                  "DO may be late, but gives no stray pulse: a controller would take it for a "
                  "request");
}

void key_pins_start(key_pins *state, const judge *j) {
    *state = (key_pins){.powered_at = j->now,
                        .read_over = PS_NEVER,
                        .dout = EDGES_LOOSE,
                        .ks = EDGES_LOOSE,
                        .shared_msb = EDGES_LOOSE,
                        .shared_lsb = EDGES_LOOSE};
}

void key_pins_bus(key_pins *state, const key_scan *scan, const judge *j, unsigned changed,
                  unsigned pins) {
    if (scan->transfer == TRANSFER_READ && (changed & LC75_CL & ~pins)) {
        state->falls++;
        state->last_fall = j->now;
    }
    if (!(changed & LC75_CE))
        return;
    bool last_bit_came = scan->valid_read && state->falls > KEY_DATA_SA + 1 &&
                         j->now >= state->last_fall + j->chip->timing.tdc * PS_NS;
    state->read_over = last_bit_came ? j->now + SEEING_CLOCKS * j->clock_ps : PS_NEVER;
    state->falls = 0;
}

void key_pins_judge(key_pins *state, const key_scan *scan, judge *j, const dut *core) {
    if (j->core->out_mask.dout)
        judge_do(state, scan, j, &core->out);
    if (core->do_driven_high && !(j->core->waived & WAIVE_OPEN_DRAIN) &&
        judge_reached(j, state->powered_at + j->slack))
        fail_driven_high(j->failure, j->now);
    judge_ks(state, scan, j, &core->out);
}

/* A pin that is on its way may stay where it is. */
static unsigned level_of(const demand *wanted, const edge_count *count, unsigned *known) {
    *known = wanted->firm | (unsigned)~(count->loose | wanted->loose);
    return (wanted->heading & wanted->firm) | ((unsigned)count->shown & ~wanted->firm);
}

void key_pins_expected(const key_pins *state, const key_scan *scan, judge *j,
                       lc75_outputs *expected, lc75_outputs *known) {
    unsigned sure, shared = scan->state == SCAN_RESET ? 0 : shared_lines(scan, j);
    demand wanted = do_demand(state, scan, j);
    expected->dout = level_of(&wanted, &state->dout, &sure) & 1;
    known->dout = sure & 1;

    wanted = ks_demand(scan, j);
    expected->ks = level_of(&wanted, &state->ks, &sure) & ALL_KS;
    known->ks = sure & ALL_KS;
    uint64_t level =
        wiring_shared_pins(j->chip, level_of(&wanted, &state->shared_msb, &sure) & shared);
    expected->seg_msb |= level;
    expected->seg_lsb |= level;
    known->seg_msb |= wiring_shared_pins(j->chip, sure & shared);
    known->seg_lsb |= wiring_shared_pins(j->chip, sure & shared);
}
