/* The first thing that went wrong in a run. */
#ifndef CHECKER_FAILURE_H
#define CHECKER_FAILURE_H

#include "lc75.h"
#include "util/base.h"

typedef struct {
    bool found;
    bool in_model; /* the model missed an expectation, so the vector is in doubt, not the core */
    ps_t time;
    unsigned line;   /* in the vector, or 0 */
    char signal[32]; /* the datasheet's name: "S12", "COM1", "G3", "KS6", "DO", "D45", "KD7" */
    char expected[64], actual[64];
    char rule[200]; /* what was broken, in the datasheet's terms */
    /* The panel as it should be and as the core drew it, by D bit. */
    uint64_t control;
    lc75_bits expected_lit, actual_lit;
} check_failure;

#define FAILURE_UNDEFINED "undefined"

/* A read gives KD1 to KD30 and then SA: their indexes from 0. */
enum { KEY_DATA_SA = 30 };

typedef struct {
    char text[sizeof((check_failure *)0)->rule];
} rule_text;

rule_text rule_of(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Each records a failure unless one is there already, and returns false. */
bool fail_text(check_failure *failure, ps_t time, const char *signal, const char *expected,
               const char *actual, const char *rule);
/* These name the first pin or register bit under `bad`. One side may be NULL, for undefined. */
bool fail_outputs(check_failure *failure, ps_t time, const lc75_chip *chip, const lc75_outputs *bad,
                  const lc75_outputs *expected, const lc75_outputs *actual, const char *rule);
bool fail_registers(check_failure *failure, ps_t time, const lc75_chip *chip,
                    const lc75_registers *bad, const lc75_registers *expected,
                    const lc75_registers *actual, const char *rule);
/* The first pin under `bad` has just made an edge too many. */
bool fail_edge(check_failure *failure, ps_t time, const lc75_chip *chip, const lc75_outputs *bad,
               const lc75_outputs *actual, const char *rule);
bool fail_driven_high(check_failure *failure, ps_t time);
/* The first cell under `bad` is not as `actual` shows it. */
bool fail_lit(check_failure *failure, ps_t time, const lc75_bits *bad, const lc75_bits *actual,
              const char *rule);
/* "G1 is on for 12T, expected 10T", where `doing` is "on for". */
bool fail_duration(check_failure *failure, ps_t time, const char *signal, const char *doing,
                   unsigned expected, double actual, const char *rule);
/* "G4 is next after G2, expected G3", from indexes that count from 0. */
bool fail_order(check_failure *failure, ps_t time, const char *prefix, unsigned last,
                unsigned expected, unsigned actual, const char *rule);
bool fail_key_data(check_failure *failure, ps_t time, unsigned index, bool expected,
                   const char *actual, const char *rule);

#endif
