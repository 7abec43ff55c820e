/* A Saleae Logic 2 capture (.sal): meta.json, and for each channel the lengths of its runs.
 * Saleae does not document the layout, so the versions that we do not know are refused. */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture/archive.h"

enum { LAST_VERSION = 3, TYPE = 100, MAX_CHANNELS = 32, MAX_CHUNK_MIB = 16 };
enum { HEAD_BYTES = 0x29, VERSION_AT = 8, TYPE_AT = 12, RATE_AT = 0x11 };
/* A chunk's head starts with its first and end samples, and ends with the size of its runs.
 * From version 2 it holds the first level; in version 1 an index after the runs does. */
enum { CHUNK_BYTES_1 = 48, CHUNK_BYTES_2 = 26, END_AT = 8, CHUNK_LEVEL_AT = 16 };
enum { ENTRY_BYTES = 20, LEVEL_AT = 16, ENTRIES_AT_ONCE = 256 };

#define NO_SAMPLE UINT64_MAX

typedef struct {
    char name[32];
    archive_member member;
    unsigned version;
    uint64_t chunks_left, chunk_end;
    uint8_t *runs;
    size_t run_bytes, at;
    uint64_t next; /* the sample from which the level is `level`, or NO_SAMPLE */
    bool level;
} channel;

typedef struct {
    uint64_t rate, bytes;
    uint64_t first_kept, last_kept; /* the chunks of a trimmed capture run past both */
    channel channels[MAX_CHANNELS];
} saleae;

static uint64_t little_endian(const uint8_t *bytes, unsigned count) {
    uint64_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

static bool damaged(capture *file, const channel *c, const char *what, diag *error) {
    return reader_fail(file, error, "%s is damaged, or has a layout that we do not know: %s",
                       c->name, what);
}

static bool read_number(capture *file, channel *c, unsigned size, uint64_t *value, diag *error) {
    uint8_t bytes[8];
    bool ok = member_read(file, &c->member, bytes, size, error);
    *value = ok ? little_endian(bytes, size) : 0;
    return ok;
}

static bool read_optional(capture *file, channel *c, uint64_t *value, diag *error) {
    uint64_t present = 0;
    return read_number(file, c, 1, &present, error) &&
           (present <= 1 || damaged(file, c, "its trimming is impossible", error)) &&
           (!present || read_number(file, c, 8, value, error));
}

static bool open_channel(capture *file, channel *c, diag *error) {
    saleae *s = file->reader->state;
    uint8_t head[HEAD_BYTES];
    if (!archive_reserve(file, c->name, error) || !member_open(file, c->name, &c->member, error) ||
        !member_read(file, &c->member, head, sizeof head, error))
        return false;
    if (memcmp(head, "<SALEAE>", 8) != 0)
        return damaged(file, c, "it does not start with <SALEAE>", error);
    c->version = (unsigned)little_endian(head + VERSION_AT, 4);
    unsigned type = (unsigned)little_endian(head + TYPE_AT, 4);
    if (c->version < 1 || c->version > LAST_VERSION || type != TYPE)
        return reader_fail(file, error,
                           "%s has version %u and type %u, but we know only versions 1 to %d and "
                           "type %d: export the capture from Logic as CSV",
                           c->name, c->version, type, LAST_VERSION, TYPE);
    uint64_t raw_rate = little_endian(head + RATE_AT, 8);
    double rate = 0;
    memcpy(&rate, &raw_rate, sizeof rate);
    if (!(rate >= 1 && rate <= 1e12) || (s->rate && s->rate != (uint64_t)llround(rate)))
        return damaged(file, c, "its sample rate is impossible", error);
    s->rate = (uint64_t)llround(rate);
    uint64_t first = 0, last = NO_SAMPLE - 1;
    if (!read_optional(file, c, &first, error) || !read_optional(file, c, &last, error))
        return false;
    s->first_kept = max_u64(s->first_kept, first);
    s->last_kept = min_u64(s->last_kept, last);
    if (s->first_kept > s->last_kept)
        return damaged(file, c, "its trimming is impossible", error);
    return read_number(file, c, 8, &c->chunks_left, error);
}

/* The index follows the runs, and only its first entry matters: it has the first level. */
static bool read_index(capture *file, channel *c, diag *error) {
    uint8_t bytes[ENTRY_BYTES * ENTRIES_AT_ONCE];
    if (!member_read(file, &c->member, bytes, 8 + ENTRY_BYTES, error))
        return false;
    uint64_t entries = little_endian(bytes, 8), level = little_endian(bytes + 8 + LEVEL_AT, 4);
    if (!entries || level > 1)
        return damaged(file, c, "a chunk has no first level", error);
    c->level = level;
    for (uint64_t left = entries - 1, now = 0; left; left -= now) {
        now = min_u64(left, ENTRIES_AT_ONCE);
        if (!member_read(file, &c->member, bytes, (size_t)now * ENTRY_BYTES, error))
            return false;
    }
    return true;
}

static bool next_chunk(capture *file, channel *c, diag *error) {
    saleae *s = file->reader->state;
    if (!c->chunks_left) {
        c->next = NO_SAMPLE;
        return true;
    }
    c->chunks_left--;
    uint64_t left_before = c->member.left;
    uint8_t head[CHUNK_BYTES_1];
    size_t size = c->version == 1 ? CHUNK_BYTES_1 : CHUNK_BYTES_2;
    if (!member_read(file, &c->member, head, size, error))
        return false;
    uint64_t first = little_endian(head, 8), end = little_endian(head + END_AT, 8);
    uint64_t run_bytes = little_endian(head + size - 8, 8);
    uint64_t level = c->version == 1 ? 0 : little_endian(head + CHUNK_LEVEL_AT, 2);
    if (level > 1)
        return damaged(file, c, "a chunk has no first level", error);
    if (first < c->chunk_end || end <= first || end == NO_SAMPLE)
        return damaged(file, c, "its chunks are out of order", error);
    if (run_bytes > MAX_CHUNK_MIB << 20)
        return reader_fail(file, error, "a chunk of %s is larger than the limit of %d MiB", c->name,
                           MAX_CHUNK_MIB);
    c->next = first;
    c->chunk_end = end;
    c->level = level;
    c->at = 0;
    c->run_bytes = (size_t)run_bytes;
    c->runs = xrealloc(c->runs, c->run_bytes, 1);
    if (!member_read(file, &c->member, c->runs, c->run_bytes, error) ||
        (c->version == 1 && !read_index(file, c, error)))
        return false;
    reader_progress(file, s->bytes += left_before - c->member.left);
    return true;
}

/* Moves past the run that starts at `next`. */
static bool next_run(capture *file, channel *c, diag *error) {
    uint64_t length = 0;
    bool more = true;
    for (unsigned count = 0; more; count++) {
        if (c->at == c->run_bytes || count == 9)
            return damaged(file, c, "its runs do not fill their chunk", error);
        uint8_t byte = c->runs[c->at++];
        length = count ? length << 7 | (byte & 0x7F) : byte & 0x3F;
        more = byte & (count ? 0x80 : 0x40);
    }
    if (length >= c->chunk_end - c->next)
        return damaged(file, c, "a run passes the end of its chunk", error);
    c->next += length + 1;
    c->level = !c->level;
    return c->next < c->chunk_end || next_chunk(file, c, error);
}

static bool saleae_read(capture *file, diag *error) {
    saleae *s = file->reader->state;
    for (unsigned i = 0; i < file->signal_count; i++) {
        s->channels[i].next = NO_SAMPLE;
        if (file->signals[i].wanted && !next_chunk(file, &s->channels[i], error))
            return false;
    }
    for (;;) {
        uint64_t now = NO_SAMPLE, end = 0;
        for (unsigned i = 0; i < file->signal_count; i++) {
            now = min_u64(now, s->channels[i].next);
            end = max_u64(end, s->channels[i].chunk_end);
        }
        if (now > s->last_kept)
            return !file->reader->steps ||
                   reader_step(file,
                               stamp_of_sample(min_u64(end, s->last_kept + 1), file->reader->rate),
                               error);
        /* Runs before the first sample that is kept only set its levels. */
        if (end > s->first_kept && (now > s->first_kept || !file->reader->steps) &&
            !reader_step(file, stamp_of_sample(max_u64(now, s->first_kept), file->reader->rate),
                         error))
            return false;
        for (unsigned i = 0; i < file->signal_count; i++) {
            if (s->channels[i].next != now)
                continue;
            reader_set(file, &file->signals[i], s->channels[i].level, 0);
            if (!next_run(file, &s->channels[i], error))
                return false;
        }
    }
}

static const char *row_name(json_t *rows, int number) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *name = NULL, *type = NULL;
        int device_channel = 0;
        if (!json_unpack(json_array_get(rows, i), "{s:s, s:{s:s, s:i}}", "name", &name, "channel",
                         "type", &type, "deviceChannel", &device_channel) &&
            !strcmp(type, "Digital") && device_channel == number)
            return name;
    }
    return NULL;
}

