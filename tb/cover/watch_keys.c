/* The points that concern the key scan, its reset and the key read. */
#include "cover/watch.h"

enum {
    LINES = LC75_KS_LINES,
    KEYS_A_LINE = LC75_KI_LINES,
    KEYS = LINES * KEYS_A_LINE,
    ALL_LINES = 0x3F
};

static unsigned pass_ticks(const watch *w) { return LINES * w->chip->keys->pulse_ticks; }

static cover_stage stage_at(const watch *w, lc75_key_state state, uint64_t position) {
    if (state == LC75_KEYS_SCAN)
        return (cover_stage)(STAGE_FIRST_PASS + position / pass_ticks(w));
    return state == LC75_KEYS_RESET     ? STAGE_RESET
           : state == LC75_KEYS_STANDBY ? STAGE_STANDBY
                                        : STAGE_REQUEST;
}

static bool is_scanning(cover_stage stage) {
    return stage >= STAGE_FIRST_PASS && stage <= STAGE_TAIL;
}

static uint32_t keys_of_line(unsigned line) {
    return (uint32_t)low_bits(KEYS_A_LINE) << KEYS_A_LINE * line;
}

/* The scan reached its end since the last moment, whose keys it found down. */
static void hit_decision(watch *w, bool requested) {
    const uint32_t *pass = w->scan.pass;
    bool key_down = w->before.pins & LC75_KI;
    hit_if(w, FACT_KEY_PULSES, w->board_before.standby == ALL_LINES);
    hit_if(w, FACT_KEY_PULSE_TIME, w->board_before.standby == ALL_LINES);
    for (unsigned line = 0; line < LINES; line++)
        hit_if(w, FACT_KEY_SKIP,
               !(w->board_before.standby >> line & 1) && (w->keys_before & keys_of_line(line)));
    hit_if(w, FACT_KEY_END, !key_down);
    hit_if(w, FACT_KEY_SHORT, !key_down && pass[0] && pass[0] == pass[1]);
    hit_if(w, FACT_KEY_RESCAN, key_down && !requested);
    hit_if(w, FACT_KEY_REQUEST, requested);
    hit_if(w, FACT_KEY_SLEEP, requested && w->board_before.stopped);
    hit_if(w, FACT_KEY_ANY, requested && !(w->keys_before & pass[0]));
}

/* The stage just before this moment's pin change. Ticks that moved no pin came with no moment. */
static cover_stage catch_up(watch *w) {
    unsigned was_at, is_at;
    lc75_key_state was = lc75_keys(&w->before, &was_at), is = lc75_keys(w->model, &is_at);
    if (was != LC75_KEYS_SCAN)
        return stage_at(w, was, 0);
    if (is == LC75_KEYS_SCAN && is_at >= was_at)
        return stage_at(w, is, is_at);
    uint64_t position = was_at + (w->now - w->then) / w->osc_ps;
    if (is == LC75_KEYS_RESET && position < w->chip->keys->scan_ticks)
        return stage_at(w, was, position);

    uint32_t *pass = w->scan.pass;
    bool key_down = w->before.pins & LC75_KI;
    bool requested =
        is == LC75_KEYS_RESET ? key_down && pass[0] && pass[0] == pass[1] : is == LC75_KEYS_REQUEST;
    hit_decision(w, requested);
    pass[0] = pass[1] = 0;
    return requested ? STAGE_REQUEST : key_down ? STAGE_FIRST_PASS : STAGE_STANDBY;
}

static void follow_pulse(watch *w, unsigned position) {
    unsigned line = position / w->chip->keys->pulse_ticks % LINES;
    if (position >= 2 * pass_ticks(w) || !(w->model->out.ks >> line & 1))
        return;
    uint32_t *pass = &w->scan.pass[position / pass_ticks(w)];
    uint32_t ki = (w->model->pins & LC75_KI) >> LC75_KI_SHIFT;
    *pass = (*pass & ~keys_of_line(line)) | ki << KEYS_A_LINE * line;
    hit_if(w, FACT_884_KS_RAIL, line == 0);
    hit_if(w, FACT_KEY_SAMPLE, position > 0 && ((w->keys ^ w->keys_before) & keys_of_line(line)));
}

static void hit_write(watch *w, cover_stage stage) {
    const wiring *was = &w->board_before, *is = &w->board;
    bool mode_changed = was->stopped != is->stopped;
    hit_if(w, cover_cross_bit(stage, DEED_WRITE), true);
    hit_if(w, cover_cross_bit(stage, is->stopped ? DEED_SLEEP : DEED_WAKE), mode_changed);
    hit_if(w, FACT_KEY_WRITE, is_scanning(stage) && was->standby != is->standby);
    w->scan.mode_changed_in_scan ^= mode_changed && is_scanning(stage);
    w->scan.mode_changed_in_request ^= mode_changed && stage == STAGE_REQUEST;
    w->scan.wrote_with_res_high |= (w->model->pins & LC75_RES_N) != 0;
}

static void begin_read(watch *w, cover_stage stage) {
    keys_watch *scan = &w->scan;
    hit_if(w, cover_cross_bit(stage, DEED_READ), true);
    scan->reading = true;
    scan->read_valid = stage == STAGE_REQUEST;
    scan->read_was_reset = false;
    scan->read_began_in = stage;
    scan->read_began_with_no_key = w->keys == 0;
    scan->falls = 0;
    scan->data = 0;
}

