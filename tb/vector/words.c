#include "vector/words.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

size_t words_code_length(const char *line) {
    size_t length = strcspn(line, "#");
    const char *slashes = memmem(line, length, "//", 2);
    return slashes ? (size_t)(slashes - line) : length;
}

/* What a word processor or a PDF leaves in pasted text. */
static const struct {
    const char *utf8;
    char plain;
} typography[] = {{"\xC2\xA0", ' '},     {"\xE2\x80\xAF", ' '}, {"\xE2\x80\x89", ' '},
                  {"\xE2\x80\x8B", ' '}, {"\xE3\x80\x80", ' '}, {"\xE2\x80\x93", '-'},
                  {"\xE2\x88\x92", '-'}};

/* Reads one character. Every separator reads as a space. */
static char next_character(const char **code, const char *end) {
    for (size_t i = 0; (unsigned char)**code >= 0x80 && i < COUNT_OF(typography); i++) {
        size_t length = strlen(typography[i].utf8);
        if (length <= (size_t)(end - *code) && !memcmp(*code, typography[i].utf8, length)) {
            *code += length;
            return typography[i].plain;
        }
    }
    char character = *(*code)++;
    if (isspace((unsigned char)character) || character == ',' || character == ';' ||
        character == '=')
        return ' ';
    /* Words are quoted in messages, which must not steer the terminal. */
    if (iscntrl((unsigned char)character))
        return '?';
    return character;
}

void words_split(words *in, const char *code, size_t length) {
    const char *end = code + length;
    char *out = in->text;
    bool gap = false;
    in->count = in->next = 0;
    while (code < end) {
        char character = next_character(&code, end);
        if (character == ' ') {
            gap = true;
            continue;
        }
        /* "D1 - D4" is one word, and "frame - 01" is three. */
        bool joined = in->count > 1 && strcmp(in->word[in->count - 1], "-") != 0 &&
                      (character == '-' || out[-1] == '-');
        if (in->count == 0 || (gap && !joined)) {
            out += in->count > 0;
            in->word[in->count++] = out;
        }
        gap = false;
        *out++ = character;
        *out = '\0';
    }
}

const char *words_peek(const words *in) { return words_done(in) ? "" : in->word[in->next]; }

const char *words_take(words *in) { return words_done(in) ? "" : in->word[in->next++]; }

bool words_accept(words *in, const char *word) {
    bool found = !strcasecmp(words_peek(in), word);
    in->next += found;
    return found;
}

bool words_at_digit(const words *in) { return isdigit((unsigned char)*words_peek(in)); }

bool words_fail(words *in, const char *format, ...) {
    char cause[512];
    va_list args;
    va_start(args, format);
    vsnprintf(cause, sizeof cause, format, args);
    va_end(args);
    return diag_set(in->error, in->path, in->line, "%s", cause);
}

bool words_expected(words *in, const char *what) {
    const char *word = words_peek(in);
    if (!*word)
        return words_fail(in, "expected %s, found the end of the line", what);
    int shown = (int)strnlen(word, 60);
    while ((word[shown] & 0xC0) == 0x80)
        shown++;
    return words_fail(in, "expected %s, found '%.*s%s'", what, shown, word,
                      word[shown] ? "..." : "");
}

bool words_end(words *in) { return words_done(in) || words_expected(in, "the end of the line"); }

bool words_number(words *in, const char *what, unsigned low, unsigned high, unsigned *out) {
    const char *word = words_peek(in);
    bool hex = !strncasecmp(word, "0x", 2);
    char *end = NULL;
    unsigned long long value = strtoull(word, &end, hex ? 16 : 10);
    if (!words_at_digit(in) || *end || value < low || value > high) {
        char wanted[128];
        snprintf(wanted, sizeof wanted, "%s from %u to %u", what, low, high);
        return words_expected(in, wanted);
    }
    *out = (unsigned)value;
    in->next++;
    return true;
}

bool words_level(words *in, bool *out) {
    *out = words_accept(in, "1") || words_accept(in, "high") || words_accept(in, "on");
    return *out || words_accept(in, "0") || words_accept(in, "low") || words_accept(in, "off") ||
           words_expected(in, "0 or 1 (low or high, off or on)");
}

/* A quantity's unit may be a word of its own, so `parse` gets two words before it gets one. */
static bool quantity(words *in, bool (*parse)(const char *, void *), void *out) {
    char two[128];
    if (in->next + 1 < in->count &&
        snprintf(two, sizeof two, "%s %s", in->word[in->next], in->word[in->next + 1]) <
            (int)sizeof two &&
        parse(two, out)) {
        in->next += 2;
        return true;
    }
    bool parsed = parse(words_peek(in), out);
    in->next += parsed;
    return parsed;
}

static bool parse_span(const char *text, void *out) { return units_parse_span(text, out); }

static bool parse_frequency(const char *text, void *out) {
    return units_parse_frequency(text, out);
}

bool words_span(words *in, span *out) {
    return quantity(in, parse_span, out) ||
           words_expected(in, "a time with its unit (T, ns, us, ms or s), such as 1.5ms");
}

bool words_frequency(words *in, uint64_t *hz) {
    return quantity(in, parse_frequency, hz) || words_expected(in, "a frequency such as 50kHz");
}