static bool add_channels(capture *file, json_t *rows, diag *error) {
    saleae *s = file->reader->state;
    for (int number = 0; number < MAX_CHANNELS; number++) {
        channel *c = &s->channels[file->signal_count];
        snprintf(c->name, sizeof c->name, "digital-%d.bin", number);
        if (!archive_has(file->reader->zip, c->name))
            continue;
        char unnamed[32];
        snprintf(unnamed, sizeof unnamed, "Channel %d", number);
        const char *name = row_name(rows, number);
        capture_signal *signal = reader_add_signal(file, name ? name : unnamed, 1, error);
        if (!signal || !open_channel(file, c, error))
            return false;
        signal->width = 1;
    }
    return file->signal_count ||
           reader_fail(
               file, error,
               "the capture has no digital channel: export its analog ones from Logic as CSV");
}

static void saleae_close(void *state) {
    saleae *s = state;
    for (unsigned i = 0; i < MAX_CHANNELS; i++) {
        member_close(&s->channels[i].member);
        free(s->channels[i].runs);
    }
}

static bool saleae_open(capture *file, diag *error) {
    saleae *s = file->reader->state;
    s->last_kept = NO_SAMPLE - 1;
    char *text = member_text(file, "meta.json", error);
    if (!text)
        return false;
    json_error_t cause;
    json_t *meta = json_loads(text, 0, &cause);
    free(text);
    if (!meta)
        return reader_fail(file, error, "meta.json, line %d: %s", cause.line, cause.text);
    bool ok =
        add_channels(file, json_object_get(json_object_get(meta, "data"), "rowsSettings"), error);
    json_decref(meta);
    if (!file->reader->rate)
        file->reader->rate = s->rate;
    return ok;
}

const capture_format saleae_format = {.name = "Saleae Logic 2 capture",
                                      .member = "meta.json",
                                      .state_size = sizeof(saleae),
                                      .open = saleae_open,
                                      .read = saleae_read,
                                      .close = saleae_close};
