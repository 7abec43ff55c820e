/* The signals inside a core: their names, and their values now, ready to be written as VCD. */
#ifndef WAVE_SIGNALS_H
#define WAVE_SIGNALS_H

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

/* Each is the letter that starts such a value in a VCD. */
typedef enum { VALUE_BITS = 'b', VALUE_REAL = 'r', VALUE_WORD = 's' } value_kind;

typedef struct {
    value_kind kind;
    unsigned width;
    char id[8];
    GString *text; /* empty until it is known */
    bool changed, nameless;
    bool is_clock; /* the bench's `clk` */
} signal_value;

/* Several names may have one value. */
typedef struct {
    char *scope; /* from the top down, with a space between the levels */
    char *name, *range;
    signal_value *value;
    bool is_register, hidden;
} signal_name;

typedef struct {
    GPtrArray *names, *values, *changed;
} core_signals;

core_signals signals_new(void);
void signals_free(core_signals *all);

signal_value *signals_add_value(core_signals *all, value_kind kind, unsigned width);
/* `range` is "[7:0]" or "". */
signal_name *signals_add_name(core_signals *all, const char *scope, const char *name,
                              const char *range, signal_value *value);
/* In either case, as in VHDL; or NULL. */
signal_name *signals_find(const core_signals *all, const char *scope, const char *name);
/* A value that loses its last name is not written any more. */
void signals_drop_hidden(core_signals *all);
void signals_set(core_signals *all, signal_value *value, const char *text, size_t length);

/* Writes their scopes and $var lines. */
void signals_declare(const core_signals *all, FILE *to);

typedef enum { SIGNALS_CHANGED, SIGNALS_ALL, SIGNALS_UNKNOWN } signals_choice;

/* Adds the lines of a VCD for those values. Afterwards none counts as changed. */
void signals_put(core_signals *all, signals_choice which, GString *to);

#endif
