#include "compile/z_literal.h"

#include <string.h>

static bool is_z(char digit) { return g_ascii_tolower(digit) == 'z' || digit == '?'; }

bool is_z_literal(const token *word) {
    bool number = word->length && (g_ascii_isdigit(*word->text) || *word->text == '\'');
    const char *tick = number ? memchr(word->text, '\'', word->length) : NULL;
    for (const char *at = tick; at && at < word->text + word->length; at++)
        if (is_z(*at))
            return true;
    return false;
}

void put_z_literal(GString *to, const token *word, bool level) {
    const char *at = strchr(word->text, '\'') + 1, *end = word->text + word->length;
    size_t size = g_ascii_strtoull(word->text, NULL, 10);
    at += g_ascii_tolower(*at) == 's';
    int base = is_z(*at) ? 'b' : g_ascii_tolower(*at++);
    g_autoptr(GString) bits = g_string_new("");
    bool extends = false;
    for (; at < end; at++) {
        if (*at == '_' || g_ascii_isspace(*at))
            continue;
        extends |= !bits->len && is_z(*at);
        int value = is_z(*at) ? -level : MAX(g_ascii_xdigit_value(*at), 0);
        for (unsigned bit = base == 'h' ? 4 : base == 'o' ? 3 : 1; bit-- > 0;)
            g_string_append_c(bits, (unsigned)value >> bit & 1 ? '1' : '0');
    }
    if (size && bits->len > size)
        g_string_erase(bits, 0, (gssize)(bits->len - size));
    /* Ones on the left come from inverting, which fills any width that an unsized number gets. */
    bool ones = extends && level;
    for (char *bit = bits->str; ones && *bit; bit++)
        *bit ^= 1;
    g_string_append_printf(to,
                           !ones  ? "%zu'b%s "
                           : size ? "{~%zu'b%s} "
                                  : "(~%zu'b%s) ",
                           size ? size : bits->len, bits->str);
}
