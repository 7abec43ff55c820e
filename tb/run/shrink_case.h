/* Shrinks a generated vector against a core. */
#ifndef RUN_SHRINK_CASE_H
#define RUN_SHRINK_CASE_H

#include "sim/sim.h"

/* `text` opens with a title and its header, and failed under `config` as `failed` says. Returns a
 * short vector that breaks the same rule on the same kind of pin. The caller frees it. */
char *shrink_case(const char *text, const sim_config *config, const sim_result *failed);

#endif
