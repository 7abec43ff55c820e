/* A list of strings that owns them. It ends with NULL, so it can be a program's arguments. */
#ifndef SYSTEM_STRING_LIST_H
#define SYSTEM_STRING_LIST_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char **items;
    size_t count;
} string_list;

void strings_add(string_list *list, const char *word);
void strings_addf(string_list *list, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Adds each part of `text` that lies between `separators`. */
void strings_split(string_list *list, const char *text, const char *separators);
void strings_add_all(string_list *list, const string_list *more);
/* Adds the word unless it is there already. */
void strings_add_once(string_list *list, const char *word);
bool strings_has(const string_list *list, const char *word);
/* The caller frees the result. */
char *strings_join(const string_list *list, const char *separator);
void strings_free(string_list *list);

bool starts_with(const char *text, const char *start);
/* In any letter case. */
bool ends_with(const char *text, const char *end);
/* The length of the Verilog identifier that `text` starts with, or 0. */
size_t identifier_length(const char *text);

#endif
