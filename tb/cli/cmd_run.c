#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "run/suite.h"
#include "run/vector_case.h"
#include "system/escape.h"
#include "system/paths.h"

static const command_syntax syntax = {
    .name = "run",
    .operands = "[VECTOR|DIR ...]",
    .about = "Plays vectors through the golden model and a core, and compares the two. With no\n"
             "vector it plays the bundled suite, and with no --rtl it checks the bundled cores.\n",
    .examples = "Examples:\n"
                "  lc75sim run\n"
                "  lc75sim run --chip lc75884 --rtl my_core.v --top my_core\n"
                "  lc75sim run --rtl my_core.v --map my_core.map tests/ extra.vec\n",
    .shared = OPTIONS_ALL,
};

static void describe(const batch *cases, uint64_t index, batch_case *out) {
    const suite_entry *entry = &((const suite *)cases->context)->entries[index];
    vector_case_header(out, entry->vec);
    out->file = entry->vec->path;
    out->is_vector = true;
    snprintf(out->name, sizeof out->name, "%s", entry->name);
    char *path = shell_quote(out->file);
    snprintf(out->repeat, sizeof out->repeat, "%s%s", *out->file == '-' ? "./" : "", path);
    free(path);
}

static event_source *open_case(const batch *cases, const batch_case *which,
                               const sim_config *config, diag *error) {
    (void)error;
    return vector_case_open(((const suite *)cases->context)->entries[which->index].vec, config);
}

/* The path from the working folder if it lies below that, which reads better in messages. */
static const char *shortened(const char *path) {
    char *here = getcwd(NULL, 0);
    size_t length = here ? strlen(here) : 0;
    bool below = here && strncmp(path, here, length) == 0 && path[length] == '/';
    free(here);
    return below ? path + length + 1 : path;
}

static bool load_bundled(suite *vectors, const lc75_chip *chip) {
    diag error;
    char *folder = paths_data("vectors", &error);
    if (!folder)
        diag_report(&error);
    bool loaded = folder && suite_add(vectors, shortened(folder), chip);
    free(folder);
    return loaded;
}

static bool load_vectors(suite *vectors, const run_settings *settings) {
    const argument_list *paths = &settings->operands;
    bool loaded = paths->count > 0 || load_bundled(vectors, settings->chip);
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

int cmd_run(int argc, char **argv) {
    run_settings settings;
    int status = options_parse(&syntax, argc, argv, &settings);
    if (status != OPTIONS_GO_ON)
        return status;
    suite vectors = {0};
    status = EXIT_UNCHECKED;
    if (gather(&vectors, &settings)) {
        batch cases = {.count = vectors.count,
                       .context = &vectors,
                       .activity = "Playing",
                       .describe = describe,
                       .open = open_case};
        status = batch_run(&cases, &settings);
    }
    suite_free(&vectors);
    return status;
}
