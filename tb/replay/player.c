#include "replay/player.h"

#include <stdlib.h>

#include "board/wiring.h"
#include "replay/oscillator.h"

enum { QUEUE = 12, FRAMES_AFTER_THE_END = 3 };

typedef struct {
    event_source source;
    decoder bus;
    ps_t osc_ps, answer_ps, press_ps;

    /* The stream's own time, and when it last moved each pin. */
    ps_t now, di, cl, cl_rise, ce, control;
    unsigned pins;
    bool reading, enabled, finished;

    spool_cursor reads;
    const key_read *read; /* the next or the running one, or NULL */
    ps_t pressed;         /* when its keys went down, or PS_NEVER */
    ps_t recorded_osc_ps;
    /* A repeated request: DO is still high at the one time, and low at the other. Or PS_NEVER. */
    ps_t still_high, now_low;
    bool sampling;
    unsigned samples;

    event queue[QUEUE];
    expectation expects[QUEUE];
    unsigned queued, taken;
} player;

ps_t longest_frame(const lc75_chip *chip, ps_t osc_ps) {
    return osc_ps * wiring_frame_ticks(&(wiring){.chip = chip, .rows = chip->grids});
}

static void emit(player *p, ps_t time, event_kind kind, uint32_t value) {
    time = max_u64(time, p->now);
    p->queue[p->queued++] = (event){.kind = kind, .delay = time - p->now, .value = value};
    p->now = time;
}

static void expect(player *p, ps_t time, expectation what) {
    expectation *kept = &p->expects[p->queued];
    *kept = what;
    emit(p, time, EVENT_EXPECT, 0);
    p->queue[p->queued - 1].expect = kept;
}

/* Where the chip states no limit, edges are still kept a clock pulse apart. */
static ps_t after(const player *p, ps_t edge, uint32_t limit_ns) {
    return edge + (limit_ns ? limit_ns : p->bus.edge.lines->chip->timing.tphi_h) * PS_NS;
}

static ps_t earliest(const player *p, unsigned pin, bool rises) {
    const lc75_timing *limit = &p->bus.edge.lines->chip->timing;
    if (pin == LC75_DI)
        return after(p, p->cl_rise, limit->tdh);
    ps_t time = after(p, p->control, 0);
    if (pin == LC75_CL) {
        time = max_u64(time, after(p, p->ce, limit->tcs));
        time = max_u64(time, after(p, p->cl, rises ? limit->tphi_l : limit->tphi_h));
        if (rises)
            time = max_u64(time, after(p, p->di, limit->tds));
        return rises && p->reading ? max_u64(time, max_u64(p->cl, p->ce) + p->answer_ps) : time;
    }
    if (pin == LC75_CE) {
        time = max_u64(time, after(p, p->cl, rises ? limit->tcp : limit->tch));
        return max_u64(time, after(p, p->ce, rises ? limit->t4 : 0));
    }
    time = max_u64(time, after(p, p->cl, 0));
    return max_u64(time, after(p, p->ce, rises && !p->enabled ? limit->tc : 0));
}

/* The keys go down one scan before DO fell, so that the request comes when it really did. */
static void press_if_due(player *p) {
    const key_read *read = p->read;
    if (!read || p->pressed != PS_NEVER)
        return;
    ps_t asked =
        min_u64(min_u64(read->request, read->start) + KEY_SPARE_T * p->osc_ps, read->start);
    ps_t time = max_u64(read->earliest, asked - min_u64(asked, p->press_ps));
    if (p->bus.edge.time <= time)
        return;
    emit(p, max_u64(time, max_u64(p->ce, p->control) + p->osc_ps), EVENT_KEYS, read->keys);
    p->pressed = p->now;
}

/* Expects a repeated request when the real chip made it, counted in the run's own T. */
static void await_request(player *p) {
    enum { PHASE_T = 2 };
    unsigned scan = p->bus.edge.lines->chip->keys->scan_ticks;
    ps_t wait = (ps_t)((double)p->read->wait / (double)p->recorded_osc_ps * (double)p->osc_ps);
    ps_t leeway = p->osc_ps * scan * OSCILLATOR_PERCENT / 100 + PHASE_T * p->osc_ps;
    p->pressed = p->now;
    p->still_high = p->now + wait - leeway;
    p->now_low = p->now + wait + leeway;
}

