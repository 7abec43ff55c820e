#include "system/escape.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "util/base.h"
#include "util/diag.h"

#define REPLACEMENT "\xEF\xBF\xBD"

char *shell_quote(const char *word) {
    static const char safe[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                               "0123456789_-+=.,/:@%";
    if (*word && word[strspn(word, safe)] == '\0')
        return xstrdup(word);
    char *quoted = xcalloc(strlen(word) + 1, 4), *end = quoted;
    *end++ = '\'';
    for (; *word; word++) {
        if (*word == '\'')
            end = stpcpy(end, "'\\''");
        else
            *end++ = *word;
    }
    *end = '\'';
    return quoted;
}

/* The length of the printable UTF-8 character that starts `text`, or 0. */
static size_t printable_length(const char *text) {
    static const uint32_t least[] = {0, 0, 0xA0, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return (bytes[0] >= ' ' && bytes[0] != 0x7F) || bytes[0] == '\n' || bytes[0] == '\t';
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return 0;
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool reserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code >= least[length] && code <= 0x10FFFF && !reserved ? length : 0;
}

/* Writes one character, and returns where the next starts. */
static const char *put_character(FILE *to, const char *text) {
    size_t length = printable_length(text);
    if (length)
        fwrite(text, 1, length, to);
    else
        fputs(REPLACEMENT, to);
    return text + (length ? length : 1);
}

void put_xml(FILE *to, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text) {
        const char *found = strchr(special, *text);
        if (found) {
            fputs(entities[found - special], to);
            text++;
        } else {
            text = put_character(to, text);
        }
    }
}

void put_plain(FILE *to, const char *text) {
    while (*text)
        text = put_character(to, text);
}

FILE *text_stream(char **text, size_t *size) {
    FILE *stream = open_memstream(text, size);
    if (!stream) {
        perror("lc75sim: error");
        exit(EXIT_UNCHECKED);
    }
    return stream;
}
