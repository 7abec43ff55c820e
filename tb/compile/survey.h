/* A user's design as it is now, and a key that changes whenever anything that it is built from
 * does. Verilator is asked only when the last answer no longer holds. */
#ifndef COMPILE_SURVEY_H
#define COMPILE_SURVEY_H

#include "compile/vhdl.h"
#include "design/design.h"

typedef struct {
    sources all; /* with proxies for any VHDL, and the values of parameters as Verilog */
    vhdl_simulation vhdl;
    design core;
    bool verilog_2005;
    cache_key options; /* of the options and the tool */
    cache_key key;     /* of those and the files */
} survey;

/* Call survey_free whatever it returns. */
bool survey_take(const core_request *request, survey *out, diag *error);
/* False if a file has changed since. */
bool survey_holds(const survey *taken, diag *error);
void survey_free(survey *taken);

#endif
