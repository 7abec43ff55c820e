#include "compile/patterns.h"
#include "compile/sources.h"

#define DIGITS "[0-9][0-9_]*"

static bool is(const char *pattern, const char *text) {
    g_auto(GStrv) found = pattern_find(text, "^(%s)\\z", pattern);
    return found != NULL;
}

/* Verilator reads C's forms of number first, and then Verilog's. */
char *parameter_value(const char *text) {
    if (is("[-+]?0[0-7]+|[-+]?0x[0-9a-f]{1,8}|\\+[0-9]+", text))
        return g_strdup_printf("32'sh%x", (unsigned)g_ascii_strtoll(text, NULL, 0));
    if (is("0x[0-9a-f]+", text))
        return g_strdup_printf("%zu'h%s", 4 * strlen(text + 2), text + 2);
    if (is("-?(" DIGITS "|(" DIGITS ")?'s?[bodh][0-9a-f_xz?]+|'[01xz])", text))
        return g_strdup(text);
    if (is("[-+]?((" DIGITS "\\.?[0-9_]*|\\." DIGITS
           ")(e[-+]?[0-9]+)?|0x[0-9a-f.]+(p[-+]?[0-9]+)?)",
           text)) {
        g_autoptr(GString) digits = g_string_new(text);
        g_string_replace(digits, "_", "", 0);
        return g_strdup_printf("%.17e", g_ascii_strtod(digits->str, NULL));
    }
    g_autofree char *bare =
        is("\".*\"", text) ? g_strndup(text + 1, strlen(text) - 2) : g_strdup(text);
    g_autofree char *escaped = g_strescape(bare, NULL);
    return g_strdup_printf("\"%s\"", escaped);
}
