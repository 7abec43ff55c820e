/* Any file is either refused with a message, or decodes and plays within the chip's bus timings. */
#ifndef TESTS_CAPTURE_FUZZ_H
#define TESTS_CAPTURE_FUZZ_H

#include <stdlib.h>
#include <string.h>

#include "capture/fst.h"
#include "replay/channels.h"
#include "replay/export.h"
#include "replay/listing.h"
#include "replay/player.h"
#include "tests/fuzz/memory_file.h"
#include "tests/unit/bus_rules.h"

/* A small archive can hold millions of changes, which teach the later stages nothing. */
enum { MOST_SAMPLES = 20000 };

static inline void play_and_export(const bus *lines) {
    diag error;
    key_plan keys = keys_recover(lines);
    event_source *source = player_open(lines, &keys, period_of(lines->chip->fosc_typ), 0);
    bus_rules rules = bus_rules_for(lines->chip);
    for (event next; source->next(source, &next, &error) > 0;) {
        const char *broken = bus_rules_see(&rules, &next);
        require(!broken, broken);
    }
    source->close(source);
    char *vector = export_vector(lines, &keys, &error);
    require(vector || strstr(error.text, "limit") || strstr(error.text, "cannot write a vector"),
            error.text);
    free(vector);
    spool_free(keys.reads);
}

static inline bool decode(capture *file, size_t choice, FILE *to, diag *error) {
    static const char *const by_position[] = {"ce=#1", "cl=#2", "di=#3"};
    if (choice % 7 == 0)
        return channels_list(file, to, error);
    bus lines = {.chip = lc75_chip_get((lc75_id)(choice / 2 % (LC75_CHIP_COUNT + 2))), /* or NULL */
                 .glitch = choice % 5 ? 0 : 50 * PS_NS,
                 .out_of_reset = choice % 2};
    if (!channels_find(&lines, file, by_position, choice % 7 == 1 ? 3 : 0, error))
        return false;
    if (spool_count(file->samples) > MOST_SAMPLES)
        return true;
    fit found = fit_chips(&lines);
    listing_head(to, &lines);
    listing_transfers(to, &lines, false);
    listing_fit(to, &lines, &found);
    listing_warnings(to, &lines, &found, false);
    if (lines.chip)
        play_and_export(&lines);
    return true;
}

/* `choice` picks the chip and the options. */
static inline void fuzz_capture(const void *data, size_t size, size_t choice) {
    static FILE *nowhere;
    if (!nowhere)
        nowhere = fopen("/dev/null", "w");
    if (fst_is(data, size))
        return; /* GTKWave reads these */
    const char *path = memory_file(data, size);
    diag error = {""};
    capture_options options = {.rate = choice % 3 ? 0 : 1000000,
                               .threshold = choice % 11 ? NULL : "1.5",
                               .time_unit = choice % 13 ? NULL : "us"};
    capture *file = capture_open(path, &options, &error);
    if (!file || !decode(file, choice, nowhere, &error))
        require(strstr(error.text, ": error: ") != NULL, "a refusal has a message");
    capture_close(file);
}

#endif
