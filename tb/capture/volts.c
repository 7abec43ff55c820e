#include "capture/volts.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture/signals.h"

enum { BINS = 1024, SPIKES = 2, FEWEST_FOR_SPIKES = 100 };

#define MARGIN 0.15 /* of the swing, on either side */
/* Between these swings, a channel switches if it has a fair share of the widest one. */
#define NOISE_VOLTS 0.1
#define LOGIC_VOLTS 1.0
#define FAIR_SHARE 0.3
/* For a file in which nothing switches. */
static const volts_gate usual_gate = {.low = 0, .high = 3, .threshold = 1.5};

/* An entry of the tape is a time with this bit, or a channel above a float. */
#define TIME_MARK (UINT64_C(1) << 63)

typedef struct {
    uint64_t count;
    float first, least, most;
    uint32_t bins[BINS];
    volts_gate gate;
    char level;
    bool ventured; /* past the threshold, since it last rested or switched */
} meter;

struct volts_tape {
    spool *entries;
    uint64_t values;
    ps_t time;
    spool_cursor cursor;
    unsigned channels, started;
    meter *meters[];
};

bool volts_parse(const char *text, double *volts) {
    char plain[64], *end = NULL;
    bool minus_sign = g_str_has_prefix(text, "\u2212");
    if (minus_sign)
        text += strlen("\u2212");
    if (strpbrk(text, "xX") || g_strlcpy(plain, text, sizeof plain) >= sizeof plain)
        return false;
    *volts = g_ascii_strtod(g_strdelimit(plain, ",", '.'), &end) * (minus_sign ? -1 : 1);
    const char *unit = end + (*end == ' ');
    bool milli = !strcasecmp(unit, "mV");
    *volts /= milli ? 1000 : 1;
    return end != plain && (!*unit || milli || !strcasecmp(unit, "V"));
}

volts_tape *volts_create(unsigned channels) {
    volts_tape *tape = xcalloc(1, sizeof *tape + channels * sizeof(meter *));
    tape->entries = spool_create(sizeof(uint64_t));
    tape->channels = channels;
    return tape;
}

bool volts_add(volts_tape *tape, ps_t time, unsigned channel, float value) {
    meter *m = tape->meters[channel];
    if (!m) {
        m = tape->meters[channel] = xcalloc(1, sizeof *m);
        *m = (meter){.first = value, .least = INFINITY, .most = -INFINITY, .gate.bits = true};
    }
    if (time != tape->time)
        spool_add(tape->entries, &(uint64_t){TIME_MARK | time});
    tape->time = time;
    uint32_t raw = 0;
    memcpy(&raw, &value, sizeof raw);
    spool_add(tape->entries, &(uint64_t){(uint64_t)channel << 32 | raw});
    if (!isnan(value)) {
        m->count++;
        m->least = value < m->least ? value : m->least;
        m->most = value > m->most ? value : m->most;
        m->gate.bits &= value == 0 || value == 1;
    }
    return ++tape->values <= CAPTURE_MAX_VOLTAGES;
}

static void rewind_tape(volts_tape *tape) {
    spool_rewind(&tape->cursor, tape->entries);
    tape->time = 0;
}

static bool next_value(volts_tape *tape, unsigned *channel, float *value) {
    for (const uint64_t *entry; (entry = spool_next(&tape->cursor));) {
        if (*entry & TIME_MARK) {
            tape->time = *entry & ~TIME_MARK;
            continue;
        }
        uint32_t raw = (uint32_t)*entry;
        memcpy(value, &raw, sizeof raw);
        *channel = (unsigned)(*entry >> 32);
        return true;
    }
    return false;
}

static double bin_width(const meter *m) { return ((double)m->most - m->least) / (BINS - 1); }

/* The bin of the value that has `rank` values below it. */
static unsigned bin_of_rank(const meter *m, uint64_t rank) {
    unsigned bin = 0;
    for (uint64_t below = m->bins[0]; below <= rank && bin < BINS - 1;)
        below += m->bins[++bin];
    return bin;
}

