/* Legal traffic, resampled at any rate and phase or given ringing, decodes right or warns. */
#include <criterion/criterion.h>
#include <glib.h>
#include <math.h>
#include <string.h>

#include "capture/grid.h"
#include "replay/glitch.h"
#include "replay/shadow.h"
#include "replay/warnings.h"
#include "util/rng.h"
#include "util/units.h"

enum { SEEDS = 1000, MOST_TRANSFERS = 16, READ_CLOCKS = 32 };

typedef struct {
    ps_t time;
    unsigned pin;
} toggle;

/* A controller that keeps every limit, and what it sent. */
typedef struct {
    rng dice;
    const lc75_chip *chip;
    GArray *toggles;
    unsigned first_levels, levels;
    ps_t now, high, low, hold, jitter;
    bool rests_high;

    lc75_registers latches, written;
    unsigned count;
    struct {
        int address;
        char bits[LC75_MAX_FRAME_BITS + 1];
        uint32_t keys;
    } sent[MOST_TRANSFERS];
} traffic;

static uint64_t below(rng *dice, uint64_t end) { return end ? rng_next(dice) % end : 0; }

/* From `least` to `times` as much, evenly on a log scale. */
static ps_t spread(rng *dice, ps_t least, double times) {
    return (ps_t)((double)least * pow(times, (double)below(dice, 1000000) / 1e6));
}

static ps_t at_least(traffic *c, uint32_t limit_ns) {
    return spread(&c->dice, max_u64(limit_ns, c->chip->timing.tphi_h) * PS_NS, 20);
}

static void drive(traffic *c, ps_t time, unsigned pin, bool level) {
    if (level == ((c->levels & pin) != 0))
        return;
    c->levels ^= pin;
    g_array_append_val(c->toggles, ((toggle){time, pin}));
}

/* `now` is the last CL rise, or a moment after which DI and CL are free. */
static void clock_bit(traffic *c, unsigned pin, bool level) {
    ps_t fall = c->now + c->high;
    drive(c, fall, LC75_CL, false);
    drive(c, pin == LC75_DI ? c->now + c->hold : fall + c->low / 2, pin, level);
    c->now = fall + c->low + below(&c->dice, c->jitter + 1);
    drive(c, c->now, LC75_CL, true);
}

static void end_clocks(traffic *c, uint32_t limit_ns) {
    if (!c->rests_high)
        drive(c, c->now += c->high, LC75_CL, false);
    c->now += at_least(c, limit_ns);
}

static void open_transfer(traffic *c, int address) {
    const lc75_timing *limit = &c->chip->timing;
    c->now += at_least(c, limit->t4) + below(&c->dice, 20 * c->low);
    for (unsigned i = 0; i < ADDRESS_BITS && address != LC75_NO_ADDRESS; i++)
        clock_bit(c, LC75_DI, address >> i & 1);
    end_clocks(c, limit->tcp);
    drive(c, c->now, LC75_CE, true);
    c->sent[c->count].address = address;
}

static void close_transfer(traffic *c) {
    end_clocks(c, c->chip->timing.tch);
    drive(c, c->now, LC75_CE, false);
    drive(c, c->now + PS_NS, BUS_DO, true);
    c->count++;
}

static void write_frame(traffic *c, const lc75_frame *frame, unsigned left_out) {
    const lc75_chip *chip = c->chip;
    uint64_t one_in = 2 + below(&c->dice, 30);
    for (unsigned i = frame->first + left_out; i < frame->first + frame->count; i++) {
        lc75_set_bit(&c->latches.display, i, !below(&c->dice, one_in));
        lc75_set_bit(&c->written.display, i, true);
    }
    uint8_t bits[LC75_MAX_FRAME_BITS];
    lc75_frame_build(chip, frame, &c->latches.display, c->latches.control, bits);
    open_transfer(c, chip->write_address);
    for (unsigned i = left_out; i < chip->frame_bits; i++) {
        clock_bit(c, LC75_DI, bits[i]);
        c->sent[c->count].bits[i - left_out] = "01"[bits[i]];
    }
    close_transfer(c);
}

static void read_keys(traffic *c) {
    uint32_t keys = c->sent[c->count].keys = 1U << below(&c->dice, KEY_COUNT);
    drive(c, c->now += 20 * c->low, BUS_DO, false);
    open_transfer(c, c->chip->read_address);
    for (unsigned i = 0; i < READ_CLOCKS; i++)
        clock_bit(c, BUS_DO, (uint64_t)keys << !c->rests_high >> i & 1);
    close_transfer(c);
}

