/* Users' text, kept as text wherever it is written. */
#ifndef SYSTEM_ESCAPE_H
#define SYSTEM_ESCAPE_H

#include <stdio.h>

/* One word for a POSIX shell, quoted only if it needs it. The caller frees it. */
char *shell_quote(const char *word);

/* For XML and HTML, in content or a quoted attribute. What XML cannot hold becomes U+FFFD. */
void put_xml(FILE *to, const char *text);

/* For a terminal: control characters other than newline and tab, and bad UTF-8, become U+FFFD. */
void put_plain(FILE *to, const char *text);

/* Like open_memstream, but it exits with status 2 when memory runs out. */
FILE *text_stream(char **text, size_t *size);

#endif
