/* The rules that a capture may break, and where its warnings go. */
#ifndef REPLAY_RULES_H
#define REPLAY_RULES_H

#include "lc75.h"
#include "util/base.h"

/* The timings come first. */
typedef enum {
    RULE_TDS,
    RULE_TDH,
    RULE_TCP,
    RULE_TCS,
    RULE_TCH,
    RULE_TPHI_H,
    RULE_TPHI_L,
    RULE_T4,
    RULE_TC,
    RULE_TDC,
    RULE_TDR,
    TIMING_RULES,
    RULE_ADDRESS_ORDER = TIMING_RULES,
    RULE_ADDRESS_NIBBLES,
    RULE_ADDRESS_LENGTH,
    RULE_CE_INVERTED,
    RULE_CE_DURING_ADDRESS,
    RULE_FRAME_LENGTH,
    RULE_FIXED_BITS,
    RULE_RESERVED_CODE,
    RULE_UNKNOWN_LEVEL,
    RULE_DISPLAY_BEFORE_DATA,
    RULE_MISSING_FRAME,
    RULE_RESET_HELD,
    RULE_SECOND_FRAME_ALONE,
    RULE_SLOW_UPDATE,
    RULE_READ_WITHOUT_REQUEST,
    RULE_SPI_MODE,
    RULE_UNSETTLED_BIT,
    RULE_UNDERSAMPLED,
    RULE_GLITCH,
    RULE_RUNT,
    RULE_BETTER_FIT,
    RULE_COUNT
} warning_rule;

typedef struct {
    warning_rule rule;
    ps_t time;
    double measured, limit; /* in warning_unit(rule) */
    char message[256];
    const lc75_chip *limits; /* whose, in a timing */
} warning;

const char *warning_name(warning_rule rule);
const char *warning_unit(warning_rule rule);

typedef struct warning_sink warning_sink;
struct warning_sink {
    void (*take)(warning_sink *sink, const warning *found); /* or NULL, to count only */
    uint64_t total, counts[RULE_COUNT];                     /* with the one being taken */
    warning first;
};

void warning_add(warning_sink *sink, warning found, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
