#include "replay/rules.h"

#include <stdarg.h>
#include <stdio.h>

static const struct {
    const char *name, *unit;
} rules[RULE_COUNT] = {
    [RULE_TDS] = {"tds", "s"},
    [RULE_TDH] = {"tdh", "s"},
    [RULE_TCP] = {"tcp", "s"},
    [RULE_TCS] = {"tcs", "s"},
    [RULE_TCH] = {"tch", "s"},
    [RULE_TPHI_H] = {"tphi_h", "s"},
    [RULE_TPHI_L] = {"tphi_l", "s"},
    [RULE_T4] = {"t4", "s"},
    [RULE_TC] = {"tc", "s"},
    [RULE_TDC] = {"tdc", "s"},
    [RULE_TDR] = {"tdr", "s"},
    [RULE_ADDRESS_ORDER] = {"address-order", "address"},
    [RULE_ADDRESS_NIBBLES] = {"address-nibbles", "address"},
    [RULE_ADDRESS_LENGTH] = {"address-length", "clocks"},
    [RULE_CE_INVERTED] = {"ce-inverted", "clocks"},
    [RULE_CE_DURING_ADDRESS] = {"ce-during-address", "clocks"},
    [RULE_FRAME_LENGTH] = {"frame-length", "clocks"},
    [RULE_FIXED_BITS] = {"fixed-bits", "bits"},
    [RULE_RESERVED_CODE] = {"reserved-code", "code"},
    [RULE_UNKNOWN_LEVEL] = {"unknown-level", "bits"},
    [RULE_DISPLAY_BEFORE_DATA] = {"display-before-data", "s"},
    [RULE_MISSING_FRAME] = {"missing-frame", "frames"},
    [RULE_RESET_HELD] = {"reset-held", "level"},
    [RULE_SECOND_FRAME_ALONE] = {"second-frame-alone", "frames"},
    [RULE_SLOW_UPDATE] = {"slow-update", "s"},
    [RULE_READ_WITHOUT_REQUEST] = {"read-without-request", "level"},
    [RULE_SPI_MODE] = {"spi-mode", "mode"},
    [RULE_UNSETTLED_BIT] = {"unsettled-bit", "s"},
    [RULE_UNDERSAMPLED] = {"undersampled", "s"},
    [RULE_GLITCH] = {"glitch", "s"},
    [RULE_RUNT] = {"runt", "pulses"},
    [RULE_BETTER_FIT] = {"better-fit", "frames"},
};

const char *warning_name(warning_rule rule) { return rules[rule].name; }
const char *warning_unit(warning_rule rule) { return rules[rule].unit; }

void warning_add(warning_sink *sink, warning found, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(found.message, sizeof found.message, format, args);
    va_end(args);
    if (!sink->total++)
        sink->first = found;
    sink->counts[found.rule]++;
    if (sink->take)
        sink->take(sink, &found);
}
