/* A user's core: its sources are built, or found in the cache, and loaded as a dut_type. */
#ifndef COMPILE_USER_CORE_H
#define COMPILE_USER_CORE_H

#include "compile/request.h"
#include "dut/dut.h"
#include "util/diag.h"

/* Returns NULL on error, after copying a tool's own messages to stderr. Call it before forking
 * workers. It runs none of the core's code: `create` does, and whatever the core prints goes to
 * stderr. */
const dut_type *user_core_load(const core_request *request, diag *error);
void user_core_free(const dut_type *core);

/* From now on, each core of a coverage build adds its counts to a Verilator coverage file in
 * `folder` (one for each process, named *.dat) when it is destroyed. NULL stops that. */
void user_core_cover_into(const dut_type *core, const char *folder);

/* From now on, each core of a traced build writes to these open files of this process: its
 * trace_box, and GHDL's waveform. -1 stops that. */
void user_core_trace_into(const dut_type *core, int box, int ghdl_wave);
bool user_core_has_vhdl(const dut_type *core);
/* Its Verilog sources, ending with NULL. */
const char *const *user_core_files(const dut_type *core);

/* The checks that cannot be made for lack of a port, as sentences that end with NULL, such as
 * "key reads and requests: the core has no DO". Empty for a bundled core. */
const char *const *dut_unchecked(const dut_type *core);

/* The text of a starter pin map, to be freed, or NULL on error. */
char *user_core_starter_map(const core_request *request, diag *error);

#endif
