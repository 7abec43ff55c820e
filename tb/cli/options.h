/* The command line: the options that the commands share, and a command's own. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/option_values.h"

typedef struct {
    const char *name;     /* "random" */
    const char *operands; /* "[VECTOR|DIR ...]", or NULL if it takes none */
    const char *about;    /* printed as it is, before the options */
    const char *examples; /* printed as it is, after them; or NULL */
    unsigned shared;      /* OPTIONS_* */
    const option *options;
    size_t option_count;
} command_syntax;

enum { OPTIONS_GO_ON = -1 };

/* Fills `settings` and the command's own targets; argv[0] is the command's name. Returns
 * OPTIONS_GO_ON, or the exit status once it has printed the help or an error. With OPTIONS_CHECK it
 * also clears the last run's results from --out, so the command may give up at any later point. */
int options_parse(const command_syntax *syntax, int argc, char **argv, run_settings *settings);

#endif
