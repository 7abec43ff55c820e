#include "checker/key_scan.h"

enum { ALL_KEYS = (1 << KEY_DATA_SA) - 1, SA = 1 << KEY_DATA_SA, KS1_KS2_KEYS = 0x3FF };
enum { WHOLE_READ_CLOCKS = 32, MOST_UNSEEN_RESCANS = 16 };

static unsigned scan_ticks(const judge *j) { return j->chip->keys->scan_ticks; }
static bool is_hidden(const judge *j) { return !(j->core->out_mask.ks & KEY_KS6); }

/* Pulses of no known length are followed on the pins, where the core shows them all. */
static bool is_followed(const judge *j) { return j->chip->keys->pulses_assumed && !is_hidden(j); }

bool key_scan_is_timed(const judge *j) { return !j->chip->keys->pulses_assumed && !is_hidden(j); }

static void enter(key_scan *scan, scan_state state, ps_t since) {
    scan->state = state;
    scan->since = since;
    scan->drift = 0;
    scan->valid_read = false;
}

static bool may_be_down_since(const key_scan *scan, ps_t from) {
    return scan->seen || scan->up_since > from;
}

static ps_t slack_ago(const judge *j) { return j->now > j->slack ? j->now - j->slack : 0; }

bool key_scan_may_be_down(const key_scan *scan, const judge *j) {
    return may_be_down_since(scan, slack_ago(j));
}

ps_t key_scan_earliest_end(const key_scan *scan, const judge *j) {
    return scan->since + judge_ticks(j, scan_ticks(j)) - j->slack - scan->drift;
}

ps_t key_scan_longest(const key_scan *scan, const judge *j) {
    return judge_ticks(j, scan_ticks(j)) + 2 * j->slack + scan->drift;
}

/* May the core have sampled the keys for this pulse since `seen_since`? */
static bool may_have_sampled(const key_scan *scan, const judge *j, unsigned pulse) {
    const lc75_key_scan *keys = j->chip->keys;
    if (is_followed(j))
        return pulse == key_pulses_current(&scan->pulses) ||
               !(scan->board.standby >> pulse % LC75_KS_LINES & 1);
    /* Unseen pulses of no known length may be half of ours, or fill the scan. */
    unsigned shortest = keys->pulses_assumed ? keys->pulse_ticks / 2 : keys->pulse_ticks;
    unsigned longest = keys->pulses_assumed ? keys->scan_ticks / KEY_PULSES : keys->pulse_ticks;
    ps_t slack = j->slack + scan->drift;
    return j->now + slack >= scan->since + judge_ticks(j, pulse * shortest) &&
           scan->seen_since <= scan->since + judge_ticks(j, (pulse + 1) * longest) + slack;
}

/* Adds the keys as they have stood since `seen_since` to each pulse that may have sampled them. */
static void sample(key_scan *scan, const judge *j) {
    for (unsigned pulse = 0; scan->state == SCAN_RUNNING && pulse < KEY_PULSES; pulse++) {
        if (!may_have_sampled(scan, j, pulse))
            continue;
        uint32_t line = (uint32_t)low_bits(KEYPAD_KI_LINES)
                        << (pulse % KEYPAD_KS_LINES * KEYPAD_KI_LINES);
        scan->may_be_1[pulse / KEYPAD_KS_LINES] |= scan->seen & line;
        scan->may_be_0[pulse / KEYPAD_KS_LINES] |= ~scan->seen & line;
    }
}

static void look_at_keys(key_scan *scan, const judge *j) {
    uint32_t seen = keypad_scan(&scan->pad, scan->board.standby);
    if (seen == scan->seen)
        return;
    sample(scan, j);
    if (!seen)
        scan->up_since = j->now;
    else if (!scan->seen)
        scan->down_since = j->now;
    scan->seen = seen;
    scan->seen_since = j->now;
}

/* Just after a new mode or a reset, KI may still show a key through a line that has gone low. */
static void allow_old_lines(key_scan *scan, const judge *j) {
    if (scan->pad.keys && !scan->seen && j->now < scan->board_since + j->slack)
        scan->up_since = j->now;
}

void key_scan_keys(key_scan *scan, const judge *j, const keypad *pad) {
    scan->pad = *pad;
    look_at_keys(scan, j);
    allow_old_lines(scan, j);
    if (scan->state == SCAN_RESET && j->now < scan->since + j->slack)
        scan->reset_in_scan = true;
    /* A clone may still be scanning with the lines of an earlier mode. */
    if (scan->state == SCAN_UNSPECIFIED)
        scan->seen_since = j->now;
}

static void set_sa(key_scan *scan) {
    scan->data = (scan->data & ALL_KEYS) | (scan->board.stopped ? SA : 0);
    scan->data_known |= SA;
}

