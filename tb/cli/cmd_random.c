#include <inttypes.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "run/batch.h"
#include "run/random_cases.h"

#define DEFAULT_COUNT 100
#define MAX_CASE_NUMBER UINT64_C(1000000000000)

typedef struct {
    const lc75_chip *chip; /* NULL for all */
    uint64_t seed, first, count;
} random_run;

static random_id case_at(const random_run *run, uint64_t index) {
    const lc75_chip *chip = run->chip ? run->chip : lc75_chip_get((lc75_id)(index / run->count));
    return (random_id){chip, run->seed, run->first + index % run->count};
}

static void describe(const batch *cases, uint64_t index, batch_case *out) {
    random_id id = case_at(cases->context, index);
    random_case_describe(id, out);
    snprintf(out->repeat, sizeof out->repeat, "--first %" PRIu64 " --count 1", id.number);
}

static char *generate(const batch *cases, const batch_case *which, const sim_config *config) {
    (void)config;
    return random_case_text(case_at(cases->context, which->index));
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
                   .activity = "Playing",
                   .describe = describe,
                   .generate = generate};
    return batch_run(&cases, &settings);
}
