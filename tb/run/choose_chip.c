/* Which chip a user's core is, when --chip does not say. */
#include <string.h>

#include "run/batch.h"
#include "types/chip_names.h"
#include "util/text.h"

enum { MAX_MAP_LINE = 65536 };

/* A map that cannot be read names no chip here; loading it later gives the error. */
static const lc75_chip *chip_in_map(const char *path) {
    diag ignored;
    text_reader *reader = text_open(path, MAX_MAP_LINE, &ignored);
    const lc75_chip *chip = NULL;
    for (char *line; reader && !chip && text_next(reader, &line, &ignored) > 0;) {
        const char *keyword = strtok_r(line, " \t", &line);
        const char *name = keyword ? strtok_r(NULL, " \t#/", &line) : NULL;
        if (name && strcasecmp(keyword, "chip") == 0)
            chip = lc75_chip_find(name);
    }
    if (reader)
        text_close(reader);
    return chip;
}

/* A bit for each chip whose number is in the name. */
static unsigned chips_in_name(const char *name) {
    unsigned chips = 0;
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        if (strstr(basename(name), lc75_chip_get(id)->name + strlen("lc")))
            chips |= 1U << id;
    return chips;
}

static unsigned chips_in_names(const argument_list *names) {
    unsigned chips = 0;
    for (size_t i = 0; i < names->count; i++)
        chips |= chips_in_name(names->items[i]);
    return chips;
}

static const lc75_chip *guess_chip(const core_request *core) {
    unsigned chips = core->top ? chips_in_name(core->top) : 0;
    if (!chips)
        chips = chips_in_names(&core->files) | chips_in_names(&core->lists);
    bool only_one = chips && !(chips & (chips - 1));
    return only_one ? lc75_chip_get((lc75_id)__builtin_ctz(chips)) : NULL;
}

bool batch_choose_chip(run_settings *settings, diag *error) {
    core_request *core = &settings->core;
    if (!settings->chip && core_requested(core) && core->map)
        settings->chip = chip_in_map(core->map);
    if (!settings->chip && core_requested(core)) {
        settings->chip = guess_chip(core);
        if (!settings->chip)
            return diag_set(error, NULL, 0, "which chip is this core? Add --chip and %s",
                            chip_names().text);
        if (!settings->quiet)
            fprintf(stderr, "lc75sim: taking the core for an %s by its name; --chip overrides it\n",
                    settings->chip->part);
    }
    core->chip = settings->chip;
    return true;
}