/* Returns true if the mode changed while a scan may have been running. */
static bool take_control(key_scan *scan, const judge *j, const wiring *board) {
    bool new_pins = board->keys != scan->board.keys;
    if (!new_pins && board->standby == scan->board.standby && board->stopped == scan->board.stopped)
        return false;
    bool recent_keys = scan->pad.keys ||
                       (scan->seen_since && j->now < scan->seen_since + key_scan_longest(scan, j));
    bool may_be_scanning = scan->state == SCAN_RUNNING ||
                           (scan->state == SCAN_UNSPECIFIED && recent_keys) ||
                           (scan->state == SCAN_STANDBY && key_scan_may_be_down(scan, j));
    if (may_be_scanning)
        enter(scan, SCAN_UNSPECIFIED, j->now);
    if (board->stopped != scan->board.stopped)
        scan->sleep_settled = j->now + j->slack;
    scan->board = *board;
    scan->board_since = j->now;
    scan->mode_unsure = false;
    set_sa(scan);
    if (new_pins)
        scan->data_known &= ~(uint32_t)KS1_KS2_KEYS;
    look_at_keys(scan, j);
    return may_be_scanning;
}

static void take_transfer(key_scan *scan, const judge *j, transfer_kind transfer, uint64_t clocks) {
    transfer_kind ended = scan->transfer;
    scan->transfer = transfer;
    scan->ce_changed = j->now;
    if (scan->state == SCAN_RESET)
        return;
    if (transfer == TRANSFER_READ && scan->state == SCAN_REQUEST)
        scan->valid_read = true;
    else if (ended == TRANSFER_READ && scan->valid_read && clocks >= WHOLE_READ_CLOCKS)
        enter(scan, SCAN_STANDBY, j->now);
    else if (transfer == TRANSFER_DOUBTFUL ||
             (ended == TRANSFER_READ && scan->state != SCAN_STANDBY))
        enter(scan, SCAN_UNSPECIFIED, j->now);
}

/* Does the control data ask for something that the core has left out? */
static bool mode_is_waived(const key_scan *scan, const judge *j) {
    bool as_segments = scan->board.keys != wiring_shared_pins(j->chip, WIRING_SHARED_LINES);
    return j->core->waived &
           ((scan->board.stopped ? WAIVE_SLEEP : 0) | (as_segments ? WAIVE_KEY_SEGMENTS : 0));
}

static void take_reset(key_scan *scan, const judge *j, const spec_tracker *spec) {
    spec_answer reset = spec_blanked(spec);
    bool unspecified = reset == SPEC_UNKNOWN || !spec->control_known || mode_is_waived(scan, j);
    if (reset == SPEC_YES) {
        if (scan->state != SCAN_RESET) {
            scan->reset_in_request = scan->state == SCAN_REQUEST;
            scan->reset_in_scan =
                !scan->reset_in_request && (scan->state != SCAN_STANDBY || scan->pad.keys);
            enter(scan, SCAN_RESET, j->now);
        }
        /* The core may yet act on what comes before it has seen the reset. */
        if (j->now < scan->since + j->slack && j->now < scan->board_since + j->slack)
            scan->reset_in_scan = true;
    } else if (scan->state == SCAN_RESET) {
        /* The datasheet gives no shortest RES pulse, and a core may look only once a T. */
        bool brief = j->now < scan->since + j->slack;
        bool sure = !brief && !unspecified && scan->transfer != TRANSFER_DOUBTFUL;
        enter(scan, sure ? SCAN_STANDBY : SCAN_UNSPECIFIED, j->now);
        scan->mode_unsure = j->now < scan->board_since + j->slack;
        scan->board_since = j->now;
        allow_old_lines(scan, j);
    } else if (unspecified || scan->unspecified_inputs) {
        enter(scan, SCAN_UNSPECIFIED, j->now);
        scan->board_since = j->now;
    }
    scan->unspecified_inputs = unspecified;
}

ps_t key_scan_update(key_scan *scan, const judge *j, const spec_tracker *spec, const lc75 *model,
                     uint64_t clocks) {
    if (spec->transfer != scan->transfer)
        take_transfer(scan, j, spec->transfer, clocks);
    wiring board = wiring_for(j->chip, model->regs.control);
    bool in_scan = take_control(scan, j, &board);
    take_reset(scan, j, spec);
    return in_scan ? key_scan_longest(scan, j) : 0;
}

void key_scan_start(key_scan *scan, const judge *j, const spec_tracker *spec, const lc75 *model) {
    *scan = (key_scan){.state = SCAN_UNSPECIFIED, .pad = {.diodes = true}, .ce_changed = j->now};
    key_scan_update(scan, j, spec, model, 0);
}

