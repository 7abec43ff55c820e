#include "wave/signals.h"

#include <string.h>

/* An identifier has one of these characters, or three or more: two are for the pins. */
enum { ID_FIRST = '%', ID_CHARACTERS = '~' - ID_FIRST + 1 };

static void free_name(void *item) {
    signal_name *name = item;
    g_free(name->scope);
    g_free(name->name);
    g_free(name->range);
    g_free(name);
}

static void free_value(void *item) {
    g_string_free(((signal_value *)item)->text, TRUE);
    g_free(item);
}

core_signals signals_new(void) {
    return (core_signals){g_ptr_array_new_with_free_func(free_name),
                          g_ptr_array_new_with_free_func(free_value), g_ptr_array_new()};
}

void signals_free(core_signals *all) {
    g_ptr_array_unref(all->names);
    g_ptr_array_unref(all->values);
    g_ptr_array_unref(all->changed);
}

signal_value *signals_add_value(core_signals *all, value_kind kind, unsigned width) {
    signal_value *value = g_new(signal_value, 1);
    *value = (signal_value){.kind = kind, .width = width, .text = g_string_new("")};
    unsigned number = all->values->len, least = number < ID_CHARACTERS ? 1 : 3;
    for (unsigned i = 0; number || i < least; i++, number /= ID_CHARACTERS)
        value->id[i] = (char)(ID_FIRST + number % ID_CHARACTERS);
    g_ptr_array_add(all->values, value);
    return value;
}

signal_name *signals_add_name(core_signals *all, const char *scope, const char *name,
                              const char *range, signal_value *value) {
    signal_name *added = g_new(signal_name, 1);
    *added = (signal_name){g_strdup(scope), g_strdelimit(g_strdup(name), " ", '_'), g_strdup(range),
                           .value = value};
    g_ptr_array_add(all->names, added);
    return added;
}

signal_name *signals_find(const core_signals *all, const char *scope, const char *name) {
    for (unsigned i = 0; i < all->names->len; i++) {
        signal_name *one = all->names->pdata[i];
        if (!strcmp(one->scope, scope) && !g_ascii_strcasecmp(one->name, name))
            return one;
    }
    return NULL;
}

void signals_drop_hidden(core_signals *all) {
    for (unsigned i = 0; i < all->values->len; i++)
        ((signal_value *)all->values->pdata[i])->nameless = true;
    for (unsigned i = all->names->len; i-- > 0;) {
        const signal_name *one = all->names->pdata[i];
        if (one->hidden)
            g_ptr_array_remove_index(all->names, i);
        else
            one->value->nameless = false;
    }
}

void signals_set(core_signals *all, signal_value *value, const char *text, size_t length) {
    /* A reader extends a vector to the left with 0 if it starts with 0 or 1. */
    while (value->kind == VALUE_BITS && length > 1 && text[0] == '0' && (text[1] | 1) == '1')
        text++, length--;
    if (value->text->len == length && memcmp(value->text->str, text, length) == 0)
        return;
    g_string_append_len(g_string_truncate(value->text, 0), text, (gssize)length);
    if (!value->changed)
        g_ptr_array_add(all->changed, value);
    value->changed = true;
}

static int by_scope(const void *a, const void *b) {
    return strcmp((*(signal_name *const *)a)->scope, (*(signal_name *const *)b)->scope);
}

static void change_scope(FILE *to, const char *old, const char *new) {
    g_auto(GStrv) left = g_strsplit(old, " ", 0);
    g_auto(GStrv) entered = g_strsplit(new, " ", 0);
    size_t shared = 0;
    while (left[shared] && g_strcmp0(left[shared], entered[shared]) == 0)
        shared++;
    for (size_t i = shared; left[i]; i++)
        fputs("$upscope $end\n", to);
    for (size_t i = shared; entered[i]; i++)
        fprintf(to, "$scope module %s $end\n", entered[i]);
}

void signals_declare(const core_signals *all, FILE *to) {
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    g_ptr_array_extend(sorted, all->names, NULL, NULL);
    g_ptr_array_sort(sorted, by_scope);
    const char *scope = "";
    for (unsigned i = 0; i < sorted->len; i++) {
        const signal_name *name = sorted->pdata[i];
        const signal_value *value = name->value;
        const char *type = value->kind == VALUE_REAL   ? "real"
                           : value->kind == VALUE_WORD ? "string"
                           : name->is_register         ? "reg"
                                                       : "wire";
        change_scope(to, scope, name->scope);
        scope = name->scope;
        fprintf(to, "$var %s %u %s %s%s%s $end\n", type, value->width, value->id, name->name,
                *name->range ? " " : "", name->range);
    }
    change_scope(to, scope, "");
}

static void put_value(GString *to, const signal_value *value, bool known) {
    bool bare = value->kind == VALUE_BITS && value->width == 1;
    if (!bare)
        g_string_append_c(to, (char)value->kind);
    if (known && value->text->len)
        g_string_append_len(to, value->text->str, (gssize)value->text->len);
    else
        g_string_append(to, value->kind == VALUE_REAL ? "nan" : "x");
    if (!bare)
        g_string_append_c(to, ' ');
    g_string_append_c(g_string_append(to, value->id), '\n');
}

void signals_put(core_signals *all, signals_choice which, GString *to) {
    const GPtrArray *chosen = which == SIGNALS_CHANGED ? all->changed : all->values;
    for (unsigned i = 0; i < chosen->len; i++) {
        signal_value *value = chosen->pdata[i];
        if (!value->nameless)
            put_value(to, value, which != SIGNALS_UNKNOWN);
        value->changed = false;
    }
    g_ptr_array_set_size(all->changed, 0);
}