/* The medians of the two halves of the range. Neither a rare pulse nor overshoot moves them. */
static void find_levels(meter *m) {
    if (!(m->most > m->least)) {
        m->gate.low = m->gate.high = m->count ? m->least : 0;
        return;
    }
    uint64_t spikes = m->count < FEWEST_FOR_SPIKES ? 0 : SPIKES, lower = 0;
    unsigned middle = (bin_of_rank(m, spikes) + bin_of_rank(m, m->count - 1 - spikes)) / 2;
    for (unsigned bin = 0; bin <= middle; bin++)
        lower += m->bins[bin];
    uint64_t upper = m->count - lower > spikes ? (lower + m->count - 1) / 2 : lower / 2;
    m->gate.low = m->least + bin_width(m) * bin_of_rank(m, lower / 2);
    m->gate.high = m->least + bin_width(m) * bin_of_rank(m, upper);
}

static double swing(const volts_gate *gate) { return gate->high - gate->low; }

static void set_gate(volts_gate *gate, const volts_gate *widest, double given) {
    if (gate->bits) {
        *gate = (volts_gate){.high = 1, .threshold = 0.5, .bits = true};
        return;
    }
    gate->steady =
        swing(gate) < NOISE_VOLTS || swing(gate) < fmin(LOGIC_VOLTS, FAIR_SHARE * swing(widest));
    const volts_gate *from = gate->steady ? widest : gate;
    gate->threshold = isnan(given) ? (from->low + from->high) / 2 : given;
    double room = fmin(fabs(gate->threshold - gate->low), fabs(gate->high - gate->threshold));
    gate->margin = fmin(MARGIN * swing(from), room / 2);
}

void volts_measure(volts_tape *tape, double threshold) {
    unsigned channel = 0;
    float value = 0;
    for (rewind_tape(tape); next_value(tape, &channel, &value);) {
        meter *m = tape->meters[channel];
        if (!isnan(value) && m->most > m->least)
            m->bins[lround(((double)value - m->least) / bin_width(m))]++;
    }
    volts_gate widest = {0};
    for (unsigned i = 0; i < tape->channels; i++) {
        meter *m = tape->meters[i];
        if (!m)
            continue;
        find_levels(m);
        if (!m->gate.bits && swing(&m->gate) > swing(&widest))
            widest = m->gate;
    }
    for (unsigned i = 0; i < tape->channels; i++)
        if (tape->meters[i])
            set_gate(&tape->meters[i]->gate, swing(&widest) < NOISE_VOLTS ? &usual_gate : &widest,
                     threshold);
    rewind_tape(tape);
}

const volts_gate *volts_gate_of(const volts_tape *tape, unsigned channel) {
    return tape->meters[channel] ? &tape->meters[channel]->gate : NULL;
}

static bool switches(volts_tape *tape, unsigned channel, float value, volts_change *change) {
    meter *m = tape->meters[channel];
    double margin = m->level == '0' ? m->gate.margin : m->level == '1' ? -m->gate.margin : 0;
    char before = m->level;
    m->level = (char)(isnan(value) ? 'x' : value > m->gate.threshold + margin ? '1' : '0');
    /* In margins, towards the other level. Noise on a slow edge does not go back by two. */
    double past = margin ? (value - m->gate.threshold) / margin : 0;
    bool runt = m->level == before && m->ventured && past < -2;
    m->ventured = m->level == before && !runt && !m->gate.steady && (m->ventured || past > 0);
    *change = (volts_change){tape->time, channel, m->level, runt};
    return m->level != before || runt;
}

bool volts_next(volts_tape *tape, volts_change *change) {
    while (tape->started < tape->channels) {
        unsigned channel = tape->started++;
        if (tape->meters[channel])
            return switches(tape, channel, tape->meters[channel]->first, change);
    }
    unsigned channel = 0;
    for (float value = 0; next_value(tape, &channel, &value);)
        if (switches(tape, channel, value, change))
            return true;
    return false;
}

void volts_free(volts_tape *tape) {
    if (!tape)
        return;
    for (unsigned i = 0; i < tape->channels; i++)
        free(tape->meters[i]);
    spool_free(tape->entries);
    free(tape);
}
