/* What GLib lacks for lists of strings. A list is a GPtrArray that owns them and ends with NULL. */
#ifndef SYSTEM_STRING_LIST_H
#define SYSTEM_STRING_LIST_H

#include <glib.h>
#include <stdbool.h>

static inline GPtrArray *strings_new(void) {
    return g_ptr_array_new_null_terminated(1, g_free, TRUE);
}

static inline char **strv(const GPtrArray *list) { return (char **)list->pdata; }

static inline bool strings_has(const GPtrArray *list, const char *word) {
    return g_strv_contains((const char *const *)list->pdata, word);
}

#define strings_add(list, word) g_ptr_array_add(list, g_strdup(word))
#define strings_addf(list, ...) g_ptr_array_add(list, g_strdup_printf(__VA_ARGS__))

void strings_add_all(GPtrArray *list, const GPtrArray *more);
void strings_add_once(GPtrArray *list, const char *word);
/* Adds each part of `text` that lies between `separators`. */
void strings_split(GPtrArray *list, const char *text, const char *separators);

/* The length of the Verilog identifier that `text` starts with, or 0. */
size_t identifier_length(const char *text);

#endif
