/* What follows from a case's name. */
#ifndef RUN_CASE_NAME_H
#define RUN_CASE_NAME_H

#include "lc75.h"

/* Its files' name without an extension: "lc75884-bounce". It needs no quoting. To be freed. */
char *name_stem(const lc75_chip *chip, const char *name);

/* Its seed. Folders in the name do not count, so the case runs the same alone as among others. */
uint32_t name_seed(uint64_t run_seed, const char *name);
/* The --seed that gives this name that seed. */
uint32_t name_run_seed(uint32_t seed, const char *name);

#endif
