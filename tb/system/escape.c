#include "system/escape.h"

#include <glib.h>

#include "util/diag.h"

#define REPLACEMENT "\xEF\xBF\xBD"

char *shell_quote(const char *word) {
    size_t safe = strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+=.,/:@%");
    return safe && !word[safe] ? g_strdup(word) : g_shell_quote(word);
}

/* Writes one character, and returns where the next starts. */
static const char *put_character(FILE *to, const char *text) {
    gunichar code = g_utf8_get_char_validated(text, -1);
    if (!g_unichar_validate(code) || code == 0xFFFE || code == 0xFFFF ||
        (g_unichar_iscntrl(code) && code != '\n' && code != '\t')) {
        fputs(REPLACEMENT, to);
        return text + 1;
    }
    size_t length = (size_t)g_unichar_to_utf8(code, NULL);
    fwrite(text, 1, length, to);
    return text + length;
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
