#include "system/string_list.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/base.h"

static void append(string_list *list, char *word) {
    list->items = xrealloc(list->items, list->count + 2, sizeof word);
    list->items[list->count++] = word;
    list->items[list->count] = NULL;
}

void strings_add(string_list *list, const char *word) { append(list, xstrdup(word)); }

void strings_addf(string_list *list, const char *format, ...) {
    va_list args;
    va_start(args, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, args) + 1;
    va_end(args);
    char *word = xcalloc(size, 1);
    va_start(args, format);
    vsnprintf(word, size, format, args);
    va_end(args);
    append(list, word);
}

void strings_split(string_list *list, const char *text, const char *separators) {
    while (*(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        strings_addf(list, "%.*s", (int)length, text);
        text += length;
    }
}

void strings_add_all(string_list *list, const string_list *more) {
    for (size_t i = 0; i < more->count; i++)
        strings_add(list, more->items[i]);
}

bool strings_has(const string_list *list, const char *word) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], word) == 0)
            return true;
    return false;
}

void strings_add_once(string_list *list, const char *word) {
    if (!strings_has(list, word))
        strings_add(list, word);
}

char *strings_join(const string_list *list, const char *separator) {
    size_t size = 1;
    for (size_t i = 0; i < list->count; i++)
        size += strlen(list->items[i]) + strlen(separator);
    char *text = xcalloc(size, 1), *end = text;
    for (size_t i = 0; i < list->count; i++)
        end = stpcpy(stpcpy(end, i ? separator : ""), list->items[i]);
    return text;
}

void strings_free(string_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (string_list){0};
}

bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

bool ends_with(const char *text, const char *end) {
    size_t length = strlen(text), wanted = strlen(end);
    return length >= wanted && strcasecmp(text + length - wanted, end) == 0;
}

size_t identifier_length(const char *text) {
    if (!isalpha((unsigned char)*text) && *text != '_')
        return 0;
    size_t length = 1;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '$')
        length++;
    return length;
}
