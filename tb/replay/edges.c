#include "replay/edges.h"

const char *role_name(role which, const lc75_chip *chip) {
    static const char *const names[] = {"CE", "CL", "DI", "INH/RES/BLK", "DO"};
    return which == ROLE_CONTROL && chip && chip->control_pin ? chip->control_pin : names[which];
}

/* An unknown DO is pulled up, an unknown DI is marked, and the other pins keep their level. */
static unsigned levels_of(const bus *lines, const capture_sample *sample, unsigned before) {
    unsigned levels = 0;
    for (role which = 0; which < ROLE_COUNT; which++) {
        const bus_channel *channel = &lines->channels[which];
        unsigned pin = 1U << which;
        if (channel->origin == CHANNEL_ABSENT)
            levels |= pin;
        else if (!(sample->unknown >> channel->probe & 1))
            levels |= (sample->levels >> channel->probe & 1) != channel->inverted ? pin : 0;
        else
            levels |= which == ROLE_DO ? pin : which == ROLE_DI ? BUS_DI_UNKNOWN : before & pin;
    }
    return levels;
}

void edges_start(edge_cursor *at, const bus *lines) {
    uint32_t needed = 1U << lines->channels[ROLE_CE].probe | 1U << lines->channels[ROLE_CL].probe;
    spool_rewind(&at->samples, lines->file->samples);
    const capture_sample *first = NULL;
    while ((first = spool_next(&at->samples)) && first->unknown & needed)
        continue;
    at->lines = lines;
    at->time = first ? first->time : 0;
    at->pin = at->together = 0;
    at->levels = at->target = first ? levels_of(lines, first, LC75_INH_N) : LC75_INH_N | BUS_DO;
}

bool edges_next(edge_cursor *at) {
    while (at->levels == at->target) {
        const capture_sample *sample = spool_next(&at->samples);
        if (!sample)
            return false;
        at->time = sample->time;
        at->target = levels_of(at->lines, sample, at->levels);
        at->together = at->levels ^ at->target;
    }
    unsigned changed = at->levels ^ at->target;
    /* DO answers a CL fall or a CE edge, so it follows those and comes before a CL rise. */
    bool late_answer =
        (changed & (BUS_DO | LC75_CL | LC75_CE)) == (BUS_DO | LC75_CL) && at->target & LC75_CL;
    unsigned moves = changed & (LC75_DI | BUS_DI_UNKNOWN);
    if (moves && !(at->lines->race == RACE_OLD_LEVEL && changed & at->target & LC75_CL))
        at->pin = LC75_DI;
    else if (late_answer)
        at->pin = moves = BUS_DO;
    else
        at->pin = moves = changed & LC75_CL ? LC75_CL : changed & -changed;
    at->levels ^= moves;
    return true;
}
