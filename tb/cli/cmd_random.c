#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "random/random.h"
#include "random/shrink.h"
#include "run/vector_case.h"
#include "system/escape.h"

#define DEFAULT_COUNT 100
#define MAX_CASE_NUMBER UINT64_C(1000000000000)

/* Shrinking is limited in runs and clocks, not in time, so that its result repeats. */
enum { SHRINK_RUNS = 600, SHRINK_CLOCKS = 40000000 };

typedef struct {
    const lc75_chip *chip; /* NULL for all four */
    uint64_t seed, first, count;
    vector *playing; /* in a worker */
} random_run;

/* What a candidate must do to replace the failed case. */
typedef struct {
    const char *header;
    const sim_config *config;
    const check_failure *wanted;
    unsigned runs;
    uint64_t clocks;
} search;

static uint64_t case_number(const random_run *run, uint64_t index) {
    return run->first + index % run->count;
}

static random_case case_at(const random_run *run, uint64_t index) {
    const lc75_chip *chip = run->chip ? run->chip : lc75_chip_get((lc75_id)(index / run->count));
    char name[64];
    snprintf(name, sizeof name, "%s/%" PRIu64, chip->name, case_number(run, index));
    return random_choose(chip, rng_seed_for(run->seed, name));
}

static void describe(const batch *cases, uint64_t index, batch_case *out) {
    const random_run *run = cases->context;
    random_case chosen = case_at(run, index);
    uint64_t number = case_number(run, index);
    out->chip = chosen.chip;
    out->osc_ps = chosen.osc_hz ? period_of(chosen.osc_hz) : 0;
    out->clock_ps = chosen.clock_hz ? period_of(chosen.clock_hz) : 0;
    snprintf(out->name, sizeof out->name, "seed-%" PRIu64 "-case-%" PRIu64, run->seed, number);
    snprintf(out->repeat, sizeof out->repeat, "--first %" PRIu64 " --count 1", number);
}

static char *text_of(const random_case *chosen, void (*write)(const random_case *, FILE *)) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = text_stream(&text, &size);
    write(chosen, out);
    fclose(out);
    return text;
}

static vector *parse(const char *header, const char *body, diag *error) {
    char *text = xasprintf("%s%s", header, body);
    vector *vec = vector_parse("random case", text, strlen(text), NULL, error);
    free(text);
    return vec;
}

static event_source *open_case(const batch *cases, const batch_case *which,
                               const sim_config *config, diag *error) {
    random_run *run = cases->context;
    random_case chosen = case_at(run, which->index);
    char *header = text_of(&chosen, random_write_header);
    char *body = text_of(&chosen, random_write_body);
    vector_free(run->playing);
    run->playing = parse(header, body, error);
    free(header);
    free(body);
    return run->playing ? vector_case_open(run->playing, config) : NULL;
}

static bool same_but_for_numbers(const char *a, const char *b) {
    for (;; a++, b++) {
        while (isdigit((unsigned char)*a))
            a++;
        while (isdigit((unsigned char)*b))
            b++;
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/* The same rule on the same kind of pin: S3 may become S1, but not DO. */
static shrink_verdict still_fails(const char *body, void *context) {
    search *self = context;
    sim_result result = {.status = SIM_ERROR};
    if (self->runs == SHRINK_RUNS || self->clocks > SHRINK_CLOCKS)
        return SHRINK_STOP;
    vector *vec = parse(self->header, body, &result.error);
    if (!vec)
        return SHRINK_REJECT;
    event_source *source = vector_case_open(vec, self->config);
    sim_run(self->config, source, &result);
    source->close(source);
    vector_free(vec);
    self->runs++;
    self->clocks += result.clocks;
    bool same = result.status == SIM_FAILED &&
                same_but_for_numbers(result.failure.signal, self->wanted->signal) &&
                same_but_for_numbers(result.failure.rule, self->wanted->rule);
    return same ? SHRINK_KEEP : SHRINK_REJECT;
}

static char *shrunk_body(const char *header, const char *body, const sim_config *config,
                         const check_failure *failure) {
    search self = {.header = header, .config = config, .wanted = failure};
    unsigned line = failure->line;
    for (const char *at = header; *at && line; at++)
        line -= *at == '\n';
    return shrink_vector(body, line, still_fails, &self);
}

static void shrink_case(const batch *cases, const batch_case *which, const sim_config *config,
                        const sim_result *failed, FILE *out) {
    const random_run *run = cases->context;
    random_case chosen = case_at(run, which->index);
    char *header = text_of(&chosen, random_write_header);
    char *body = text_of(&chosen, random_write_body);
    char *shrunk = failed ? shrunk_body(header, body, config, &failed->failure) : NULL;
    fprintf(out, "# Random case %" PRIu64 " of seed %" PRIu64 "%s.\n%s%s",
            case_number(run, which->index), run->seed, shrunk ? ", shrunk" : "", header,
            shrunk ? shrunk : body);
    free(shrunk);
    free(header);
    free(body);
}

static bool check_request(const random_run *run, run_settings *settings, diag *error) {
    if (run->first > MAX_CASE_NUMBER || run->count > MAX_CASE_NUMBER)
        return diag_set(error, NULL, 0, "--first and --count are at most %" PRIu64,
                        MAX_CASE_NUMBER);
    return batch_choose_chip(settings, error);
}

int cmd_random(int argc, char **argv) {
    random_run run = {.first = 1, .count = DEFAULT_COUNT};
    const option options[] = {
        {"count", "N", "how many cases to run on each chip (100)", option_count, &run.count},
        {"first", "N", "the number of the first case (1)", option_count, &run.first}};
    const command_syntax syntax = {
        .name = "random",
        .about = "Plays seeded random traffic through the golden model and a core: good and bad\n"
                 "frames, other devices, bus timing down to the limits, resets and keys. A case\n"
                 "that fails is shrunk to a short vector, which `lc75sim run` plays again.\n",
        .examples = "Examples:\n"
                    "  lc75sim random --seed 7 --count 1000\n"
                    "  lc75sim random --chip lc75884 --rtl my_core.v --top my_core\n"
                    "  lc75sim random --count 100000 --shard 3/8 --quiet\n",
        .shared = OPTIONS_ALL,
        .options = options,
        .option_count = COUNT_OF(options)};

    run_settings settings;
    diag error;
    int status = options_parse(&syntax, argc, argv, &settings);
    if (status != OPTIONS_GO_ON)
        return status;
    if (!check_request(&run, &settings, &error))
        return diag_report(&error);
    run.chip = settings.chip;
    run.seed = settings.seed;
    batch cases = {.count = run.count * (run.chip ? 1 : LC75_CHIP_COUNT),
                   .context = &run,
                   .window = true,
                   .describe = describe,
                   .open = open_case,
                   .shrink = shrink_case};
    status = batch_run(&cases, &settings);
    vector_free(run.playing);
    return status;
}
