#include "replay/history.h"

#include <stdlib.h>

#include "replay/describe.h"
#include "replay/shadow.h"
#include "system/escape.h"

/* " KD7 KD25", to be freed, or NULL if the transfer is no read. */
static char *keys_read(const transfer *t, const lc75_chip *chip) {
    if (!transfer_reads(t, chip))
        return NULL;
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    uint32_t seen, keys = transfer_keys(t, &seen) & (uint32_t)low_bits(KEY_COUNT);
    if (keys & seen)
        describe_keys(to, keys & seen);
    else
        fputs(seen ? " none" : " not known", to);
    fclose(to);
    return text;
}

static bool add(timeline *history, const bus *lines, ps_t time, const shadow *chip, char *read) {
    lc75 model = shadow_model(chip);
    panel view = panel_of_model(&model);
    bool room = timeline_add(history, capture_seconds(lines->file, time), &view, read);
    free(read);
    return room;
}

/* Returns false if it ran out of room. */
static bool follow(timeline *history, const bus *lines, ps_t from) {
    decoder d;
    shadow chip;
    decoder_start(&d, lines);
    shadow_start(&chip, &d);
    bool more = decoder_next(&d);
    for (; more && d.edge.time < from; more = decoder_next(&d))
        shadow_follow(&chip, &d);
    bool room = add(history, lines, from, &chip, NULL);
    for (; more && room; more = decoder_next(&d)) {
        unsigned before = chip.low.pins;
        shadow_follow(&chip, &d);
        if (d.ended || ((before ^ chip.low.pins) & (LC75_CE | LC75_INH_N)))
            room = add(history, lines, d.edge.time, &chip,
                       d.ended ? keys_read(&d.current, lines->chip) : NULL);
    }
    return room;
}

timeline *history_of(const bus *lines, ps_t at) {
    timeline *history = timeline_new();
    if (!follow(history, lines, 0) && at < lines->file->length) {
        timeline_free(history);
        follow(history = timeline_new(), lines, at);
    }
    return history;
}
