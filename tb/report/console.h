/* The verdicts on a terminal, or in a CI log. */
#ifndef REPORT_CONSOLE_H
#define REPORT_CONSOLE_H

#include "report/verdict.h"

/* A line for the case, and the details of a failure. */
void console_case(FILE *to, const verdict *one, bool quiet);
/* A failure that breaks the same rule as the one above it. */
void console_follower(FILE *to, const verdict *one, const verdict *above);
/* What was and was not checked. `report` is a path, or NULL. */
void console_summary(FILE *to, const summary *run, const char *report);
/* "N passed, N failed". */
void console_last_line(FILE *to, const summary *run);

#endif
