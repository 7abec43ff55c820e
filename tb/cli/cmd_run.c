#include "cli/commands.h"
#include "cli/options.h"
#include "sweep/programme.h"

static const command_syntax syntax = {
    .name = "run",
    .operands = "[VECTOR|DIR ...]",
    .about = "Plays vectors through the golden model and a core, and compares the two. With no\n"
             "vector it plays the bundled suite, and with no --rtl it checks the bundled cores.\n"
             "It is the quick look after an edit; `lc75sim check` is the whole judgement.\n",
    .examples = "Examples:\n"
                "  lc75sim run\n"
                "  lc75sim run --chip lc75884 --rtl my_core.v --top my_core\n"
                "  lc75sim run --rtl my_core.v --map my_core.map tests/ extra.vec\n",
    .shared = OPTIONS_ALL,
};

static bool load_vectors(suite *vectors, const run_settings *settings) {
    const argument_list *paths = &settings->operands;
    bool loaded = paths->count > 0 || suite_add_bundled(vectors, settings->chip);
    for (size_t i = 0; i < paths->count; i++)
        loaded &= suite_add(vectors, paths->items[i], settings->chip);
    return loaded;
}

static bool gather(suite *vectors, run_settings *settings) {
    diag unknown_chip;
    bool chosen = batch_choose_chip(settings, &unknown_chip);
    if (chosen || settings->operands.count > 0) {
        if (!load_vectors(vectors, settings))
            return false;
        if (!chosen) /* the vectors may tell */
            chosen = (settings->chip = suite_chip(vectors)) != NULL;
    }
    if (!chosen)
        diag_report(&unknown_chip);
    suite_finish(vectors);
    return chosen;
}

/* With the bundled suite, a user's core gets the few sweeps that cost little. */
static int play(const suite *vectors, const run_settings *settings) {
    programme all = programme_of(vectors);
    sweep_request quick = {settings->chip, settings->seed, SWEEP_FULL_EFFORT, .quick = true};
    bool sweeps = core_requested(&settings->core) && !settings->operands.count;
    for (sweep_kind kind = 0; sweeps && kind < SWEEP_KINDS; kind++)
        programme_add_sweeps(&all, &quick, kind);
    batch cases = programme_batch(&all);
    cases.announce = NULL;
    cases.left_out = sweeps ? "long holds, loops and most sweeps: `lc75sim check` runs them\n" : "";
    int status = batch_run(&cases, settings);
    programme_free(&all);
    return status;
}

int cmd_run(int argc, char **argv) {
    run_settings settings;
    int status = options_parse(&syntax, argc, argv, &settings);
    if (status != OPTIONS_GO_ON)
        return status;
    suite vectors = {0};
    status = gather(&vectors, &settings) ? play(&vectors, &settings) : EXIT_UNCHECKED;
    suite_free(&vectors);
    return status;
}
