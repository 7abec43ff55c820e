/* Random traffic as the cases of a batch. */
#ifndef RUN_RANDOM_CASES_H
#define RUN_RANDOM_CASES_H

#include "run/cases.h"

/* A case depends on these and on nothing else. */
typedef struct {
    const lc75_chip *chip;
    uint64_t seed, number;
} random_id;

void random_case_describe(random_id id, batch_case *out);
/* The caller frees the text. */
char *random_case_text(random_id id);

#endif
