/* Running Verilator, GHDL and the C++ compiler. No shell is involved. */
#ifndef SYSTEM_TOOLS_H
#define SYSTEM_TOOLS_H

#include "system/string_list.h"
#include "util/diag.h"

typedef enum { TOOL_VERILATOR, TOOL_GHDL, TOOL_CXX } tool_id;

/* The start of a command: the tool that $VERILATOR, $GHDL or $CXX names, or the usual. Or NULL. */
GPtrArray *tool_command(tool_id tool, diag *error);

typedef struct {
    bool ok;
    char *output;   /* its standard output */
    char *messages; /* its standard error, or why it did not run */
} tool_result;

/* Runs it, with the words of `more` added, in `folder`, or here if that is NULL. */
tool_result tool_run(const GPtrArray *command, const char *more, const char *folder);
void tool_result_free(tool_result *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(tool_result, tool_result_free)

/* `first` has failed. Replaces it with `second` if that worked or has less to say. */
void tool_keep_better(tool_result *first, tool_result second);

/* Text that changes whenever the tool does: its command on one line, and then its --version.
 * NULL on error. */
const char *tool_identity(tool_id tool, diag *error);

#endif
