/* Any bytes are either refused with a message, or play within the chip's bus timings. */
#include <string.h>

#include "tests/fuzz/require.h"
#include "tests/unit/bus_rules.h"
#include "vector/vector.h"

enum { MAX_EVENTS = 5000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    diag error = {""};
    const lc75_chip *chip = lc75_chip_get((lc75_id)(size % (LC75_CHIP_COUNT + 1)));
    vector *vec = vector_parse("fuzz.vec", (const char *)data, size, chip, &error);
    if (!vec) {
        require(!strncmp(error.text, "fuzz.vec:", strlen("fuzz.vec:")), "errors name the file");
        return 0;
    }
    vector_timing timing = {period_of(vec->chip->fosc_typ), 200 * PS_NS, size % 2 != 0};
    event_source *source = vector_open(vec, &timing);
    bus_rules rules = bus_rules_for(vec->chip);
    event next;
    for (unsigned i = 0; i < MAX_EVENTS && source->next(source, &next, &error) > 0; i++) {
        const char *broken = bus_rules_see(&rules, &next);
        require(!broken, broken);
        require(next.line >= 1 && next.line <= vec->line_count, "events name a line");
    }
    source->close(source);
    vector_free(vec);
    return 0;
}
