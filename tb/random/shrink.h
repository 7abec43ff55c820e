/* Cuts a vector down for as long as it goes on failing. */
#ifndef RANDOM_SHRINK_H
#define RANDOM_SHRINK_H

typedef enum {
    SHRINK_KEEP,   /* it still fails */
    SHRINK_REJECT, /* it passes, fails in another way or is not a valid vector */
    SHRINK_STOP    /* rejected, and enough has been tried */
} shrink_verdict;

typedef shrink_verdict shrink_test(const char *candidate, void *context);

/* `text` is the statements after a vector's header, and fails at its `failed_line`, or 0 if that is
 * not known. Returns the last text that `test` kept, or a copy of `text`. The caller frees it. */
char *shrink_vector(const char *text, unsigned failed_line, shrink_test *test, void *context);

#endif
