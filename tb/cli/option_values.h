/* An option, and the setters that read its value. */
#ifndef CLI_OPTION_VALUES_H
#define CLI_OPTION_VALUES_H

#include "run/settings.h"

typedef struct {
    const char *name;  /* "count" for --count, or "D" for -D */
    const char *value; /* "N" in the help, or NULL for a flag */
    const char *help;  /* one phrase; it is wrapped */
    /* On a bad value it sets `error` to what was wanted; the parser names the option. */
    bool (*set)(void *target, const char *value, diag *error);
    void *target;
} option;

/* Setters, each with the type of its target. */
bool option_flag(void *target, const char *value, diag *error);   /* bool */
bool option_text(void *target, const char *value, diag *error);   /* const char * */
bool option_list(void *target, const char *value, diag *error);   /* argument_list */
bool option_number(void *target, const char *value, diag *error); /* uint64_t */
bool option_count(void *target, const char *value, diag *error);  /* uint64_t, at least 1 */
bool option_period(void *target, const char *value, diag *error); /* ps_t, from "25MHz" */
bool option_time(void *target, const char *value, diag *error);   /* ps_t, from "1.5ms" */

/* For a setter of your own: `return option_wants(error, "a pin's name");` */
bool option_wants(diag *error, const char *what);

/* Groups of shared options. Every command has --chip and --help. */
enum {
    OPTIONS_CORE = 1 << 0,  /* --rtl, --top, -D, -I, -G, -f */
    OPTIONS_CHECK = 1 << 1, /* --map, --exact, --clock, --out, --trace, --seed, ... */
    OPTIONS_MANY = 1 << 2,  /* --jobs, --shard, --fail-fast */
    OPTIONS_ALL = OPTIONS_CORE | OPTIONS_CHECK | OPTIONS_MANY
};

#endif
