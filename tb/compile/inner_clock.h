/* A clock that a core makes for itself: with a vendor's oscillator, whose model reads the bench's
 * clock, or with `always #DELAY x = ~x`, which is made to. */
#ifndef COMPILE_INNER_CLOCK_H
#define COMPILE_INNER_CLOCK_H

#include "compile/verilog_text.h"
#include "util/diag.h"

bool inner_clock_connect(const GPtrArray *files, const char *top, bool *found, diag *error);

#endif
