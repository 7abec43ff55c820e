/* A user's core as a shared object in the cache. It carries its own Verilator runtime, since the
 * user's Verilator need not be the one that built this program. */
#ifndef COMPILE_COMPILE_H
#define COMPILE_COMPILE_H

#include "compile/survey.h"

/* The one function that the object exports, a dut_create. */
#define COMPILE_ENTRY "dut_create_user"

/* Returns its path, to be freed, or NULL. */
char *compile_core(const core_request *request, const survey *taken, const char *wrapper,
                   diag *error);

#endif