static int by_time(const void *a, const void *b) {
    const toggle *one = a, *other = b;
    return (one->time > other->time) - (one->time < other->time);
}

static traffic make_traffic(uint64_t seed) {
    traffic c = {.dice = {seed}, .chip = lc75_chip_get((lc75_id)(seed % LC75_CHIP_COUNT))};
    const lc75_timing *limit = &c.chip->timing;
    c.toggles = g_array_new(false, false, sizeof(toggle));
    c.rests_high = below(&c.dice, 2);
    c.first_levels = c.levels = BUS_DO | (c.rests_high ? LC75_CL : 0);
    c.high = at_least(&c, limit->tdh);
    c.low = below(&c.dice, 2) ? c.high : min_u64(at_least(&c, limit->tds), 2800 * PS_NS);
    c.low = c.chip->keys ? min_u64(c.low, 2800 * PS_NS) : c.low; /* DO answers within tdc */
    ps_t least_hold = limit->tdh * PS_NS, most_hold = c.high + c.low - limit->tds * PS_NS;
    c.hold = below(&c.dice, 2) ? c.high : least_hold + below(&c.dice, most_hold - least_hold + 1);
    c.jitter = below(&c.dice, 2) * c.low / 3;
    if (c.chip->vfd)
        c.latches.control = lc75_field_set(c.chip->vfd->digits, 0, c.chip->grids);
    for (unsigned i = 0; i < c.chip->frame_count; i++)
        write_frame(&c, &c.chip->frames[i], 0);
    if (c.chip->keys)
        read_keys(&c);
    bool shortened = c.chip->short_frames && below(&c.dice, 2);
    write_frame(&c, c.chip->frames,
                shortened ? (unsigned)below(&c.dice, c.chip->frames->count) : 0);
    g_array_sort(c.toggles, by_time);
    return c;
}

/* Some edges of CE and CL bounce, and some levels have a spike. Returns the longest such pulse. */
static ps_t add_ringing(traffic *c) {
    uint64_t one_in = spread(&c->dice, 1, 500);
    ps_t width = spread(&c->dice, PS_NS, 12);
    for (unsigned i = 0, count = c->toggles->len; i < count; i++) {
        toggle edge = g_array_index(c->toggles, toggle, i);
        if (!(edge.pin & (LC75_CE | LC75_CL)) || below(&c->dice, one_in))
            continue;
        if (!below(&c->dice, 4))
            edge = (toggle){edge.time + width, below(&c->dice, 2) ? LC75_CE : edge.pin};
        for (uint64_t n = 2 + 2 * below(&c->dice, 2); n > 0; n--) {
            edge.time += width;
            g_array_append_val(c->toggles, edge);
        }
    }
    g_array_sort(c->toggles, by_time);
    return width;
}

static capture record(traffic *c, ps_t period, bool states_rate) {
    capture file = {.path = "random", .samples = spool_create(sizeof(capture_sample))};
    ps_t phase = below(&c->dice, period);
    time_grid grid = {0};
    capture_sample now = {.levels = c->first_levels};
    spool_add(file.samples, &now);
    capture_sample kept = now;
    for (unsigned i = 0; i <= c->toggles->len; i++) {
        toggle edge = i < c->toggles->len ? g_array_index(c->toggles, toggle, i)
                                          : (toggle){c->now + PS_MS, 0};
        ps_t time = ((edge.time + phase) / period + 1) * period;
        if (!states_rate && period >= 20 * PS_NS)
            time -= time % PS_NS; /* as an export writes it */
        if (time != now.time && now.levels != kept.levels) {
            spool_add(file.samples, &now);
            if (kept.time)
                grid_add(&grid, now.time - kept.time);
            kept = now;
        }
        now = (capture_sample){.time = time, .levels = now.levels ^ edge.pin};
    }
    file.length = now.time;
    file.period_guessed = !states_rate;
    file.resolution = file.sample_span = states_rate ? period : grid_period(&grid);
    return file;
}

typedef struct {
    warning_sink sink;
    ps_t advised_period, advised_filter;
    char blame[300]; /* a diagnosis of the controller */
    bool right, latches_wrong;
    uint64_t transfers;
} outcome;

