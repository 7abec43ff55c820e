/* Has Verilator read our corrections of the user's Verilog, under the files' own names and lines. */
#ifndef COMPILE_REWRITE_H
#define COMPILE_REWRITE_H

#include <glib.h>

#include "util/diag.h"

/* `files` are all that the design reads. If any needs correcting, this adds to `command`, which must
 * run in `folder`. */
bool rewrite_sources(const GPtrArray *files, const char *folder, GPtrArray *command, diag *error);

#endif
