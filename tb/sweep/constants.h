/* The numbers in a core's sources. A bug that needs one particular wide value has it written there,
 * and no sweep or random case would come upon it otherwise. */
#ifndef SWEEP_CONSTANTS_H
#define SWEEP_CONSTANTS_H

#include <glib.h>

#include "compile/request.h"

/* Adds each sized literal of Verilog or VHDL to `found`, an array of sweep_constant, unless the
 * other sweeps have it already. */
void constants_in_text(const char *text, GArray *found);

/* The same for the first few in the core's files. One that cannot be read is left to the build. */
GArray *constants_of_core(const core_request *core);

#endif
