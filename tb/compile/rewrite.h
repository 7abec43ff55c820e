/* Has Verilator read our corrections of the user's Verilog, under the files' own names and lines.
 * If any file needs one, these add to `command`, which must run in the folder given. */
#ifndef COMPILE_REWRITE_H
#define COMPILE_REWRITE_H

#include "compile/aliases.h"
#include "compile/sources.h"
#include "design/design.h"

/* Before the ports are listed. */
bool rewrite_for_ports(const sources *all, const char *folder, GPtrArray *command, diag *error);
/* Sets core->makes_clock. */
bool rewrite_find_clock(design *core, diag *error);
/* `command` is complete, but for what says to write C++. */
bool rewrite_for_model(const design *core, aliases *links, GPtrArray *command, diag *error);

/* If the design has an unpacked struct, this is "FILE:LINE" of the first, to be freed. */
char *rewrite_unpacked_struct(const design *core);

#endif