static void take_warning(warning_sink *sink, const warning *found) {
    outcome *out = (outcome *)sink;
    const char *option = strstr(found->message, "--glitch ");
    if (option) {
        g_auto(GStrv) words = g_strsplit(option, " ", 3);
        cr_assert(units_parse_time(words[1], 0, &out->advised_filter));
    } else if (found->rule == RULE_UNDERSAMPLED || found->rule == RULE_UNSETTLED_BIT) {
        out->advised_period = (ps_t)llround(found->limit * (double)PS_S);
    } else {
        g_strlcpy(out->blame, found->message, sizeof out->blame);
    }
}

static bool is_as_sent(const traffic *c, const transfer *t, uint64_t index) {
    uint32_t seen = 0;
    if (index >= c->count || t->address != c->sent[index].address)
        return false;
    return c->sent[index].keys ? transfer_keys(t, &seen) == c->sent[index].keys
                               : !strcmp(t->bits, c->sent[index].bits);
}

/* Frees the capture. */
static outcome decode(const traffic *c, capture file, bool chip_given) {
    bus lines = {.file = &file, .chip = chip_given ? c->chip : NULL};
    for (role which = 0; which < ROLE_COUNT; which++)
        if (which != ROLE_CONTROL)
            lines.channels[which] = (bus_channel){.origin = CHANNEL_GIVEN, .probe = which};
    decoder_survey(&lines);
    outcome out = {.sink.take = take_warning, .right = true};
    fit found = fit_chips(&lines);
    warnings_find(&lines, &found, &out.sink);
    decoder d;
    decoder_start(&d, &lines);
    for (const transfer *t; (t = decoder_next_transfer(&d)); out.transfers++)
        out.right &= is_as_sent(c, t, out.transfers);
    out.right &= out.transfers == c->count;

    lines.chip = c->chip;
    lc75 end = shadow_at(&lines, PS_NEVER);
    for (unsigned i = 0; i < c->chip->display_bits; i++)
        out.latches_wrong |= lc75_bit(&end.regs_known.display, i) && !c->chip->short_frames &&
                             lc75_bit(&end.regs.display, i) != lc75_bit(&c->latches.display, i);
    spool_free(file.samples);
    return out;
}

Test(doubt, a_resampled_bus_decodes_right_or_warns_and_the_advised_rate_will_do) {
    unsigned clean = 0, warned = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        traffic c = make_traffic(seed);
        ps_t clock = c.high + c.low, period = spread(&c.dice, clock / 40, 200);
        /* In step with CL, or nearly, where its pulses alias. */
        if (!below(&c.dice, 4))
            period = clock * (1 + below(&c.dice, 2)) / (1 + below(&c.dice, 5)) +
                     below(&c.dice, 2) * below(&c.dice, clock / 20);
        bool chip_given = below(&c.dice, 2);
        outcome out = decode(&c, record(&c, period, below(&c.dice, 2)), chip_given);
        cr_expect(out.right || out.sink.total, "seed %u is misread in silence", seed);
        cr_expect(!*out.blame, "seed %u: %s", seed, out.blame);
        cr_expect(!out.latches_wrong, "seed %u gives a wrong latch as known", seed);
        clean += !out.sink.total;
        warned += !out.right;
        if (out.advised_period) {
            out = decode(&c, record(&c, out.advised_period, true), chip_given);
            cr_expect(out.right && !out.sink.total, "seed %u: the advised rate fails: %s", seed,
                      out.sink.first.message);
        }
        g_array_unref(c.toggles);
    }
    cr_expect_gt(clean, SEEDS / 4);
    cr_expect_gt(warned, SEEDS / 4);
}

Test(doubt, a_ringing_bus_decodes_right_or_warns_and_the_advised_filter_will_do) {
    unsigned mended = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        traffic c = make_traffic(seed);
        ps_t width = add_ringing(&c);
        bool fine = below(&c.dice, 2), chip_given = below(&c.dice, 2);
        ps_t period = fine ? width / 3 : spread(&c.dice, width, 200);
        outcome out = decode(&c, record(&c, period, below(&c.dice, 2)), chip_given);
        cr_expect(out.right || out.sink.total, "seed %u is misread in silence", seed);
        if (fine && !out.right) {
            cr_expect(out.advised_filter, "seed %u: no filter is advised", seed);
            cr_expect(!out.latches_wrong, "seed %u gives a wrong latch as known", seed);
            capture file = record(&c, period, true);
            glitch_filter(&file, max_u64(out.advised_filter, 1));
            mended++;
            cr_expect(decode(&c, file, chip_given).right, "seed %u: --glitch %s fails", seed,
                      units_time(out.advised_filter).text);
        }
        g_array_unref(c.toggles);
    }
    cr_expect_gt(mended, SEEDS / 4);
}
