/* The key presses that explain the recorded reads. */
#ifndef REPLAY_KEYS_H
#define REPLAY_KEYS_H

#include "replay/decoder.h"

enum { KEY_SPARE_T = 20 };

/* A press of this many T makes every correct core ask for a read. */
static inline unsigned key_press_ticks(const lc75_chip *chip) {
    return chip->keys->scan_ticks + KEY_SPARE_T;
}

typedef struct {
    ps_t earliest; /* from here to the read there is no reset, other read or change of key mode */
    ps_t request;  /* DO fell */
    ps_t start;    /* CE rose */
    /* From the read before to the request, if the keys were held in between; else 0. */
    ps_t wait;
    bool held; /* until the next read, which has a `wait` */
    uint32_t keys;
    unsigned kd1; /* the sample that holds it */
    /* DO at each clock. The datasheet leaves the `assumed` ones free, but they agree with ours. */
    uint64_t read, specified, assumed;
} key_read;

typedef struct {
    spool *reads;         /* of key_read */
    uint64_t bits;        /* of DO, in those */
    uint64_t unready;     /* reads left out: the chip is in reset, or its key mode is undefined */
    uint64_t unexplained; /* reads left out: no keys give that data in that mode */
    uint64_t doubted;     /* reads left out: their clocks are in doubt */
    uint64_t repeats;     /* reads that have a `wait` */
    ps_t shortest_wait, longest_wait;
    ps_t osc_ps; /* the real chip's T, from those; or 0 */
} key_plan;

key_plan keys_recover(const bus *lines);

#endif
