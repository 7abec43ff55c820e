#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "pinmap/starter_map.h"
#include "run/batch.h"
#include "system/owned.h"

static bool save(const char *path, const char *text, diag *error) {
    if (!path)
        return fputs(text, stdout) >= 0 || diag_set(error, NULL, 0, "cannot write the map");
    if (!owned_save(path, text, "# ", "", error))
        return false;
    printf("wrote %s: check its guesses%s%s\n", path,
           strstr(text, STARTER_DOUBTFUL) ? ", above all those marked " STARTER_DOUBTFUL : "",
           strstr(text, "TO DO") ? ", and settle each TO DO" : "");
    return true;
}

int cmd_map(int argc, char **argv) {
    const char *path = NULL;
    const option options[] = {
        {"out", "FILE",
         "write the map to this file, unless it holds something of yours (default: standard "
         "output)",
         option_text, (void *)&path},
    };
    const command_syntax syntax = {
        .name = "map",
        .about =
            "Writes a first pin map for a core whose ports are not the standard ones. It guesses\n"
            "from their names and widths, and marks what is doubtful or left for you to settle.\n",
        .examples = "  lc75sim map --chip lc75884 --rtl my_core.v --out my_core.map\n"
                    "  lc75sim run --chip lc75884 --rtl my_core.v --map my_core.map\n",
        .shared = OPTIONS_CORE,
        .options = options,
        .option_count = COUNT_OF(options),
    };
    run_settings settings;
    int status = options_parse(&syntax, argc, argv, &settings);
    if (status != OPTIONS_GO_ON)
        return status;

    diag error;
    char *text = NULL;
    if (!core_requested(&settings.core))
        diag_set(&error, NULL, 0, "map needs the core's sources, with --rtl or -f");
    else if (batch_choose_chip(&settings, &error))
        text = user_core_starter_map(&settings.core, &error);
    status = text && save(path, text, &error) ? EXIT_PASSED : diag_report(&error);
    free(text);
    return status;
}
