#include "run/random_cases.h"

#include <inttypes.h>

#include "random/random.h"
#include "system/escape.h"

static random_case choose(random_id id) {
    char name[64];
    snprintf(name, sizeof name, "%s/%" PRIu64, id.chip->name, id.number);
    return random_choose(id.chip, rng_seed_for(id.seed, name));
}

void random_case_describe(random_id id, batch_case *out) {
    random_case chosen = choose(id);
    out->chip = id.chip;
    out->osc_ps = chosen.osc_hz ? period_of(chosen.osc_hz) : 0;
    out->clock_ps = chosen.clock_hz ? period_of(chosen.clock_hz) : 0;
    snprintf(out->name, sizeof out->name, "seed-%" PRIu64 "-case-%" PRIu64, id.seed, id.number);
}

char *random_case_text(random_id id) {
    random_case chosen = choose(id);
    char *text;
    size_t size;
    FILE *out = text_stream(&text, &size);
    fprintf(out, "# Random case %" PRIu64 " of seed %" PRIu64 ".\n", id.number, id.seed);
    random_write_header(&chosen, out);
    random_write_body(&chosen, out);
    fclose(out);
    return text;
}
