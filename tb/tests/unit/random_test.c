#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "random/random.h"
#include "random/shrink.h"
#include "system/escape.h"
#include "tests/unit/bus_rules.h"
#include "vector/vector.h"

enum { SEEDS = 150 };

static char *case_text(lc75_id id, uint64_t seed) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = text_stream(&text, &size);
    random_case which = random_choose(lc75_chip_get(id), seed);
    random_write_header(&which, out);
    random_write_body(&which, out);
    fclose(out);
    return text;
}

static void expect_legal(const char *text, bool conformance) {
    diag error;
    vector *vec = vector_parse("case", text, strlen(text), NULL, &error);
    cr_assert(vec, "%s\n%s", error.text, text);
    vector_timing timing = {period_of(vec->chip->fosc_typ), 200 * PS_NS, conformance};
    event_source *source = vector_open(vec, &timing);
    bus_rules rules = bus_rules_for(vec->chip);
    for (event next; source->next(source, &next, &error) > 0;) {
        const char *broken = bus_rules_see(&rules, &next);
        if (broken)
            cr_assert_fail("%s at line %u of\n%s", broken, next.line, text);
    }
    source->close(source);
    vector_free(vec);
}

Test(random, every_case_is_a_valid_vector_within_the_bus_timings) {
    for (unsigned seed = 0; seed < LC75_CHIP_COUNT * SEEDS; seed++) {
        char *text = case_text((lc75_id)(seed / SEEDS), seed);
        expect_legal(text, seed % 2 != 0);
        free(text);
    }
}

Test(random, the_cases_hold_every_kind_of_traffic) {
    static const char *const kinds[] = {"\nclock ",  "di narrow",  "rest high",      " skip ",
                                        " prefix ",  " spare 1",   " address none",  "power cycle",
                                        "\nframe 4", "diodes off", "read 32",        "pin res_n 0",
                                        "wait tick", " S0=1",      "wait until 799T"};
    bool seen[COUNT_OF(kinds)] = {false};
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        char *text = case_text(LC75884, seed);
        for (size_t i = 0; i < COUNT_OF(kinds); i++)
            seen[i] |= strstr(text, kinds[i]) != NULL;
        free(text);
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        cr_expect(seen[i], "%s", kinds[i]);
}

Test(random, the_seed_alone_decides_the_case) {
    char *texts[] = {case_text(LC75884, 5), case_text(LC75884, 6), case_text(LC75884, 5)};
    cr_expect_str_eq(texts[0], texts[2]);
    cr_expect_str_neq(texts[0], texts[1]);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        free(texts[i]);
}

static const char failing[] = "bus rest high tds 200ns\n"
                              "write DR=1 D1-D8=11111111 SC=1 pause 9\n"
                              "resume\n"
                              "frame 82 0101\n"
                              "wait 400T\n"
                              "pin inh_n 0\n";

/* Stands for a core that goes wrong 30T after it has latched D3. */
static shrink_verdict needs_d3_and_time(const char *body, void *context) {
    unsigned *runs_left = context;
    diag error;
    if (*runs_left == 0)
        return SHRINK_STOP;
    --*runs_left;
    vector *vec = vector_parse("case", body, strlen(body), lc75_chip_get(LC75844), &error);
    if (!vec)
        return SHRINK_REJECT;
    event_source *source = vector_open(vec, &(vector_timing){.osc_ps = PS_MS});
    lc75 model;
    lc75_init(&model, vec->chip);
    ps_t shown = 0;
    for (event next; source->next(source, &next, &error) > 0;) {
        shown += lc75_bit(&model.regs.display, 2) ? next.delay : 0;
        if (next.kind == EVENT_PINS)
            lc75_set_pins(&model, next.value);
    }
    source->close(source);
    vector_free(vec);
    return shown >= 30 * PS_MS ? SHRINK_KEEP : SHRINK_REJECT;
}

static void expect_shrunk(unsigned runs, const char *wanted) {
    char *text = shrink_vector(failing, 5, needs_d3_and_time, &runs);
    cr_expect_str_eq(text, wanted);
    free(text);
}

Test(shrink, leaves_only_what_the_failure_needs) { expect_shrunk(1000, "write D3=1\nwait 50T\n"); }

Test(shrink, stops_when_told) { expect_shrunk(0, failing); }