static void clock_read(watch *w, cover_stage stage) {
    keys_watch *scan = &w->scan;
    if (scan->falls <= KEYS)
        scan->data |= (uint64_t)w->model->out.dout << scan->falls;
    scan->falls++;
    hit_if(w, FACT_RESET_DO, stage == STAGE_RESET);
    hit_if(w, FACT_READ_RES, scan->read_valid && scan->read_was_reset && stage != STAGE_RESET);
    hit_if(w, FACT_READ_INVALID, !scan->read_valid && stage != STAGE_RESET);
    hit_if(w, FACT_READ_ZEROS, is_scanning(scan->read_began_in));
}

static void hit_whole_read(watch *w) {
    const keys_watch *scan = &w->scan;
    uint64_t keys = scan->data & low_bits(KEYS);
    hit_if(w, w->bus.rests_high ? FACT_READ_HIGH : FACT_READ_LOW, true);
    hit_if(w, FACT_READ_CLEAR, true);
    hit_if(w, FACT_READ_TDC, !w->before.out.dout);
    hit_if(w, FACT_READ_FILL, scan->falls > KEYS + 1);
    hit_if(w, FACT_READ_SA, scan->data >> KEYS);
    hit_if(w, FACT_READ_SA_WRITE, scan->mode_changed_in_request);
    hit_if(w, FACT_READ_SA_SCAN, scan->mode_changed_in_scan && !scan->mode_changed_in_request);
    hit_if(w, FACT_KEY_SEVERAL, keys & (keys - 1));
    hit_if(w, FACT_KEY_HOLD, scan->read_began_with_no_key);
}

static void end_read(watch *w, lc75_key_state state) {
    keys_watch *scan = &w->scan;
    scan->reading = false;
    hit_if(w, FACT_READ_LATE, !scan->read_valid && state == LC75_KEYS_REQUEST);
    if (!scan->read_valid || scan->read_was_reset)
        return;
    if (scan->falls > KEYS)
        hit_whole_read(w);
    hit_if(w, FACT_READ_CUT, scan->falls <= KEYS);
    hit_if(w, FACT_KEY_AGAIN, state == LC75_KEYS_SCAN);
    scan->mode_changed_in_scan = scan->mode_changed_in_request = false;
    scan->was_read = true;
    scan->idle_since = w->now;
}

static void follow_bus(watch *w, cover_stage stage, lc75_key_state state) {
    if (w->bus.latched)
        hit_write(w, stage);
    if ((w->rose & LC75_CE) && w->bus.address == w->chip->read_address)
        begin_read(w, stage);
    else if (w->rose & LC75_CE)
        hit_if(w, FACT_KEY_CE, stage == STAGE_REQUEST);
    if (w->scan.reading && (w->fell & LC75_CL))
        clock_read(w, stage);
    if (w->scan.reading && (w->fell & LC75_CE))
        end_read(w, state);
}

static void follow_reset(watch *w, cover_stage stage, lc75_key_state state) {
    keys_watch *scan = &w->scan;
    if (w->fell & LC75_RES_N) {
        hit_if(w, cover_cross_bit(stage, DEED_RES), true);
        hit_if(w, FACT_RESET_SCAN, is_scanning(stage));
        hit_if(w, FACT_RESET_REQUEST, stage == STAGE_REQUEST);
        scan->read_was_reset = true;
        scan->was_read = false;
    }
    if (stage == STAGE_RESET && state != LC75_KEYS_RESET && !scan->has_left_reset) {
        hit_if(w, FACT_RESET_POWER, w->bus.latched);
        hit_if(w, FACT_RESET_ORDER,
               w->bus.latched && w->bus.last_frame != &w->chip->frames[w->chip->frame_count - 1]);
        hit_if(w, FACT_RESET_POWER_RES, !scan->wrote_with_res_high);
    }
    scan->has_left_reset |= state != LC75_KEYS_RESET;
}

static void follow_standby(watch *w, cover_stage stage, lc75_key_state state) {
    keys_watch *scan = &w->scan;
    if (w->keys_before)
        scan->idle_since = w->now;
    hit_if(w, FACT_KEY_RELEASE,
           scan->was_read && w->now - scan->idle_since >= w->chip->keys->scan_ticks * w->osc_ps);
    if (stage == STAGE_STANDBY) {
        hit_if(w, FACT_884_STANDBY, !(w->board_before.standby & 1 << 2) && w->now > w->then);
        hit_if(w, FACT_KEY_START, state == LC75_KEYS_SCAN && !w->board.stopped);
        hit_if(w, FACT_KEY_FIRST_TICK, state == LC75_KEYS_SCAN && w->now % w->osc_ps != 0);
    }
    if (stage == STAGE_STANDBY || stage == STAGE_RESET) {
        scan->mode_changed_in_scan = scan->mode_changed_in_request = false;
        scan->pass[0] = scan->pass[1] = 0;
    }
}

void watch_keys(watch *w) {
    unsigned position;
    lc75_key_state state = lc75_keys(w->model, &position);
    cover_stage stage = catch_up(w);
    follow_standby(w, stage, state);
    follow_bus(w, stage, state);
    follow_reset(w, stage, state);
    if (state == LC75_KEYS_SCAN)
        follow_pulse(w, position);
}
