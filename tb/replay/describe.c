#include "replay/describe.h"

#include <glib.h>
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

static void put_spare(FILE *to, const lc75_chip *chip, const transfer *t,
                      const frame_fields *fields) {
    fprintf(to, "  %s bits set:", chip->spare_bits_zero ? "fixed" : "unused");
    for (unsigned i = fields->left_out; i < chip->frame_bits; i++)
        if (t->bits[i - fields->left_out] == '1' && lc75_frame_spare(chip, fields->frame, i))
            fprintf(to, " %u", i + 1);
}

static void put_fields(FILE *to, const lc75_chip *chip, const transfer *t,
                       const frame_fields *fields) {
    const lc75_frame *frame = fields->frame;
    if (chip->dd_bits)
        fprintf(to, "DD=%u ", fields->dd);
    else
        fprintf(to, "%" PRIu64 " bits ", t->clocks);
    if (frame->control)
        describe_control(to, chip, fields->control, UINT64_MAX);
    if (frame->count > fields->left_out) {
        fprintf(to, "%s D%u-D%u set:", frame->control ? " " : "",
                frame->first + fields->left_out + 1U, frame->first + frame->count + 0U);
        if (!describe_bits(to, &fields->display, ""))
            fputs(" none", to);
    }
    if (fields->spare_ones)
        put_spare(to, chip, t, fields);
}

static void put_read(FILE *to, const transfer *t) {
    fprintf(to, "read, %" PRIu64 " clocks", t->clocks);
    uint32_t seen = 0, data = transfer_keys(t, &seen);
    if (!*t->read && strchr(t->bits, '0') && strchr(t->bits, '1'))
        fputs("  (DI moves: if DO shares its wire, name that with --pin do=CHANNEL)", to);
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
    else if (t->address_unknown && t->address_clocks >= ADDRESS_BITS)
        fputs("xxH  ", to);
    frame_fields fields;
    if (transfer_reads(t, chip)) {
        put_read(to, t);
    } else if (chip && transfer_fields(t, chip, &fields) && fields.frame) {
        put_fields(to, chip, t, &fields);
    } else {
        fprintf(to, "%" PRIu64 "%s", t->clocks,
                t->clocks > 1 ? " bits:"
                : t->clocks   ? " bit:"
                              : " bits");
        put_bytes(to, t->bits);
        if (chip && !transfer_writes(t, chip) && t->address != LC75_NO_ADDRESS &&
            !t->doubt.clocks && (int)t->address_at_falls != chip->write_address)
            fputs("  (another device)", to);
    }
    if (t->address != LC75_NO_ADDRESS && t->address_clocks != ADDRESS_BITS)
        fprintf(to, "  (%" PRIu64 " address clocks)", t->address_clocks);
    if (transfer_in_doubt(t))
        fputs(t->doubt.glitch.pin ? "  (in doubt: a glitch)" : "  (in doubt)", to);
    if (!transfer_is_whole(t))
        fprintf(to, "  (the capture lacks its %s)", t->cut_start ? "start" : "end");
    fclose(to);
    return text;
}

char *describe_every_bit(const transfer *t, const lc75_chip *chip) {
    g_autofree char *line = describe_transfer(t, chip);
    /* Bits that are not known, or not kept, are not known to be the same. */
    if ((transfer_in_doubt(t) && t->clocks) || t->clocks > TRANSFER_MAX_BITS)
        return xasprintf("%s\n%" PRIu64, line, t->start);
    unsigned clocks = (unsigned)min_u64(t->address_clocks, ADDRESS_BITS);
    return xasprintf("%s\n%u %u %s %s", line, clocks, t->address_bits >> (ADDRESS_BITS - clocks),
                     t->bits, transfer_reads(t, chip) ? t->read : "");
}
