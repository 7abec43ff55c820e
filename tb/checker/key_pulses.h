/* Conformance: the order of a scan's KS pulses, for a chip whose pulses have no known length. */
#ifndef CHECKER_KEY_PULSES_H
#define CHECKER_KEY_PULSES_H

#include "checker/edge_count.h"
#include "checker/judge.h"

enum { KEY_PULSES = 2 * LC75_KS_LINES };

typedef struct {
    unsigned lines;       /* those that pulse */
    unsigned shown, held; /* the KS pins now, and as they last stood for a while */
    ps_t shown_since;
    unsigned passed; /* the last pattern that did not stand, and when it came */
    ps_t passed_at;
    edge_count edges;
    bool standing;       /* `shown` has stood for a while */
    unsigned last, next; /* pulses, from 0; KEY_PULSES for none */
} key_pulses;

void key_pulses_start(key_pulses *pulses, const judge *j, unsigned lines);
void key_pulses_judge(key_pulses *pulses, judge *j, unsigned ks);
/* The scan has decided, so every pulse must have come. */
void key_pulses_end(const key_pulses *pulses, const judge *j);
/* The pulse that the pins showed when they were last judged, or KEY_PULSES. */
unsigned key_pulses_current(const key_pulses *pulses);

#endif
