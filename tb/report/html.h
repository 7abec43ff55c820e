/* The HTML report: one page, which needs no other file. It is written in pieces, so that
 * its cases need not be kept in memory. */
#ifndef REPORT_HTML_H
#define REPORT_HTML_H

#include "report/verdict.h"

/* Call these after summary_add, which tells them when the page is full. */
void report_row(FILE *rows, const summary *run, const verdict *one);
void report_failure(FILE *failures, const summary *run, const verdict *one);

/* Everything after the doctype. `rows` has a stream for each group that has cases. */
void report_page(FILE *to, const summary *run, FILE *failures, FILE *const rows[VERDICT_GROUPS]);

#endif
