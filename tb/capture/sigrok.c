/* A sigrok session (.sr): `metadata` in INI form, the logic channels as the bits of each sample,
 * and each analog channel as floats. */
#include <stdlib.h>
#include <string.h>

#include "capture/archive.h"

enum { MAX_UNIT = 32, MAX_CHANNELS = 8 * MAX_UNIT, BLOCK = 1 << 12, MAX_STEM = 100 };

/* Samples in the members STEM-1, STEM-2 and so on, or in STEM alone. */
typedef struct {
    char stem[MAX_STEM], name[MAX_STEM + 16];
    unsigned unit; /* bytes in a sample */
    unsigned chunks, opened;
    archive_member member;
    uint8_t *block; /* NULL unless the track is wanted */
    size_t count;   /* samples in it */
} track;

typedef struct {
    track logic, analog[MAX_CHANNELS]; /* by signal; `unit` is 0 for a logic one */
    uint8_t bit_of[MAX_CHANNELS];
    uint8_t wanted[MAX_UNIT], last[MAX_UNIT];
    bool any_analog; /* is wanted */
    uint64_t samples, bytes;
} sigrok;

static const char *member_name(track *t, unsigned chunk) {
    snprintf(t->name, sizeof t->name, t->chunks ? "%s-%u" : "%s", t->stem, chunk + 1);
    return t->name;
}

static bool start_track(capture *file, track *t, diag *error) {
    zip_t *zip = file->reader->zip;
    size_t length = strlen(t->stem);
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip, 0); i++) {
        const char *name = zip_get_name(zip, (zip_uint64_t)i, 0);
        t->chunks += name && !strncmp(name, t->stem, length) && name[length] == '-';
    }
    t->block = xcalloc(BLOCK, t->unit);
    for (unsigned chunk = 0; chunk < max_u64(t->chunks, 1); chunk++)
        if (!archive_reserve(file, member_name(t, chunk), error))
            return false;
    return true;
}

/* Every track gives BLOCK samples at a time until it ends, which keeps them in step. */
static bool fill_block(capture *file, track *t, diag *error) {
    sigrok *s = file->reader->state;
    for (t->count = 0; t->block && t->count < BLOCK;) {
        if (!t->member.left) {
            member_close(&t->member);
            if (t->opened == max_u64(t->chunks, 1))
                break;
            if (!member_open(file, member_name(t, t->opened++), &t->member, error))
                return false;
            if (t->member.left % t->unit)
                return reader_fail(file, error, "%s is cut short in a sample", t->name);
        }
        size_t count = (size_t)min_u64(t->member.left / t->unit, BLOCK - t->count);
        if (!member_read(file, &t->member, t->block + t->count * t->unit, count * t->unit, error))
            return false;
        t->count += count;
        s->bytes += count * t->unit;
    }
    return true;
}

static bool take_setting(capture *file, const char *key, const char *value, diag *error) {
    sigrok *s = file->reader->state;
    bool analog = g_str_has_prefix(key, "analog");
    if (!strcmp(key, "samplerate")) {
        reader_offer_rate(file, value);
    } else if (!strcmp(key, "capturefile")) {
        g_strlcpy(s->logic.stem, value, MAX_STEM);
    } else if (!strcmp(key, "unitsize")) {
        s->logic.unit = (unsigned)min_u64(strtoul(value, NULL, 10), MAX_UNIT + 1);
    } else if (analog || g_str_has_prefix(key, "probe")) {
        unsigned long number = strtoul(key + strcspn(key, "0123456789"), NULL, 10);
        if (number < 1 || number > MAX_CHANNELS || file->signal_count == MAX_CHANNELS)
            return reader_fail(file, error, "metadata: %.20s is past the limit of %d channels", key,
                               MAX_CHANNELS);
        s->bit_of[file->signal_count] = (uint8_t)(number - 1);
        s->analog[file->signal_count].unit = analog ? sizeof(float) : 0;
        snprintf(s->analog[file->signal_count].stem, MAX_STEM, "analog-1-%lu", number);
        capture_signal *signal = reader_add_signal(file, value, 1, error);
        if (!signal)
            return false;
        signal->width = 1;
    }
    return true;
}

