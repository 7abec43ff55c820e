#include "checker/edge_count.h"

void edges_allow(edge_count *count, uint64_t pins) {
    count->owing |= pins;
    for (; pins; pins &= pins - 1) {
        uint8_t *owed = &count->owed[__builtin_ctzll(pins)];
        if (*owed < UINT8_MAX)
            ++*owed;
    }
}

void edges_expect(edge_count *count, uint64_t heading, uint64_t loose) {
    count->loose |= loose;
    edges_allow(count, (heading ^ count->heading) & ~count->loose);
    count->heading = heading;
}

uint64_t edges_see(edge_count *count, uint64_t shown) {
    uint64_t moved = (shown ^ count->shown) & ~count->loose;
    uint64_t extra = moved & ~count->owing;
    for (moved &= count->owing; moved; moved &= moved - 1)
        if (!--count->owed[__builtin_ctzll(moved)])
            count->owing &= ~(moved & -moved);
    count->shown = shown ^ extra;
    return extra;
}

void edges_settle(edge_count *count, uint64_t pins) {
    for (uint64_t paid = pins & count->owing; paid; paid &= paid - 1)
        count->owed[__builtin_ctzll(paid)] = 0;
    count->owing &= ~pins;
    count->loose &= ~pins;
}
