/* JUnit XML: a <testsuite> for each chip, and a <testcase> for each case. */
#ifndef REPORT_JUNIT_H
#define REPORT_JUNIT_H

#include "report/verdict.h"

void junit_case(FILE *to, const verdict *one);
/* `cases` holds what junit_case wrote for this group. */
void junit_suite(FILE *to, const summary *run, unsigned group, FILE *cases);

#endif
