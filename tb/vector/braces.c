#include "vector/braces.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_PARENTHESES = 16 };
/* The product of two such numbers still fits. */
#define MAX_MAGNITUDE 1000000000LL

typedef struct {
    words *in;
    const char *at;
    const variable *variables;
    unsigned count, depth;
} expression;

size_t braces_name_length(const char *text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length]) || text[length] == '_' ||
           (length && isdigit((unsigned char)text[length])))
        length++;
    return length;
}

static char peek(expression *self) {
    self->at += strspn(self->at, " \t");
    return *self->at;
}

static const variable *take_variable(expression *self) {
    size_t length = braces_name_length(self->at);
    for (unsigned i = self->count; i-- > 0;) {
        const char *name = self->variables[i].name;
        if (strlen(name) == length && !strncasecmp(name, self->at, length)) {
            self->at += length;
            return &self->variables[i];
        }
    }
    words_fail(self->in, "no loop around this line has a variable '%.*s'",
               (int)min_u64(length, VARIABLE_MAX_NAME), self->at);
    return NULL;
}

static bool in_range(expression *self, long long value) {
    return (value >= -MAX_MAGNITUDE && value <= MAX_MAGNITUDE) ||
           words_fail(self->in, "a number in {...} is beyond %lld", MAX_MAGNITUDE);
}

static bool malformed(expression *self) {
    return words_fail(self->in, "expected {variable} or arithmetic such as {4 * n - 3}");
}

static bool sum(expression *self, long long *value);

static bool operand(expression *self, long long *value) {
    char *end = NULL;
    if (peek(self) == '(') {
        self->at++;
        if (++self->depth > MAX_PARENTHESES)
            return words_fail(self->in, "more than %d parentheses are open", MAX_PARENTHESES);
        if (!sum(self, value))
            return false;
        self->depth--;
        return *self->at++ == ')' || malformed(self);
    }
    if (isdigit((unsigned char)*self->at)) {
        *value = strtoll(self->at, &end, 10);
        self->at = end;
        return in_range(self, *value);
    }
    if (!braces_name_length(self->at))
        return malformed(self);
    const variable *found = take_variable(self);
    if (!found)
        return false;
    *value = strtoll(found->value, &end, 10);
    return *end ? words_fail(self->in, "'%s' is not a number", found->name)
                : in_range(self, *value);
}

static bool product(expression *self, long long *value) {
    bool valid = operand(self, value);
    while (valid && peek(self) && strchr("*/%", *self->at)) {
        char sign = *self->at++;
        long long right = 0;
        if (!operand(self, &right))
            return false;
        if (sign != '*' && right == 0)
            return words_fail(self->in, "division by zero");
        *value = sign == '*' ? *value * right : sign == '/' ? *value / right : *value % right;
        valid = in_range(self, *value);
    }
    return valid;
}

static bool sum(expression *self, long long *value) {
    bool valid = product(self, value);
    while (valid && (peek(self) == '+' || *self->at == '-')) {
        char sign = *self->at++;
        long long right = 0;
        if (!product(self, &right))
            return false;
        *value += sign == '+' ? right : -right;
        valid = in_range(self, *value);
    }
    return valid;
}

/* From after a `{` to its `}`. A variable alone gives its text, which need not be a number. */
static bool evaluate(expression *self, char *text, size_t size) {
    peek(self);
    const char *after = self->at + braces_name_length(self->at);
    if (after > self->at && after[strspn(after, " \t")] == '}') {
        const variable *found = take_variable(self);
        if (!found)
            return false;
        snprintf(text, size, "%s", found->value);
    } else {
        long long value = 0;
        if (!sum(self, &value))
            return false;
        if (value < 0)
            return words_fail(self->in, "{...} gives %lld, and nothing here is negative", value);
        snprintf(text, size, "%lld", value);
    }
    return peek(self) == '}' || malformed(self);
}

bool braces_split(words *in, const char *code, size_t length, const variable *variables,
                  unsigned count) {
    char filled[WORDS_MAX_LINE + VARIABLE_MAX_VALUE + 1];
    size_t used = 0;
    expression self = {.in = in, .at = code, .variables = variables, .count = count};
    for (; self.at < code + length; self.at++) {
        if (*self.at == '{') {
            self.at++;
            if (!evaluate(&self, filled + used, sizeof filled - used))
                return false;
            used += strlen(filled + used);
        } else {
            filled[used++] = *self.at;
        }
        if (used > WORDS_MAX_LINE)
            return words_fail(in, "the line is longer than the limit of %d bytes", WORDS_MAX_LINE);
    }
    words_split(in, filled, used);
    return true;
}