/* Up to `until`. A write hides the request, and a core may take a few T to show it again. */
static void check_request(player *p, ps_t until) {
    enum { SHOWN_AFTER_T = 8 };
    if (p->still_high < until) {
        if (p->still_high >= p->now)
            expect(p, p->still_high,
                   (expectation){.kind = EXPECT_PINS, .out.dout = 1, .out_mask.dout = 1});
        p->still_high = PS_NEVER;
    }
    ps_t low = max_u64(p->now_low, p->ce + SHOWN_AFTER_T * p->osc_ps);
    if (low < until && !(p->pins & LC75_CE)) {
        expect(p, low, (expectation){.kind = EXPECT_PINS, .out_mask.dout = 1});
        p->now_low = PS_NEVER;
    }
}

static void begin_read(player *p, ps_t time) {
    time = max_u64(time, max_u64(p->pressed + p->press_ps, p->ce + p->answer_ps));
    check_request(p, time);
    p->now_low = PS_NEVER;
    expect(p, time, (expectation){.kind = EXPECT_PINS, .out_mask.dout = 1});
    if (!p->read->held)
        emit(p, time, EVENT_KEYS, 0);
    p->sampling = true;
    p->samples = 0;
}

static void end_read(player *p) {
    const key_read *read = p->read;
    expectation recorded = {.kind = EXPECT_READ,
                            .read = read->read,
                            .read_mask = read->specified,
                            .read_kd1 = read->kd1};
    expect(p, p->now, recorded);
    recorded.assumed = true;
    recorded.read_mask = read->assumed;
    if (read->assumed)
        expect(p, p->now, recorded);
    p->sampling = false;
    p->pressed = PS_NEVER;
    p->read = spool_next(&p->reads);
    if (p->read && p->read->wait)
        await_request(p);
}

static void play_edge(player *p, unsigned pin) {
    const transfer *t = &p->bus.current;
    bool rises = !(p->pins & pin);
    ps_t time = max_u64(p->bus.edge.time, earliest(p, pin, rises));
    check_request(p, time);
    if (pin == LC75_CE) {
        p->reading = rises && transfer_reads(t, p->bus.edge.lines->chip);
        if (p->reading && p->pressed != PS_NEVER && p->read->start == t->start)
            begin_read(p, time);
    } else if (pin == LC75_CL && rises && p->sampling) {
        emit(p, time, EVENT_SAMPLE, p->samples++);
    }
    emit(p, time, EVENT_PINS, p->pins ^= pin);
    *(pin == LC75_DI   ? &p->di
      : pin == LC75_CL ? &p->cl
      : pin == LC75_CE ? &p->ce
                       : &p->control) = p->now;
    if (pin == LC75_CL && rises)
        p->cl_rise = p->now;
    p->enabled |= pin == LC75_INH_N && rises;
    if (pin == LC75_CE && p->sampling && !rises)
        end_read(p);
}

static void catch_up(player *p) {
    if ((p->bus.played ^ p->pins) & LC75_DI)
        play_edge(p, LC75_DI);
    for (unsigned changed = (p->bus.played & BUS_INPUTS) ^ p->pins; changed; changed &= changed - 1)
        play_edge(p, changed & -changed);
}

static void refill(player *p) {
    const bus *lines = p->bus.edge.lines;
    if (decoder_next(&p->bus)) {
        press_if_due(p);
        catch_up(p);
        return;
    }
    /* The last data must be seen on the glass, however soon the capture ends. */
    ps_t shown = p->now + FRAMES_AFTER_THE_END * longest_frame(lines->chip, p->osc_ps);
    emit(p, max_u64(lines->file->length, shown), EVENT_WAIT, 0);
    p->finished = true;
}

static int next_event(event_source *source, event *out, diag *error) {
    player *p = (player *)source;
    (void)error;
    while (p->taken == p->queued) {
        if (p->finished)
            return 0;
        p->taken = p->queued = 0;
        refill(p);
    }
    *out = p->queue[p->taken++];
    return 1;
}

static void close_player(event_source *source) { free(source); }

event_source *player_open(const bus *lines, const key_plan *keys, ps_t osc_ps, ps_t latency) {
    player *p = xcalloc(1, sizeof *p);
    p->source = (event_source){next_event, close_player};
    p->osc_ps = osc_ps;
    p->press_ps = lines->chip->keys ? key_press_ticks(lines->chip) * osc_ps : 0;
    p->answer_ps = max_u64(lines->chip->timing.tdc * PS_NS, latency);
    p->pins = LC75_INH_N;
    p->recorded_osc_ps = keys->osc_ps;
    p->pressed = p->still_high = p->now_low = PS_NEVER;
    spool_rewind(&p->reads, keys->reads);
    p->read = spool_next(&p->reads);
    decoder_start(&p->bus, lines);
    catch_up(p);
    return &p->source;
}
