/* The slack lets an edge come late, and allows no extra one. This counts, for a word of pins, the
 * edges that are owed while their levels cannot be judged. */
#ifndef CHECKER_EDGE_COUNT_H
#define CHECKER_EDGE_COUNT_H

#include <stdint.h>

typedef struct {
    uint64_t shown;   /* after the last edge that was allowed */
    uint64_t heading; /* the levels that a core with no delay would show */
    uint64_t loose;   /* pins that may do anything until they settle */
    uint64_t owing;
    uint8_t owed[64];
} edge_count;

#define EDGES_LOOSE ((edge_count){.loose = UINT64_MAX})

/* Each pin whose heading changes is owed an edge. */
void edges_expect(edge_count *count, uint64_t heading, uint64_t loose);
/* Each of `pins` is owed one more. */
void edges_allow(edge_count *count, uint64_t pins);
/* Returns the pins that made an edge too many. */
uint64_t edges_see(edge_count *count, uint64_t shown);
/* These pins are owed nothing more, whatever they were. */
void edges_settle(edge_count *count, uint64_t pins);

#endif
