/* Plays a chip's vectors against each mutant in one netlist, until one of them fails.
 *
 * Prints a line for each mutant: its number, then the vector that killed it in exact mode and the
 * one that killed it in conformance mode, or "-". Anything else that goes wrong is an error. */
#include <stdio.h>
#include <stdlib.h>

#include "compile/user_core.h"
#include "dut/shim/setup.h"
#include "run/suite.h"
#include "run/vector_case.h"
#include "sim/sim.h"
#include "util/rng.h"

enum { UNMUTATED = 0, SEED = 1 };

/* A vector's record in one mode. */
typedef struct {
    const suite_entry *entry;
    uint64_t clocks; /* that a pass takes in exact mode */
    unsigned kills;
    bool trusted; /* the unmutated netlist has passed it */
} candidate;

typedef struct {
    const dut_type *core;
    sim_mode mode;
    candidate *candidates;
    size_t count;
} trial;

static void give_up(const suite_entry *entry, const char *what, const char *why) {
    fprintf(stderr, "%s: error: %s: %s\n", entry->vec->path, what, why);
    exit(EXIT_UNCHECKED);
}

/* Exact mode runs a mutant as it does a bundled core, and conformance mode as a user's. */
static sim_config configure(const trial *tried, const suite_entry *entry) {
    sim_config config = sim_defaults(tried->core->chip, tried->core);
    config.mode = tried->mode;
    config.seed = (uint32_t)rng_seed_for(SEED, entry->name);
    if (entry->vec->osc_ps)
        config.osc_ps = entry->vec->osc_ps;
    if (tried->mode == SIM_EXACT) {
        config.min_latency = config.max_latency = DUT_BUNDLED_LATENCY;
        if (entry->vec->clock_ps) {
            config.clock_ps = entry->vec->clock_ps;
            config.pace = SIM_EVERY_CLOCK;
        }
    }
    return config;
}

static const sim_result *play(const trial *tried, const suite_entry *entry, uint64_t mutant) {
    static sim_result result;
    ((dut_setup *)tried->core->context)->settings[0] = mutant;
    sim_config config = configure(tried, entry);
    event_source *source = vector_case_open(entry->vec, &config);
    sim_run(&config, source, &result);
    source->close(source);
    if (result.status == SIM_ERROR)
        give_up(entry, "the vector did not run", result.error.text);
    if (result.status == SIM_FAILED && result.failure.in_model)
        give_up(entry, "the model fails the vector", result.failure.signal);
    return &result;
}

static void check_unmutated(const trial *tried, candidate *which) {
    if (which->trusted)
        return;
    const sim_result *result = play(tried, which->entry, UNMUTATED);
    if (result->status != SIM_PASSED)
        give_up(which->entry, "the unmutated netlist fails", result->failure.signal);
    which->trusted = true;
    if (tried->mode == SIM_EXACT)
        which->clocks = result->clocks + 1;
}

/* The most kills for the fewest clocks. */
static int likeliest_first(const void *left, const void *right) {
    const candidate *a = left, *b = right;
    uint64_t a_worth = (a->kills + 1) * b->clocks, b_worth = (b->kills + 1) * a->clocks;
    if (a_worth != b_worth)
        return a_worth > b_worth ? -1 : 1;
    return a->entry < b->entry ? -1 : a->entry > b->entry;
}

static const char *find_killer(trial *tried, uint64_t mutant) {
    qsort(tried->candidates, tried->count, sizeof(candidate), likeliest_first);
    for (candidate *next = tried->candidates; next < tried->candidates + tried->count; next++) {
        if (play(tried, next->entry, mutant)->status == SIM_FAILED) {
            check_unmutated(tried, next);
            next->kills++;
            return next->entry->name;
        }
    }
    return NULL;
}

static void judge_mutants(const dut_type *core, const suite *vectors, char **numbers) {
    size_t count = vectors->count;
    trial exact = {core, SIM_EXACT, xcalloc(count, sizeof(candidate)), count};
    trial conformance = {core, SIM_CONFORMANCE, xcalloc(count, sizeof(candidate)), count};
    /* Conformance mode is slower, so there a vector plays unmutated only when it first kills. */
    for (size_t i = 0; i < count; i++) {
        candidate *which = &exact.candidates[i];
        which->entry = &vectors->entries[i];
        check_unmutated(&exact, which);
        conformance.candidates[i] = (candidate){.entry = which->entry, .clocks = which->clocks};
    }
    for (; *numbers; numbers++) {
        uint64_t mutant = strtoull(*numbers, NULL, 10);
        const char *first = find_killer(&exact, mutant);
        /* What equals the model at every clock conforms too. */
        const char *second = first ? find_killer(&conformance, mutant) : NULL;
        printf("%s %s %s\n", *numbers, first ? first : "-", second ? second : "-");
        fflush(stdout);
    }
    free(exact.candidates);
    free(conformance.candidates);
}

int main(int argc, char **argv) {
    const lc75_chip *chip = argc > 4 ? lc75_chip_find(argv[1]) : NULL;
    if (!chip) {
        fprintf(stderr, "usage: %s CHIP NETLIST VECTORS MUTANT...\n", argv[0]);
        return EXIT_UNCHECKED;
    }
    suite vectors = {0};
    if (!suite_add(&vectors, argv[3], chip))
        return EXIT_UNCHECKED;
    suite_finish(&vectors);

    diag error;
    core_request request = {.chip = chip, .top = chip->name, .quiet = true};
    argument_add(&request.files, argv[2]);
    argument_add(&request.settings, "mutant=0");
    const dut_type *core = user_core_load(&request, &error);
    if (core) {
        judge_mutants(core, &vectors, argv + 4);
        user_core_free(core);
    }
    core_request_free(&request);
    suite_free(&vectors);
    return core ? EXIT_PASSED : diag_report(&error);
}
