/* What became of a case, and of a run, in the words that every output uses. */
#ifndef REPORT_VERDICT_H
#define REPORT_VERDICT_H

#include <stdio.h>

#include "sim/sim.h"

typedef enum {
    VERDICT_PASSED,
    VERDICT_FAILED,
    VERDICT_EMPTY, /* it ran, but nothing of the core was compared */
    VERDICT_ERROR, /* it could not be run */
    VERDICT_KINDS
} verdict_kind;

/* The signal of a failure in which the core stopped. Its time is PS_NEVER if nobody knows when. */
#define VERDICT_CORE_STOPPED "core"

/* Of a failure among those that are shown together. */
typedef struct {
    size_t rule, place; /* both from 0 */
    size_t followers;   /* of the one that leads its rule */
} verdict_place;

/* A text that is absent is "". */
typedef struct {
    const lc75_chip *chip; /* or NULL */
    const char *name, *file;
    bool is_vector;      /* the failure's line is a line of `file` */
    unsigned statements; /* in that vector */
    const char *sweep;   /* its kind, or NULL; outlives the run */
    unsigned scenes;
    const sim_result *result;
    ps_t osc_ps;
    double seconds;
    const char *note, *core_output;
    const char *layout;  /* the path of the .gtkw */
    const char *repeat;  /* a command */
    const char *diagram; /* SVG */
    verdict_place among;
} verdict;

enum { TALLY_SWEEPS = 8 };

typedef struct {
    uint64_t cases[VERDICT_KINDS];
    uint64_t compared, expects_met, expects_assumed, expects_no_port;
    ps_t duration;
    double seconds;
    /* Of the cases that passed. */
    sim_reach reach;
    struct {
        const char *kind;
        uint64_t scenes;
    } sweeps[TALLY_SWEEPS];
} tally;

/* Cases are grouped by chip, and those of a bus alone come last. */
enum { VERDICT_GROUPS = LC75_CHIP_COUNT + 1 };

/* A part of the report that a command adds, or NULLs. */
typedef struct {
    char *section, *script;
} report_extra;

typedef struct {
    const char *command;
    report_extra extra;
    const char *core; /* the user's top module, or NULL */
    bool conformance;
    const char *const *unchecked; /* from dut_unchecked, or NULL */
    const char *left_out;         /* by the command, a line each; or NULL */
    uint64_t not_run;             /* because of --fail-fast */
    tally total, group[VERDICT_GROUPS];
} summary;

verdict_kind verdict_kind_of(const sim_result *result);
/* False if the rule is the whole story, as when the core stopped. */
bool verdict_names_values(const check_failure *failure);
/* Whether a case of this name is about facts graded A. */
bool verdict_is_assumed(const char *name);
/* Rules, or signals, that differ only in which bit or pin they name. */
bool verdict_same_but_for_numbers(const char *a, const char *b);
unsigned verdict_group(const lc75_chip *chip);
const char *verdict_group_name(unsigned group);
uint64_t tally_cases(const tally *counts);
void summary_add(summary *run, const verdict *one);

/* Each gives a text for the caller to free. */
char *verdict_amounts(const verdict *one);  /* how much was compared */
char *verdict_headline(const verdict *one); /* what went wrong, and when: one line */
char *verdict_details(const verdict *one);  /* the whole failure, as a compiler would put it */
/* The same after `above`, which broke the same rule, without what that has said. */
char *verdict_brief(const verdict *one, const verdict *above);
char *verdict_viewer(const verdict *one);  /* the command that opens the waveform, or "" */
char *summary_subject(const summary *run); /* what was checked, and how */
char *summary_unchecked(const summary *run, const tally *counts); /* and what not: a line each */
char *summary_reached(const tally *counts); /* how far the passes go: a line each */

/* Calls `take` with the vector's lines from `before` lines before the failure to `after` after. */
void verdict_source(const verdict *one, unsigned before, unsigned after,
                    void (*take)(FILE *to, unsigned number, const char *text, bool failing),
                    FILE *to);

typedef struct {
    char text[32];
} count_text;

/* "1,234,567". */
count_text verdict_count(uint64_t count);

#endif
