#include "run/case_name.h"

#include <ctype.h>
#include <string.h>

#include "util/base.h"
#include "util/rng.h"

enum { MAX_STEM = 200 };

char *name_stem(const lc75_chip *chip, const char *name) {
    const char *prefix = chip ? chip->name : "bus";
    size_t length = strlen(prefix);
    if (strncmp(name, prefix, length) == 0 && name[length] && strchr("-/", name[length]))
        name += length + 1;
    char *stem = xasprintf("%s-%.*s", prefix, MAX_STEM, name);
    for (char *at = stem; *at; at++)
        if (!isalnum((unsigned char)*at) && !strchr("-_.", *at))
            *at = *at == '/' ? '-' : '_';
    return stem;
}

uint32_t name_seed(uint64_t run_seed, const char *name) {
    return (uint32_t)(run_seed + rng_seed_for(run_seed >> 32, basename(name)));
}

uint32_t name_run_seed(uint32_t seed, const char *name) { return seed - name_seed(0, name); }
