/* Arguments as typed. The list owns its array, but not the strings. */
#ifndef UTIL_ARGUMENTS_H
#define UTIL_ARGUMENTS_H

#include "util/base.h"

typedef struct {
    const char **items;
    size_t count;
} argument_list;

static inline void argument_add(argument_list *list, const char *item) {
    list->items = (const char **)xrealloc((void *)list->items, list->count + 1, sizeof item);
    list->items[list->count++] = item;
}

#endif
