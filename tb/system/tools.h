/* Running Verilator, GHDL and the C++ compiler. No shell is involved. */
#ifndef SYSTEM_TOOLS_H
#define SYSTEM_TOOLS_H

#include "system/string_list.h"
#include "util/diag.h"

typedef enum { TOOL_VERILATOR, TOOL_GHDL, TOOL_CXX } tool_id;

/* Starts an empty `command` with the tool that $VERILATOR, $GHDL or $CXX names, or the usual. */
bool tool_command(tool_id tool, string_list *command, diag *error);

typedef struct {
    bool ok;
    char *output;   /* its standard output */
    char *messages; /* its standard error, or why it did not run */
} tool_result;

/* Runs it in `folder`, or here if that is NULL. */
tool_result tool_run(const string_list *command, const char *folder);
void tool_result_free(tool_result *result);

/* `first` has failed. Replaces it with `second` if that worked or has less to say; frees the other.
 */
void tool_keep_better(tool_result *first, tool_result *second);

/* Text that changes whenever the tool does, to be freed, or NULL. */
char *tool_identity(tool_id tool, diag *error);

#endif
