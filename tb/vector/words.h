/* One statement as a row of words, read from left to right. Letter case never matters. */
#ifndef VECTOR_WORDS_H
#define VECTOR_WORDS_H

#include "util/diag.h"
#include "util/units.h"

enum { WORDS_MAX_LINE = 8192 };

typedef struct {
    const char *path;
    unsigned line;
    diag *error;
    char text[WORDS_MAX_LINE + 1];
    const char *word[WORDS_MAX_LINE / 2 + 1];
    unsigned count, next;
} words;

/* How much of the line comes before its comment. */
size_t words_code_length(const char *line);
/* Splits at spaces, commas, semicolons and `=`. `length` is at most WORDS_MAX_LINE. */
void words_split(words *in, const char *code, size_t length);

static inline bool words_done(const words *in) { return in->next == in->count; }
/* Both give "" at the end. */
const char *words_peek(const words *in);
const char *words_take(words *in);
/* Takes the next word if it is this one. */
bool words_accept(words *in, const char *word);
bool words_at_digit(const words *in);

/* The rest return false on error, which they put at the statement's line. */
bool words_fail(words *in, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* "expected WHAT, found" the next word. */
bool words_expected(words *in, const char *what);
bool words_end(words *in);
bool words_number(words *in, const char *what, unsigned low, unsigned high, unsigned *out);
/* 0 or 1, also as low or high, off or on. */
bool words_level(words *in, bool *out);
bool words_span(words *in, span *out);
bool words_frequency(words *in, uint64_t *hz);

#endif