static void begin_scan(key_scan *scan, const judge *j, ps_t nominal_start) {
    if (scan->state == SCAN_STANDBY) {
        set_sa(scan);
        if (nominal_start < scan->sleep_settled)
            scan->data_known &= ~(uint32_t)SA;
    }
    enter(scan, SCAN_RUNNING, nominal_start);
    key_pulses_start(&scan->pulses, j, scan->board.standby);
    for (unsigned pass = 0; pass < 2; pass++)
        scan->may_be_1[pass] = scan->may_be_0[pass] = 0;
}

/* KS6 is high in every standby pattern and low in the first pulse, so it marks a scan's start. */
static bool scan_shows(const judge *j, const lc75_outputs *pins) {
    return j->core->out_mask.ks & KEY_KS6 & ~pins->ks;
}

static bool request_shows(const key_scan *scan, judge *j, const lc75_outputs *pins) {
    return j->core->out_mask.dout && scan->transfer == TRANSFER_NONE && !pins->dout &&
           judge_reached(j, scan->ce_changed + j->chip->timing.tdr * PS_NS);
}

static bool request_would_show(const key_scan *scan, judge *j) {
    return j->core->out_mask.dout && scan->transfer == TRANSFER_NONE &&
           judge_reached(j, scan->ce_changed + j->slack);
}

static void judge_standby(key_scan *scan, judge *j, const lc75_outputs *pins) {
    ps_t cause = max_u64(scan->down_since, scan->since);
    if (is_hidden(j)) {
        if (scan->seen)
            begin_scan(scan, j, cause);
        else if (key_scan_may_be_down(scan, j))
            enter(scan, SCAN_UNSPECIFIED, j->now);
    } else if (scan_shows(j, pins) && key_scan_may_be_down(scan, j)) {
        /* After a bounce there is no telling which contact the core saw. */
        bool one_cause = scan->seen && scan->up_since <= slack_ago(j);
        begin_scan(scan, j, one_cause ? cause : j->now);
    } else if (scan->seen && judge_reached(j, cause + j->slack)) {
        fail_text(j->failure, j->now, "KS6", "low", "high",
                  "a key that is down starts a scan, in sleep too: KS1 pulses first, and the other "
                  "KS pins go low");
        begin_scan(scan, j, cause);
    }
}

typedef struct {
    bool may_agree, must_request;
} scan_outcome;

/* Settles the key data for a decision that is taken between `from` and now. */
static scan_outcome outcome(key_scan *scan, const judge *j, ps_t from) {
    sample(scan, j);
    if (is_followed(j))
        key_pulses_end(&scan->pulses, j);
    uint32_t ones = scan->may_be_1[0] & scan->may_be_1[1];
    uint32_t zeros = scan->may_be_0[0] & scan->may_be_0[1];
    uint32_t unsure =
        (scan->may_be_1[0] & scan->may_be_0[0]) | (scan->may_be_1[1] & scan->may_be_0[1]);
    scan->data = (scan->data & SA) | ones;
    scan->data_known = (scan->data_known & SA) | (ones ^ zeros);
    bool may_agree = ones && (ones | zeros) == ALL_KEYS;
    /* That another key than the one seen will do is only assumed. */
    bool still_down = !(ones & ~scan->seen) && scan->seen_since <= from;
    return (scan_outcome){may_agree, may_agree && !unsure && still_down};
}

/* After a failure these leave the scan as it should have been, for the picture. */
static void judge_request(key_scan *scan, judge *j) {
    /* CE may have hidden the request for a while. */
    ps_t from = scan->ce_changed > slack_ago(j) ? key_scan_earliest_end(scan, j) : slack_ago(j);
    if (!outcome(scan, j, from).may_agree)
        fail_text(j->failure, j->now, "DO", "high", "low",
                  "a key data read request needs two scans that agree and find a key");
    else if (!may_be_down_since(scan, min_u64(from, key_scan_earliest_end(scan, j))))
        fail_text(j->failure, j->now, "DO", "high", "low",
                  rule_of("a key press shorter than %uT is not reported", scan_ticks(j)).text);
    if (j->failure->found && scan->seen)
        begin_scan(scan, j, j->now);
    else
        enter(scan, j->failure->found ? SCAN_STANDBY : SCAN_REQUEST, j->now);
}

static void fail_no_request(key_scan *scan, const judge *j, const char *actual) {
    fail_text(j->failure, j->now, "DO", "low", actual,
              rule_of("when both scans agree and the key is still down, DO goes low %uT after the "
                      "scan started",
                      scan_ticks(j))
                  .text);
    enter(scan, SCAN_REQUEST, j->now);
}

