/* The table of options that the commands share. */
#ifndef CLI_SHARED_OPTIONS_H
#define CLI_SHARED_OPTIONS_H

#include "cli/option_values.h"

enum { SHARED_OPTIONS_MAX = 48 };

typedef struct {
    option option;
    const char *heading; /* in the help */
    bool repeats;        /* it bears on a verdict, so a command that repeats a case carries it */
} option_row;

/* Sets the defaults, and fills `rows` with the options of these groups. Returns how many. */
size_t shared_options(unsigned groups, run_settings *settings, option_row *rows);

/* Refuses options that contradict each other, and completes settings->core. */
bool shared_options_finish(run_settings *settings, diag *error);

#endif
