/* Conformance: the levels and edges of KS1 to KS6 and DO, for the state that the key scan is in. */
#ifndef CHECKER_KEY_PINS_H
#define CHECKER_KEY_PINS_H

#include "checker/edge_count.h"
#include "checker/key_scan.h"

typedef struct {
    uint64_t falls; /* of CL, in this transfer */
    ps_t last_fall;
    ps_t read_over; /* when the core will have seen a whole read end, or PS_NEVER */
    ps_t powered_at;
    bool do_judged; /* DO has one right level just now */
    edge_count dout, ks;
    edge_count shared_msb, shared_lsb; /* by KS line */
} key_pins;

void key_pins_start(key_pins *state, const judge *j);
/* These pins have changed. Call it before the scan hears of them. */
void key_pins_bus(key_pins *state, const key_scan *scan, const judge *j, unsigned changed,
                  unsigned pins);
void key_pins_judge(key_pins *state, const key_scan *scan, judge *j, const dut *core);
/* Adds KS, DO and the shared pins, as they should be now. */
void key_pins_expected(const key_pins *state, const key_scan *scan, judge *j,
                       lc75_outputs *expected, lc75_outputs *known);

#endif
