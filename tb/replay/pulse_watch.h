/* Judges whether the recorded pulses of CE and CL are those that the controller meant. */
#ifndef REPLAY_PULSE_WATCH_H
#define REPLAY_PULSE_WATCH_H

#include "replay/edges.h"
#include "replay/transfer.h"

/* Pulses that are under the limit, far under those before them, or one sample long. */
typedef struct {
    uint64_t count, thin;
    ps_t first, shortest, longest; /* when the first began; and lengths */
} short_pulses;

typedef struct {
    ps_t limit;        /* the shortest pulse that is taken for meant */
    ps_t sample;       /* 0 if no pulse can hide between samples */
    ps_t cl, ce, rise; /* the latest edges, or PS_NEVER */
    bool torn;         /* a glitch on CE took the clocks of the coming address */

    struct {
        short_pulses cl, ce;
        short_pulses tiny;         /* those of CL under half the limit */
        uint64_t run, longest_run; /* of short CL pulses with no swing between them */
        uint64_t swings;           /* a long pulse of CL after a long one of the other level */
        unsigned long_level;
        uint64_t longs[2];
        ps_t least_long;
        double pace[2];           /* the sum of 1/length over the long pulses, by level */
        uint64_t clocks_at_short; /* address clocks, at the latest short pulse */
        bool shorts_harmless;     /* they all came before the address */
        ps_t idle;                /* CL's longest pulse before CE rose */
        bool idles_high;
        ps_t period, byte_gaps; /* of CL within a byte; and the sum of the pauses between */
        uint64_t di_moves;      /* since the last clock */
        bool crowded;
    } seen; /* since CE last fell */
} pulse_watch;

void pulses_start(pulse_watch *watch, const bus *lines);
/* After the decoder has taken the edge into `t`. `address_clocks` is their count so far. */
void pulses_follow(pulse_watch *watch, const edge_cursor *edge, transfer *t,
                   uint64_t address_clocks);
/* Completes t->doubt. */
void pulses_judge(pulse_watch *watch, const edge_cursor *edge, transfer *t);

/* True if it has all the clocks of a frame for some part, so that none was lost or gained. */
bool transfer_adds_up(const transfer *t, const lc75_chip *chip);

#endif
