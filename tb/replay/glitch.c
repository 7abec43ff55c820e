#include "replay/glitch.h"

#include <stdlib.h>

/* Runs ahead of the filter, to see where a probe's burst of edges ends. */
typedef struct {
    spool_cursor cursor;
    const capture_sample *at;
    ps_t burst_end;
} scout;

/* Gives the level at which the probe settles after its edge at `time`, and counts the edges. */
static uint32_t settle(scout *ahead, uint32_t probe, ps_t time, ps_t shortest, uint64_t *edges) {
    while (ahead->at->time < time)
        ahead->at = spool_next(&ahead->cursor);
    uint32_t level = ahead->at->levels & probe;
    ahead->burst_end = time;
    for (*edges = 1; ahead->at && ahead->at->time - ahead->burst_end < shortest;
         ahead->at = spool_next(&ahead->cursor)) {
        if ((ahead->at->levels & probe) != level) {
            level ^= probe;
            ahead->burst_end = ahead->at->time;
            ++*edges;
        }
    }
    return level;
}

uint64_t glitch_filter(capture *file, ps_t shortest) {
    scout *scouts = xcalloc(CAPTURE_MAX_PROBES, sizeof *scouts);
    for (unsigned i = 0; i < CAPTURE_MAX_PROBES; i++) {
        spool_rewind(&scouts[i].cursor, file->samples);
        scouts[i].at = spool_next(&scouts[i].cursor);
    }
    spool *kept = spool_create(sizeof(capture_sample));
    spool_cursor cursor;
    spool_rewind(&cursor, file->samples);
    capture_sample clean = *(const capture_sample *)spool_next(&cursor);
    spool_add(kept, &clean);
    uint64_t dropped = 0;
    uint32_t raw = clean.levels;
    for (const capture_sample *sample; (sample = spool_next(&cursor)); raw = sample->levels) {
        capture_sample next = {sample->time, clean.levels, sample->unknown};
        for (uint32_t moved = raw ^ sample->levels; moved; moved &= moved - 1) {
            scout *ahead = &scouts[__builtin_ctz(moved)];
            uint32_t probe = moved & -moved;
            uint64_t edges = 0;
            if (sample->time > ahead->burst_end)
                next.levels =
                    (next.levels & ~probe) | settle(ahead, probe, sample->time, shortest, &edges);
            dropped += edges / 2;
        }
        if (next.levels != clean.levels || next.unknown != clean.unknown)
            spool_add(kept, &next);
        clean = next;
    }
    free(scouts);
    spool_free(file->samples);
    file->samples = kept;
    return dropped;
}
