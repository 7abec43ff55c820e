#include "compile/patterns.h"

static GRegex *compile(const char *pattern) {
    return g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
}

static GStrv groups_of(const GMatchInfo *match) {
    int count = g_regex_get_capture_count(g_match_info_get_regex(match)) + 1;
    GStrv groups = g_new0(char *, (size_t)count + 1);
    for (int i = 0; i < count; i++)
        groups[i] =
            i < g_match_info_get_match_count(match) ? g_match_info_fetch(match, i) : g_strdup("");
    return groups;
}

GStrv pattern_find(const char *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    g_autofree char *pattern = g_strdup_vprintf(format, args);
    va_end(args);
    g_autoptr(GRegex) regex = compile(pattern);
    g_autoptr(GMatchInfo) match = NULL;
    return regex && g_regex_match(regex, text, 0, &match) ? groups_of(match) : NULL;
}

GPtrArray *pattern_find_all(const char *text, const char *pattern) {
    GPtrArray *all = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_autoptr(GRegex) regex = compile(pattern);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        g_ptr_array_add(all, groups_of(match));
    return all;
}

char *pattern_replace(const char *text, const char *pattern, const char *replacement) {
    g_autoptr(GRegex) regex = compile(pattern);
    char *replaced = g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
    return replaced ? replaced : g_strdup(text);
}
