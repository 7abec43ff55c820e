#include "random/shrink.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "util/base.h"

typedef struct {
    char *text;
    shrink_test *test;
    void *context;
    bool stopped, improved;
} shrinker;

/* Takes over `candidate`. */
static bool try_text(shrinker *self, char *candidate) {
    shrink_verdict verdict = self->stopped ? SHRINK_STOP : self->test(candidate, self->context);
    self->stopped = verdict == SHRINK_STOP;
    if (verdict != SHRINK_KEEP) {
        free(candidate);
        return false;
    }
    free(self->text);
    self->text = candidate;
    self->improved = true;
    return true;
}

static char *spliced(const char *text, size_t from, size_t to, const char *instead) {
    return xasprintf("%.*s%s%s", (int)from, text, instead, text + to);
}

static bool try_splice(shrinker *self, size_t from, size_t to, const char *instead) {
    return try_text(self, spliced(self->text, from, to, instead));
}

static size_t skip_lines(const char *text, size_t at, size_t count) {
    for (; count > 0 && text[at]; count--) {
        at += strcspn(text + at, "\n");
        at += text[at] != '\0';
    }
    return at;
}

/* Runs of `size` lines. Short runs overlap, so that neighbours which need each other go together.
 */
static void drop_lines(shrinker *self, size_t size) {
    for (size_t at = 0; self->text[at];)
        if (!try_splice(self, at, skip_lines(self->text, at, size), ""))
            at = skip_lines(self->text, at, size > 2 ? size : 1);
}

