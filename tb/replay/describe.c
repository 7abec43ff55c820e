#include "replay/describe.h"

#include <inttypes.h>
#include <string.h>

#include "system/escape.h"

enum { MOST_BYTES = 24 };

unsigned describe_bits(FILE *to, const lc75_bits *bits, const char *suffix) {
    unsigned runs = 0;
    for (unsigned first = 0; first < LC75_MAX_DISPLAY_BITS; first++) {
        if (!lc75_bit(bits, first))
            continue;
        unsigned last = first;
        while (last + 1 < LC75_MAX_DISPLAY_BITS && lc75_bit(bits, last + 1))
            last++;
        fprintf(to, " D%u", first + 1);
        if (last > first)
            fprintf(to, "-D%u", last + 1);
        fputs(suffix, to);
        first = last;
        runs++;
    }
    return runs;
}

void describe_keys(FILE *to, uint32_t keys) {
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (keys >> key & 1)
            fprintf(to, " KD%u", key + 1);
}

void describe_control(FILE *to, const lc75_chip *chip, uint64_t control, uint64_t mask) {
    for (const lc75_field *field = chip->fields; field < chip->fields + chip->field_count; field++)
        if (lc75_field_get(field, mask))
            fprintf(to, " %s=%u", field->name, lc75_field_get(field, control));
}

static void put_bytes(FILE *to, const char *bits) {
    size_t count = strlen(bits);
    for (size_t at = 0; at < count && at < 8 * MOST_BYTES; at += 8)
        fprintf(to, memchr(bits + at, 'x', min_u64(8, count - at)) ? " xx" : " %02X",
                bits_to_byte(bits + at));
    if (count > 8 * MOST_BYTES)
        fputs(" ...", to);
}

static void put_fields(FILE *to, const lc75_chip *chip, const frame_fields *fields) {
    const lc75_frame *frame = fields->frame;
    fprintf(to, "DD=%u ", fields->dd);
    if (frame->control)
        describe_control(to, chip, fields->control, UINT64_MAX);
    if (!frame->count)
        return;
    fprintf(to, "%s D%u-D%u set:", frame->control ? " " : "", frame->first + 1U,
            frame->first + frame->count + 0U);
    if (!describe_bits(to, &fields->display, ""))
        fputs(" none", to);
}

static void put_read(FILE *to, const transfer *t) {
    fprintf(to, "read, %" PRIu64 " clocks", t->clocks);
    uint32_t seen = 0, data = transfer_keys(t, &seen);
    if (!seen)
        return;
    if (!t->requested) {
        fputs(", invalid:", to);
        put_bytes(to, t->read);
        return;
    }
    fputs(data & low_bits(KEY_COUNT) ? ":" : ": no key", to);
    describe_keys(to, data);
    if (seen >> KEY_COUNT)
        fprintf(to, " SA=%u", data >> KEY_COUNT);
}

char *describe_transfer(const transfer *t, const lc75_chip *chip) {
    char *text = NULL;
    size_t size = 0;
    FILE *to = text_stream(&text, &size);
    if (t->address != LC75_NO_ADDRESS)
        fprintf(to, "%02XH  ", (unsigned)t->address);
    frame_fields fields;
    if (transfer_reads(t, chip)) {
        put_read(to, t);
    } else if (chip && transfer_fields(t, chip, &fields) && fields.frame) {
        put_fields(to, chip, &fields);
    } else {
        fprintf(to, "%" PRIu64 "%s", t->clocks,
                t->clocks > 1 ? " bits:"
                : t->clocks   ? " bit:"
                              : " bits");
        put_bytes(to, t->bits);
        if (chip && !transfer_writes(t, chip) && t->address != LC75_NO_ADDRESS)
            fputs("  (another device)", to);
    }
    if (!transfer_is_whole(t))
        fprintf(to, "  (the capture lacks its %s)", t->cut_start ? "start" : "end");
    fclose(to);
    return text;
}
