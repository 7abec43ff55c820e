/* What every format's reader needs: the list of signals, the clock and the samples. */
#include "capture/reader.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "util/units.h"

enum { MAX_NAME_BYTES = 16 << 20, MAX_INDEX = 1 << 24, STEPS_BETWEEN_BARS = 4096 };
enum { MOST_MATCHED = 256 };
/* An axis that starts later than this is a date. */
enum { LATEST_START_S = 1000000 };

bool reader_fail(const capture *file, diag *error, const char *format, ...) {
    char cause[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(cause, sizeof cause, format, args);
    va_end(args);
    for (char *c = cause; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
    const struct capture_reader *reader = file->reader;
    unsigned long line = reader->text && !reader->converter ? text_line_number(reader->text) : 0;
    return diag_set(error, file->path, line, "%s", cause);
}

bool reader_need_rate(const capture *file, const char *why, diag *error) {
    return file->reader->rate ||
           diag_set(error, file->path, 0, "%s: give the sample rate, as in --rate 10MHz", why);
}

void reader_offer_rate(capture *file, const char *text) {
    uint64_t rate = 0;
    if (!file->reader->rate && units_parse_frequency(text, &rate))
        file->reader->rate = rate;
}

void reader_note(capture *file, const char *format, ...) {
    va_list args;
    va_start(args, format);
    g_ptr_array_add(file->reader->notes, g_strdup_vprintf(format, args));
    va_end(args);
    file->notes = (char **)file->reader->notes->pdata;
}

char *reader_trim(char *text) {
    for (;;) {
        if (*text == ' ' || *text == '\t')
            text++;
        else if (text[0] == '\xC2' && text[1] == '\xA0')
            text += 2;
        else
            break;
    }
    char *end = text + strlen(text);
    for (;;) {
        if (end > text && (end[-1] == ' ' || end[-1] == '\t' || end[-1] == '\r'))
            end--;
        else if (end > text + 1 && end[-2] == '\xC2' && end[-1] == '\xA0')
            end -= 2;
        else
            break;
    }
    *end = '\0';
    return text;
}

bool reader_matches(const char *pattern, const char *text) {
    g_autofree char *start = g_strndup(text, MOST_MATCHED);
    return g_regex_match_simple(pattern, start, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static const char *read_index(const char *text, int *index) {
    char *end = NULL;
    long value = strtol(text, &end, 10);
    *index = (int)value;
    return end == text || value < -MAX_INDEX || value > MAX_INDEX ? NULL : end;
}

static void take_range(capture_signal *signal) {
    char *open = strrchr(signal->name, '[');
    int left = 0, right = 0;
    const char *at = open && open != signal->name ? read_index(open + 1, &left) : NULL;
    if (!at || (*at != ':' && strncmp(at, "..", 2) != 0))
        return;
    at = read_index(at + (*at == ':' ? 1 : 2), &right);
    if (!at || strcmp(at, "]") != 0)
        return;
    *open = '\0';
    signal->left = left;
    signal->right = right;
    signal->width = (unsigned)abs(left - right) + 1;
}

capture_signal *reader_add_signal(capture *file, const char *name, unsigned width, diag *error) {
    size_t length = strlen(name);
    unsigned number = file->signal_count;
    file->reader->name_bytes += length;
    if (length > CAPTURE_MAX_NAME) {
        reader_fail(file, error, "a name is longer than the limit of %d bytes", CAPTURE_MAX_NAME);
        return NULL;
    }
    if (number == CAPTURE_MAX_SIGNALS || file->reader->name_bytes > MAX_NAME_BYTES) {
        reader_fail(file, error,
                    "more than the limit of %d signals, or %d MiB of names: record the bus alone",
                    CAPTURE_MAX_SIGNALS, MAX_NAME_BYTES >> 20);
        return NULL;
    }
    if ((number & (number - 1)) == 0)
        file->signals = xrealloc(file->signals, 2 * (size_t)number + 1, sizeof *file->signals);
    capture_signal *signal = &file->signals[file->signal_count++];
    *signal = (capture_signal){.name = xstrdup(name),
                               .width = width,
                               .left = (int)width - 1,
                               .same_as = number,
                               .unknown = UINT64_MAX};
    if (width)
        take_range(signal);
    for (char *c = signal->name; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7F)
            *c = ' ';
    return signal;
}

static capture_sample probe_signals(const capture *file) {
    const struct capture_reader *reader = file->reader;
    capture_sample sample = {.time = file->length};
    for (unsigned i = 0; i < reader->probe_count; i++) {
        const capture_signal *signal = &file->signals[reader->probes[i].signal];
        sample.levels |= (uint32_t)(signal->value >> reader->probes[i].bit & 1) << i;
        sample.unknown |= (uint32_t)(signal->unknown >> reader->probes[i].bit & 1) << i;
    }
    return sample;
}

static bool keep_sample(capture *file, capture_sample sample, diag *error) {
    struct capture_reader *reader = file->reader;
    reader->changed = false;
    if (reader->kept && sample.levels == reader->last.levels &&
        sample.unknown == reader->last.unknown)
        return true;
    if (reader->kept == CAPTURE_MAX_CHANGES)
        return reader_fail(file, error,
                           "more than the limit of %d changes: shorten the capture, or name the "
                           "channels with --pin so that the others are left out",
                           CAPTURE_MAX_CHANGES);
    if (reader->kept++ > 1)
        grid_add(&reader->grid, sample.time - reader->last.time);
    reader->last = sample;
    spool_add(file->samples, &sample);
    return true;
}

bool reader_step(capture *file, stamp time, diag *error) {
    struct capture_reader *reader = file->reader;
    if (!reader->steps++) {
        reader->origin = time;
        if (llabs(time.seconds) < LATEST_START_S)
            file->start_s = (double)time.seconds + seconds_of(time.ps);
        reader->changed = true;
        return true;
    }
    if (reader->changed && !keep_sample(file, probe_signals(file), error))
        return false;
    reader->started = true;
    if (reader->steps % STEPS_BETWEEN_BARS == 0 && reader->text)
        reader_progress(file, reader->converter ? text_offset(reader->text)
                                                : input_offset(&reader->input));

    int64_t seconds = time.seconds - reader->origin.seconds;
    if (seconds >= CAPTURE_MAX_HOURS * 3600)
        return reader_fail(file, error, "the capture is longer than the limit of %d hours",
                           CAPTURE_MAX_HOURS);
    ps_t ps = (ps_t)seconds * PS_S + time.ps;
    if (seconds < 0 || ps < reader->origin.ps + file->length)
        return reader_fail(file, error,
                           "the time goes backwards: is the file cut short or sorted?");
    ps_t step = ps - reader->origin.ps - file->length;
    if (step) {
        reader->shortest_step = min_u64(reader->shortest_step, step);
        reader->longest_step = max_u64(reader->longest_step, step);
    }
    file->length += step;
    return true;
}

void reader_change(capture *file, capture_signal *signal, uint64_t value, uint64_t unknown) {
    if (file->reader->started) {
        if (!signal->changes++)
            signal->first_change = file->length;
        if (signal->value & 1)
            signal->time_high += file->length - signal->last_change;
        signal->last_change = file->length;
    }
    signal->value = value;
    signal->unknown = unknown;
    file->reader->changed = true;
}

bool reader_set_bits(capture *file, capture_signal *signal, const char *bits, size_t count) {
    uint64_t value = 0, unknown = 0;
    for (size_t i = 0; i < count; i++) {
        bool high = bits[i] == '1' || bits[i] == 'H' || bits[i] == 'h';
        bool known = high || bits[i] == '0' || bits[i] == 'L' || bits[i] == 'l';
        if (!known && !strchr("xXzZuUwW-", bits[i]))
            return false;
        if (!known && i == 0)
            unknown = UINT64_MAX; /* a leading x or z fills the bits above it */
        value = value << 1 | high;
        unknown = unknown << 1 | !known;
    }
    reader_set(file, signal, value & low_bits(signal->width), unknown & low_bits(signal->width));
    return count > 0;
}

bool reader_set_volts(capture *file, unsigned signal, double volts, diag *error) {
    struct capture_reader *reader = file->reader;
    if (!reader->tape)
        reader->tape = volts_create(file->signal_count);
    const capture_signal *so_far = &file->signals[signal];
    if (reader->started && !volts_gate_of(reader->tape, signal))
        volts_add(reader->tape, file->length, signal, so_far->unknown ? NAN : (float)so_far->value);
    /* Instruments mark a value that is off their scale with 9.9e37 or infinity. */
    return volts_add(reader->tape, file->length, signal, fabs(volts) < 1e9 ? (float)volts : NAN) ||
           reader_fail(file, error, "more than the limit of %d voltages: shorten the capture",
                       CAPTURE_MAX_VOLTAGES);
}

static void note_gate(capture *file, const char *name, const volts_gate *gate) {
    g_autofree char *levels =
        gate->steady ? g_strdup_printf("near %.2f V, whose swing of %.2f V is taken for noise",
                                       (gate->low + gate->high) / 2, gate->high - gate->low)
                     : g_strdup_printf("from %.2f V to %.2f V", gate->low, gate->high);
    reader_note(file, "\"%s\" is a voltage %s, read as low under %.2f V and high over %.2f V%s",
                name, levels, gate->threshold - gate->margin, gate->threshold + gate->margin,
                isnan(file->reader->threshold) ? "; --threshold moves that" : "");
}

static void take_volts(capture *file, const volts_change *change) {
    reader_set(file, &file->signals[change->channel], change->level == '1', change->level == 'x');
    for (unsigned i = 0; change->runt && i < file->reader->probe_count; i++)
        if (file->reader->probes[i].signal == change->channel && !file->runts[i].count++)
            file->runts[i].first = change->time;
}

/* Writes the samples again, with the levels of the voltages merged into those of the logic. */
static bool merge_volts(capture *file, spool *logic, diag *error) {
    struct capture_reader *reader = file->reader;
    uint32_t analog = 0;
    for (unsigned i = 0; i < reader->probe_count; i++)
        analog |= (uint32_t)(volts_gate_of(reader->tape, reader->probes[i].signal) != NULL) << i;
    spool_cursor cursor;
    spool_rewind(&cursor, logic);
    const capture_sample *next = spool_next(&cursor);
    capture_sample held = {0};
    volts_change change;
    for (bool more = volts_next(reader->tape, &change); more || next;) {
        file->length = min_u64(more ? change.time : PS_NEVER, next ? next->time : PS_NEVER);
        reader->started = file->length > 0;
        for (; more && change.time == file->length; more = volts_next(reader->tape, &change))
            take_volts(file, &change);
        for (; next && next->time == file->length; next = spool_next(&cursor))
            held = *next;
        capture_sample sample = probe_signals(file);
        sample.levels = (sample.levels & analog) | (held.levels & ~analog);
        sample.unknown = (sample.unknown & analog) | (held.unknown & ~analog);
        if (!keep_sample(file, sample, error))
            return false;
    }
    return true;
}

bool reader_finish(capture *file, diag *error) {
    struct capture_reader *reader = file->reader;
    if (!reader->steps)
        return reader_fail(file, error, "the file holds no samples: is it cut short?");
    if (!keep_sample(file, probe_signals(file), error))
        return false;
    bool any_volts = false;
    if (reader->tape)
        volts_measure(reader->tape, reader->threshold);
    for (unsigned i = 0; reader->tape && i < file->signal_count; i++) {
        const volts_gate *gate = volts_gate_of(reader->tape, i);
        if (gate && !gate->bits) {
            note_gate(file, file->signals[i].name, gate);
            any_volts = true;
        }
    }
    if (!any_volts && reader->options.threshold)
        reader_note(file, "--threshold has no effect, as the channels are logic");
    if (!reader->tape)
        return true;
    spool *logic = file->samples;
    ps_t length = file->length;
    file->samples = spool_create(sizeof(capture_sample));
    reader->kept = 0;
    reader->grid = (time_grid){0};
    bool ok = merge_volts(file, logic, error);
    file->length = length;
    spool_free(logic);
    return ok;
}

void reader_progress(capture *file, uint64_t done) { progress_show(&file->reader->bar, done); }