/* A blank line opens a scene, which seldom needs more than a few of those before it. */
static void drop_scenes(shrinker *self) {
    for (size_t keep = 1;; keep *= 2) {
        size_t at = strlen(self->text);
        for (size_t found = 0; at > 0 && found < keep; at--)
            found += self->text[at - 1] == '\n' && self->text[at] == '\n';
        if (at == 0 || try_splice(self, 0, at + 1, ""))
            return;
    }
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

/* A pause cannot go without its `resume`. */
static void drop_pauses(shrinker *self) {
    const char *pause = NULL;
    for (size_t at = 0; (pause = strstr(self->text + at, " pause")); at++) {
        const char *resume = strstr(pause, "\nresume\n");
        at = (size_t)(pause - self->text);
        if (!resume)
            return;
        size_t from = (size_t)(resume - self->text), length = strcspn(pause, "\n");
        char *unpaired = spliced(self->text, from, from + strlen("\nresume"), "");
        try_text(self, spliced(unpaired, at, at + length, ""));
        free(unpaired);
    }
}

static size_t word_end(const char *text, size_t space) {
    return space + 1 + strcspn(text + space + 1, " \n");
}

static bool has_options(const char *line) {
    return !strncmp(line, "write ", 6) || !strncmp(line, "bus ", 4) || !strncmp(line, "keys ", 5);
}

/* A word, or an option with its value. */
static void drop_words(shrinker *self, size_t line) {
    for (size_t at = line + strcspn(self->text + line, " \n"); self->text[at] == ' ';) {
        size_t one = word_end(self->text, at);
        size_t two = self->text[one] == ' ' ? word_end(self->text, one) : one;
        if (!try_splice(self, at, one, "") && (two == one || !try_splice(self, at, two, "")))
            at = one;
    }
}

/* Clears as many as it can of the bits from `from` to `to`, by halves. */
static void clear_bits(shrinker *self, size_t from, size_t to) {
    if (self->stopped || !memchr(self->text + from, '1', to - from))
        return;
    char *candidate = xstrdup(self->text);
    memset(candidate + from, '0', to - from);
    if (try_text(self, candidate) || to - from == 1)
        return;
    clear_bits(self, from, (from + to) / 2);
    clear_bits(self, (from + to) / 2, to);
}

/* "D1-D4=0010" reads better as "D3=1". */
static bool name_single_bit(shrinker *self, size_t word, size_t bits, size_t end) {
    const char *one = memchr(self->text + bits, '1', end - bits);
    if (!one || memrchr(self->text + bits, '1', end - bits) != one || self->text[word] != 'D')
        return false;
    size_t first = strtoul(self->text + word + 1, NULL, 10);
    char *name = xasprintf("D%zu=1", first + (size_t)(one - (self->text + bits)));
    bool kept = try_splice(self, word, end, name);
    free(name);
    return kept;
}

static void simplify_data(shrinker *self, size_t line) {
    size_t at = line + strcspn(self->text + line, " \n");
    for (; self->text[at] == ' '; at = word_end(self->text, at)) {
        size_t end = word_end(self->text, at), bits = at + 1 + strcspn(self->text + at + 1, "= \n");
        if (self->text[at + 1] != 'D' || !isdigit((unsigned char)self->text[at + 2]) ||
            ++bits + 1 >= end || try_splice(self, bits, end, "0"))
            continue;
        clear_bits(self, bits, end);
        if (!name_single_bit(self, at + 1, bits, end) &&
            !memchr(self->text + bits, '0', end - bits))
            try_splice(self, bits, end, "1");
    }
}

static void shorten_wait(shrinker *self, size_t line) {
    size_t from = line + strlen("wait ");
    for (bool kept = true; kept;) {
        char *end = NULL;
        unsigned long count = strtoul(self->text + from, &end, 10);
        if (count < 2 || *end == '.')
            return;
        char *half = xasprintf("%lu", count / 2);
        kept = try_splice(self, from, (size_t)(end - self->text), half);
        free(half);
    }
}

/* The T of a line that is "wait NT", or 0. */
static unsigned long whole_ticks(const char *line) {
    char *end = NULL;
    unsigned long count = strncmp(line, "wait ", 5) ? 0 : strtoul(line + 5, &end, 10);
    return count && !strncmp(end, "T\n", 2) ? count : 0;
}

/* Where only the phase matters, no wait can go, but each can join the next. */
static void merge_waits(shrinker *self) {
    for (size_t at = 0; self->text[at];) {
        size_t after = skip_lines(self->text, at, 1), next = after;
        unsigned long ticks = whole_ticks(self->text + at);
        while (ticks && self->text[next] && !whole_ticks(self->text + next))
            next = skip_lines(self->text, next, 1);
        if (!ticks || !self->text[next]) {
            at = after;
            continue;
        }
        char *merged = xasprintf("%.*swait %luT\n", (int)(next - after), self->text + after,
                                 ticks + whole_ticks(self->text + next));
        if (!try_splice(self, at, skip_lines(self->text, next, 1), merged))
            at = after;
        free(merged);
    }
}

static void simplify_lines(shrinker *self) {
    for (size_t at = 0; self->text[at]; at = skip_lines(self->text, at, 1)) {
        if (has_options(self->text + at)) {
            drop_words(self, at);
            simplify_data(self, at);
        } else if (!strncmp(self->text + at, "wait ", 5)) {
            shorten_wait(self, at);
        }
    }
}

/* From `at` on, or where that leaves a loop or a transfer open, from the next scene. */
static void drop_tail(shrinker *self, size_t at) {
    const char *scene = strstr(self->text + at - 1, "\n\n");
    size_t end = strlen(self->text), next = scene ? (size_t)(scene + 1 - self->text) : end;
    if (!try_splice(self, at, end, "") && next < end)
        try_splice(self, next, end, "");
}

/* A loop that is needed only once reads better without its two lines. */
static void drop_loops(shrinker *self) {
    const char *loop = strstr(self->text, "\nloop\n"), *end = loop ? strstr(loop, "\nend\n") : NULL;
    if (!end)
        return;
    size_t from = (size_t)(loop - self->text), to = (size_t)(end - self->text);
    char *open = spliced(self->text, to, to + strlen("\nend"), "");
    try_text(self, spliced(open, from, from + strlen("\nloop"), ""));
    free(open);
}

char *shrink_vector(const char *text, unsigned failed_line, shrink_test *test, void *context) {
    shrinker self = {.text = xstrdup(text), .test = test, .context = context};
    if (failed_line)
        drop_tail(&self, skip_lines(text, 0, failed_line));
    drop_scenes(&self);
    size_t size = 16;
    while (2 * size < count_lines(self.text))
        size *= 2;
    for (; size > 2; size /= 2)
        drop_lines(&self, size);
    do {
        self.improved = false;
        merge_waits(&self);
        drop_lines(&self, 2);
        drop_lines(&self, 1);
        drop_pauses(&self);
        drop_loops(&self);
        simplify_lines(&self);
    } while (self.improved && !self.stopped);
    return self.text;
}
