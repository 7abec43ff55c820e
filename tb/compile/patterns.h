/* Regular expressions over sources in any encoding. Letter case is ignored, and "." is any byte. */
#ifndef COMPILE_PATTERNS_H
#define COMPILE_PATTERNS_H

#include "system/string_list.h"

/* The groups of the first match, from the whole match on, or NULL. One that took no part is "". */
GStrv pattern_find(const char *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The same for every match. */
GPtrArray *pattern_find_all(const char *text, const char *pattern);
char *pattern_replace(const char *text, const char *pattern, const char *replacement);

#endif
