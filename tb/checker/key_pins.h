/* Conformance: the levels of KS1 to KS6 and DO, for the state that the key scan is in. */
#ifndef CHECKER_KEY_PINS_H
#define CHECKER_KEY_PINS_H

#include "checker/key_scan.h"

typedef struct {
    uint64_t falls; /* of CL, in this transfer */
    ps_t last_fall;
    bool do_judged; /* DO has one right level just now */
} key_pins;

void key_pins_judge(key_pins *state, const key_scan *scan, judge *j, const lc75_outputs *pins);

#endif