static bool read_metadata(capture *file, diag *error) {
    sigrok *s = file->reader->state;
    char *text = member_text(file, "metadata", error), *rest = text;
    bool ok = text != NULL;
    unsigned devices = 0;
    while (ok && rest) {
        char *value = strsep(&rest, "\n");
        const char *key = reader_trim(strsep(&value, "="));
        devices += !strncmp(key, "[device", 7);
        if (value && devices == 1)
            ok = take_setting(file, key, reader_trim(value), error);
    }
    free(text);
    unsigned logic = 0;
    for (unsigned i = 0; i < file->signal_count; i++) {
        logic += !s->analog[i].unit;
        /* Some files name more probes than their samples hold. */
        if (!s->analog[i].unit && s->bit_of[i] / 8U >= s->logic.unit)
            file->signals[i].width = 0;
    }
    for (unsigned i = 0; i < file->signal_count; i++)
        file->signals[i].spare = s->analog[i].unit && logic >= BUS_CHANNELS;
    if (ok && logic && (!s->logic.stem[0] || s->logic.unit < 1 || s->logic.unit > MAX_UNIT))
        return reader_fail(file, error, "its metadata names no logic samples of 1 to %d bytes each",
                           MAX_UNIT);
    return ok && (!logic || start_track(file, &s->logic, error));
}

/* Nearly every sample repeats the one before it, so whole stretches are compared at once. */
static size_t skip_repeats(const sigrok *s, size_t at) {
    enum { STRETCH = 64 };
    const track *t = &s->logic;
    while (!s->any_analog && at + STRETCH <= t->count &&
           !memcmp(t->block + at * t->unit, t->block + (at - 1) * t->unit, STRETCH * t->unit))
        at += STRETCH;
    return at;
}

/* True if a wanted bit has changed. */
static bool take_logic(sigrok *s, size_t at) {
    if (at >= s->logic.count)
        return false;
    const uint8_t *sample = s->logic.block + at * s->logic.unit;
    unsigned changed = 0;
    for (unsigned i = 0; i < s->logic.unit; i++) {
        changed |= (sample[i] ^ s->last[i]) & s->wanted[i];
        s->last[i] = sample[i];
    }
    return changed;
}

static bool take_sample(capture *file, size_t at, diag *error) {
    sigrok *s = file->reader->state;
    if (!take_logic(s, at) && !s->any_analog && file->reader->steps)
        return true;
    if (!reader_step(file, stamp_of_sample(s->samples + at, file->reader->rate), error))
        return false;
    for (unsigned i = 0; i < file->signal_count; i++) {
        const track *t = &s->analog[i];
        float volts = 0;
        if (at < t->count) {
            memcpy(&volts, t->block + at * sizeof volts, sizeof volts);
            if (!reader_set_volts(file, i, volts, error))
                return false;
        } else if (file->signals[i].wanted && !t->unit) {
            reader_set(file, &file->signals[i], s->last[s->bit_of[i] / 8] >> s->bit_of[i] % 8 & 1,
                       0);
        }
    }
    return true;
}

static bool sigrok_read(capture *file, diag *error) {
    sigrok *s = file->reader->state;
    for (unsigned i = 0; i < file->signal_count; i++) {
        if (!file->signals[i].wanted)
            continue;
        s->any_analog |= s->analog[i].unit != 0;
        if (!s->analog[i].unit)
            s->wanted[s->bit_of[i] / 8] |= (uint8_t)(1U << s->bit_of[i] % 8);
        else if (!start_track(file, &s->analog[i], error))
            return false;
    }
    for (size_t count = BLOCK; count == BLOCK; s->samples += count) {
        if (!fill_block(file, &s->logic, error))
            return false;
        count = s->logic.count;
        for (unsigned i = 0; s->any_analog && i < file->signal_count; i++) {
            if (!fill_block(file, &s->analog[i], error))
                return false;
            count = MAX(count, s->analog[i].count);
        }
        for (size_t at = 0; at < count; at = skip_repeats(s, at + 1))
            if (!take_sample(file, at, error))
                return false;
        reader_progress(file, s->bytes);
    }
    return !s->samples || reader_step(file, stamp_of_sample(s->samples, file->reader->rate), error);
}

static void close_track(track *t) {
    member_close(&t->member);
    free(t->block);
}

static void sigrok_close(void *state) {
    sigrok *s = state;
    close_track(&s->logic);
    for (unsigned i = 0; i < MAX_CHANNELS; i++)
        close_track(&s->analog[i]);
}

static bool sigrok_open(capture *file, diag *error) {
    return read_metadata(file, error) &&
           reader_need_rate(file, "its metadata has no sample rate", error);
}

const capture_format sigrok_format = {.name = "sigrok session",
                                      .member = "metadata",
                                      .state_size = sizeof(sigrok),
                                      .open = sigrok_open,
                                      .read = sigrok_read,
                                      .close = sigrok_close};
