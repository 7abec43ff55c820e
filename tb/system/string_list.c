#include "system/string_list.h"

void strings_add_all(GPtrArray *list, const GPtrArray *more) {
    for (char **word = strv(more); *word; word++)
        strings_add(list, *word);
}

void strings_add_once(GPtrArray *list, const char *word) {
    if (!strings_has(list, word))
        strings_add(list, word);
}

void strings_split(GPtrArray *list, const char *text, const char *separators) {
    g_auto(GStrv) parts = g_strsplit_set(text, separators, -1);
    for (char **part = parts; *part; part++)
        if (**part)
            strings_add(list, *part);
}

size_t identifier_length(const char *text) {
    if (!g_ascii_isalpha(*text) && *text != '_')
        return 0;
    return strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_$");
}
