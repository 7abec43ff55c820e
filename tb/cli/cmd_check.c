#include <inttypes.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "sweep/constants.h"
#include "sweep/programme.h"

enum { RANDOM_CASES = 500, MAX_RANDOM_CASES = 1000000, SEARCHES = 2, TRIES = 400 };
/* The parts of a check, as bits: the kinds of sweep, and these. */
enum { PART_SUITE = SWEEP_KINDS, PART_RANDOM, PARTS };

typedef struct {
    uint64_t effort, count;
    unsigned parts; /* 0 for all */
} check_request;

static const char *part_name(unsigned part) {
    return part == PART_SUITE ? "suite" : part == PART_RANDOM ? "random" : sweep_kind_name(part);
}

static bool has_part(const check_request *request, unsigned part) {
    return !request->parts || (request->parts >> part & 1);
}

static bool set_parts(void *target, const char *value, diag *error) {
    g_auto(GStrv) names = g_strsplit(value, ",", -1);
    bool known = *names != NULL;
    for (char **name = names; known && *name; name++) {
        unsigned part = 0;
        while (part < PARTS && g_ascii_strcasecmp(*name, part_name(part)) != 0)
            part++;
        known = part < PARTS;
        *(unsigned *)target |= 1U << part;
    }
    return known ||
           option_wants(error, "suite, pulses, addresses, holds, loops, values, combinations or "
                               "random, or several with commas between");
}

static bool set_effort(void *target, const char *value, diag *error) {
    g_autofree char *number =
        g_strndup(value, strlen(value) - (g_str_has_suffix(value, "%") ? 1 : 0));
    return (option_count(target, number, error) && *(uint64_t *)target <= SWEEP_FULL_EFFORT) ||
           option_wants(error, "a percentage from 1 to 100");
}

static bool set_count(void *target, const char *value, diag *error) {
    return (option_count(target, value, error) && *(uint64_t *)target <= MAX_RANDOM_CASES) ||
           option_wants(error, "a number from 1 to 1000000; `lc75sim random` plays more");
}

static void add_chip(programme *all, const check_request *request, const run_settings *settings,
                     const lc75_chip *chip, const GArray *constants) {
    sweep_request sweeps = {chip, settings->seed, settings->effort,
                            .constants = (const sweep_constant *)(void *)constants->data,
                            .constant_count = constants->len};
    for (sweep_kind kind = 0; kind < SWEEP_KINDS; kind++)
        if (has_part(request, kind))
            programme_add_sweeps(all, &sweeps, kind);
    if (!has_part(request, PART_RANDOM))
        return;
    for (unsigned number = 1; number <= SEARCHES; number++)
        programme_add_steered(all, (steer_id){chip, settings->seed, number,
                                              TRIES * settings->effort / SWEEP_FULL_EFFORT});
    programme_add_random(all, chip, settings->seed,
                         request->count ? request->count
                                        : RANDOM_CASES * settings->effort / SWEEP_FULL_EFFORT);
}

/* A line for each way in which this is less than the whole check. */
static char *left_out(const check_request *request) {
    GString *text = g_string_new("");
    for (unsigned part = 0; part < PARTS; part++)
        if (!has_part(request, part))
            g_string_append_printf(text, "%s%s", text->len ? ", " : "", part_name(part));
    if (text->len)
        g_string_append(text, ": left out by --only\n");
    if (request->effort < SWEEP_FULL_EFFORT)
        g_string_append_printf(text,
                               "about %" PRIu64 "%% of each sweep and of each bound: left out by "
                               "--effort %" PRIu64 "\n",
                               SWEEP_FULL_EFFORT - request->effort, request->effort);
    return g_string_free(text, FALSE);
}

static int run_check(const check_request *request, const run_settings *settings,
                     const suite *vectors) {
    g_autoptr(GArray) constants = constants_of_core(&settings->core);
    g_autofree char *unchecked = left_out(request);
    programme all = programme_of(vectors);
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        if (!settings->chip || settings->chip->id == id)
            add_chip(&all, request, settings, lc75_chip_get(id), constants);
    batch cases = programme_batch(&all);
    cases.activity = "Checking";
    cases.window = true;
    cases.left_out = unchecked;
    int status = batch_run(&cases, settings);
    programme_free(&all);
    return status;
}

int cmd_check(int argc, char **argv) {
    check_request request = {.effort = SWEEP_FULL_EFFORT};
    const option options[] = {
        {"effort", "PERCENT",
         "play this share of each sweep and of the random cases, and lower the bounds of holds "
         "and loops alike (default 100)",
         set_effort, &request.effort},
        {"only", "PART[,PART]",
         "run only these of suite, pulses, addresses, holds, loops, values, combinations and "
         "random",
         set_parts, &request.parts},
        {"count", "N", "how many random cases to run on each chip (default 500)", set_count,
         &request.count}};
    const command_syntax syntax = {
        .name = "check",
        .operands = "[VECTOR|DIR ...]",
        .about =
            "Gives the whole judgement of a core: the bundled suite and any vectors of your\n"
            "own, sweeps and soaks generated for the chip, and random traffic. A generated\n"
            "case that fails is shrunk to a short vector. The verdict says what was reached.\n",
        .examples = "Examples:\n"
                    "  lc75sim check --chip lc75884 --rtl my_core.v --top my_core\n"
                    "  lc75sim check --rtl my_core.v --map my_core.map --effort 10\n"
                    "  lc75sim check --rtl my_core.v --map my_core.map --shard 3/8 --quiet\n",
        .shared = OPTIONS_ALL,
        .options = options,
        .option_count = COUNT_OF(options)};

    run_settings settings;
    diag error;
    int status = options_parse(&syntax, argc, argv, &settings);
    if (status != OPTIONS_GO_ON)
        return status;
    if (!batch_choose_chip(&settings, &error))
        return diag_report(&error);
    settings.effort = (unsigned)request.effort;
    suite vectors = {0};
    bool loaded = !has_part(&request, PART_SUITE) || suite_add_bundled(&vectors, settings.chip);
    for (size_t i = 0; i < settings.operands.count; i++)
        loaded &= suite_add(&vectors, settings.operands.items[i], settings.chip);
    suite_finish(&vectors);
    status = loaded ? run_check(&request, &settings, &vectors) : EXIT_UNCHECKED;
    suite_free(&vectors);
    return status;
}
