/* The {...} in a line: a loop's variable, or whole-number arithmetic on variables. */
#ifndef VECTOR_BRACES_H
#define VECTOR_BRACES_H

#include "vector/words.h"

enum { VARIABLE_MAX_NAME = 31, VARIABLE_MAX_VALUE = 127 };

typedef struct {
    char name[VARIABLE_MAX_NAME + 1]; /* empty for a loop that has none */
    char value[VARIABLE_MAX_VALUE + 1];
} variable;

/* Fills in the braces in `code`, and splits the result into `in`. Returns false on error. */
bool braces_split(words *in, const char *code, size_t length, const variable *variables,
                  unsigned count);

/* The length of the variable name that `text` starts with, or 0. */
size_t braces_name_length(const char *text);

#endif