static void judge_rescan(key_scan *scan, judge *j) {
    ps_t from = min_u64(slack_ago(j), key_scan_earliest_end(scan, j));
    if (outcome(scan, j, from).must_request) {
        fail_no_request(scan, j, "high, and another scan");
    } else if (!may_be_down_since(scan, from)) {
        fail_text(j->failure, j->now, "KS6", "high", "low",
                  "the keys are scanned only while a key is down");
        enter(scan, SCAN_STANDBY, j->now);
    } else {
        begin_scan(scan, j, j->now);
    }
}

/* No request came, and the core does not show whether it went on to another scan. */
static void follow_unseen(key_scan *scan, const judge *j, ps_t from) {
    ps_t drift = scan->drift + j->slack;
    if (scan->seen_since + j->slack > from || drift > MOST_UNSEEN_RESCANS * j->slack) {
        enter(scan, SCAN_UNSPECIFIED, j->now);
    } else if (scan->seen) {
        begin_scan(scan, j, scan->since + judge_ticks(j, scan_ticks(j)));
        scan->drift = drift;
    } else {
        enter(scan, SCAN_STANDBY, j->now);
    }
}

static void judge_silence(key_scan *scan, judge *j) {
    ps_t from = key_scan_earliest_end(scan, j);
    scan_outcome result = outcome(scan, j, from);
    bool may_request = result.may_agree && may_be_down_since(scan, from);
    if (may_request && !request_would_show(scan, j))
        enter(scan, result.must_request ? SCAN_REQUEST : SCAN_UNSPECIFIED, j->now);
    else if (result.must_request)
        fail_no_request(scan, j, "high");
    else if (is_hidden(j))
        follow_unseen(scan, j, from);
    else
        enter(scan, SCAN_STANDBY, j->now);
}

static void judge_running(key_scan *scan, judge *j, const lc75_outputs *pins) {
    ps_t earliest = key_scan_earliest_end(scan, j);
    /* A core need not notice so brief a contact. */
    if (is_hidden(j) && !scan->seen && !scan->drift && j->now < scan->since + j->slack) {
        enter(scan, SCAN_UNSPECIFIED, j->now);
        return;
    }
    if (is_followed(j)) {
        sample(scan, j);
        key_pulses_judge(&scan->pulses, j, wiring_ks(&scan->board, pins, j->core->out_mask.ks));
    }
    if (!judge_reached(j, earliest))
        return;
    if (request_shows(scan, j, pins))
        judge_request(scan, j);
    else if (scan_shows(j, pins))
        judge_rescan(scan, j);
    else if (judge_reached(j, earliest + 2 * (j->slack + scan->drift)))
        judge_silence(scan, j);
}

static void judge_unspecified(key_scan *scan, judge *j, const lc75_outputs *pins) {
    if (scan->unspecified_inputs || !judge_reached(j, scan->since + j->slack))
        return;
    if (request_shows(scan, j, pins)) {
        enter(scan, SCAN_REQUEST, j->now);
        scan->data_known = 0;
        /* A mode that waited for the scan's end is only now on its way to the pins. */
        scan->board_since = j->now;
        scan->mode_unsure = true;
        return;
    }
    /* Whatever scan was running ends within one scan's time, and the next one is as specified. A
     * key on a line that has gone low may have started that next one. */
    ps_t quiet_since = max_u64(scan->since, scan->seen_since);
    ps_t scans = (scan->pad.keys ? 2 : 1) * key_scan_longest(scan, j);
    if (!request_would_show(scan, j) || !judge_reached(j, quiet_since + scans))
        return;
    if (scan->seen)
        fail_text(
            j->failure, j->now, "DO", "low", "high",
            rule_of("a key that stays down is reported within two scans, %uT", 2 * scan_ticks(j))
                .text);
    enter(scan, scan->seen ? SCAN_REQUEST : SCAN_STANDBY, j->now);
}

void key_scan_judge(key_scan *scan, judge *j, const lc75_outputs *pins) {
    scan_state before;
    ps_t since;
    /* Each new state has its own deadlines. */
    do {
        before = scan->state;
        since = scan->since;
        /* What a read with no request does to a scan is only assumed. */
        bool busy =
            before == SCAN_RUNNING || (before == SCAN_STANDBY && key_scan_may_be_down(scan, j));
        if (busy && scan->transfer == TRANSFER_READ)
            enter(scan, SCAN_UNSPECIFIED, j->now);
        else if (before == SCAN_STANDBY)
            judge_standby(scan, j, pins);
        else if (before == SCAN_RUNNING)
            judge_running(scan, j, pins);
        else if (before == SCAN_UNSPECIFIED)
            judge_unspecified(scan, j, pins);
    } while ((scan->state != before || scan->since != since) && !j->failure->found);
}
