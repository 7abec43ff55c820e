#include "replay/channel_roles.h"

#include <stdlib.h>

#include "replay/parts.h"

enum { PROBES = CAPTURE_MAX_PROBES, SHORTEST = 16, LONGEST = 256 };
/* A choice stands when it scores this many times as much as any other. */
enum { CLEAR_LEAD = 4 };

#define EACH_PROBE(probe, set)                                                                     \
    for (uint32_t rest_ = (set), probe; rest_ && ((probe) = (uint32_t)__builtin_ctz(rest_), true); \
         rest_ &= rest_ - 1)

typedef struct {
    uint64_t rises_then, high, low; /* CL rises: at CE's last edge, and in its last two phases */
    uint64_t score;
} pairing;

typedef struct {
    uint64_t rises, print; /* `print` is the same for probes whose edges are */
    unsigned address;
    uint64_t known_addresses, addresses, varied; /* transfers that speak for it as DI */
    uint64_t answers, low_in_writes;             /* for and against it as DO */
    bool rose_too_soon;                          /* against it as the control pin */
} probe_facts;

typedef struct {
    const capture *file;
    uint32_t first, last; /* levels */
    probe_facts probes[PROBES];
    pairing pairs[PROBES][PROBES]; /* by CE, then CL */
} survey;

static bool several(uint32_t set) { return (set & (set - 1)) != 0; }

static bool whole_bytes(uint64_t clocks) {
    return clocks >= SHORTEST && clocks <= LONGEST && clocks % 8 <= 1;
}

/* Credits the clocks that look like a transfer: best an address and whole bytes, but also a frame
 * with no address, one of the wrong length, or one under an inverted CE. */
static void end_phase(pairing *pair, bool was_high, uint64_t rises) {
    uint64_t clocks = rises - pair->rises_then;
    pair->rises_then = rises;
    *(was_high ? &pair->high : &pair->low) = clocks;
    if (!was_high && whole_bytes(clocks) && (pair->high == 0 || pair->high == 8))
        pair->score += clocks;
    if (was_high && clocks >= SHORTEST && clocks <= LONGEST) {
        unsigned address = pair->low == 8 || pair->low == 9 ? 3 : pair->low == 0;
        pair->score += clocks * (address + whole_bytes(clocks));
    }
}

static void score_pairs(survey *s, const uint32_t candidates[ROLE_COUNT]) {
    spool_cursor cursor;
    spool_rewind(&cursor, s->file->samples);
    const capture_sample *sample = spool_next(&cursor);
    s->first = s->last = sample->levels;
    while ((sample = spool_next(&cursor))) {
        uint32_t changed = sample->levels ^ s->last;
        s->last = sample->levels;
        EACH_PROBE(probe, changed) {
            unsigned level = s->last >> probe & 1;
            s->probes[probe].rises += level;
            s->probes[probe].print = s->probes[probe].print * 1000003 + 2 * sample->time + level;
        }
        EACH_PROBE(ce, changed & candidates[ROLE_CE]) {
            EACH_PROBE(cl, candidates[ROLE_CL] & ~(1U << ce)) {
                end_phase(&s->pairs[ce][cl], !(s->last >> ce & 1), s->probes[cl].rises);
            }
        }
    }
}

/* Of probes on the same wire, only the first stays. */
static uint32_t without_twins(const survey *s, uint32_t set) {
    EACH_PROBE(probe, set) {
        for (unsigned earlier = 0; earlier < probe; earlier++)
            if (set >> earlier & 1 && s->probes[earlier].print == s->probes[probe].print &&
                (s->first >> earlier & 1) == (s->first >> probe & 1))
                set &= ~(1U << probe);
    }
    return set;
}

static uint32_t twins_of(const survey *s, uint32_t set) {
    uint32_t twins = set;
    EACH_PROBE(probe, set) {
        for (unsigned other = 0; other < PROBES; other++)
            if (s->probes[probe].rises && s->probes[other].print == s->probes[probe].print)
                twins |= 1U << other;
    }
    return twins;
}

static uint64_t best_pair(const survey *s, uint32_t ces, uint32_t cls, unsigned *ce_out,
                          unsigned *cl_out) {
    uint64_t best = 0;
    EACH_PROBE(ce, ces) {
        EACH_PROBE(cl, cls) {
            /* A pair that explains few of the clocks is chance. */
            uint64_t score = s->pairs[ce][cl].score;
            if (score > best && 2 * score >= s->probes[cl].rises) {
                best = score;
                *ce_out = ce;
                *cl_out = cl;
            }
        }
    }
    return best;
}

/* Which probes were ever high, and ever low, at the clocks of one CE pulse. */
typedef struct {
    uint32_t high, low, low_before;
    uint64_t address_clocks;
} pulse;

static void end_pulse(survey *s, const pulse *seen, uint32_t probes) {
    bool addressed = seen->address_clocks >= 8, read = false;
    EACH_PROBE(probe, probes) {
        probe_facts *facts = &s->probes[probe];
        facts->varied += (seen->high & seen->low) >> probe & 1;
        facts->addresses += addressed && facts->address != 0 && facts->address != 0xFF;
        facts->known_addresses += addressed && address_is_known((int)facts->address);
        read |= addressed && address_is_read((int)facts->address);
    }
    EACH_PROBE(probe, probes & (read ? seen->low & seen->high & seen->low_before : seen->low)) {
        (*(read ? &s->probes[probe].answers : &s->probes[probe].low_in_writes))++;
    }
}

static void watch_transfers(survey *s, uint32_t ce, uint32_t cl, uint32_t probes) {
    spool_cursor cursor;
    spool_rewind(&cursor, s->file->samples);
    uint32_t before = s->first;
    pulse seen = {0};
    bool any_ended = false;
    for (const capture_sample *sample; (sample = spool_next(&cursor)); before = sample->levels) {
        uint32_t now = sample->levels, rose = now & ~before;
        if (rose & cl && before & ce) {
            seen.high |= now;
            seen.low |= ~now;
        } else if (rose & cl) {
            seen.address_clocks++;
            EACH_PROBE(probe, probes) {
                s->probes[probe].address = s->probes[probe].address >> 1 | (now >> probe & 1) << 7;
            }
        }
        if (rose & ce)
            seen.low_before = ~before;
        if (before & ~now & ce) {
            end_pulse(s, &seen, probes);
            any_ended |= seen.high != 0;
            seen = (pulse){0};
        }
        EACH_PROBE(probe, !any_ended || now & ce ? rose : 0) {
            s->probes[probe].rose_too_soon = true;
        }
    }
}

static uint32_t leaders(const uint64_t scores[PROBES], uint32_t set) {
    uint64_t best = 0;
    uint32_t close = 0;
    EACH_PROBE(probe, set) { best = max_u64(best, scores[probe]); }
    EACH_PROBE(probe, set) { close |= (uint32_t)(scores[probe] * CLEAR_LEAD > best) << probe; }
    return close;
}

static uint32_t narrow_di(const survey *s, uint32_t set, unsigned cl) {
    uint64_t scores[3][PROBES];
    EACH_PROBE(probe, set) {
        const probe_facts *facts = &s->probes[probe];
        bool slow_enough = facts->rises <= s->probes[cl].rises;
        scores[0][probe] = slow_enough ? facts->known_addresses : 0;
        scores[1][probe] = slow_enough ? facts->addresses : 0;
        scores[2][probe] = slow_enough ? facts->varied : 0;
    }
    uint32_t found = 0;
    for (unsigned i = 0; i < COUNT_OF(scores) && !found; i++)
        found = leaders(scores[i], set);
    return found;
}

/* DO is low before a read and carries data in it, and is high in every write. */
static uint32_t narrow_do(const survey *s, uint32_t set) {
    EACH_PROBE(probe, set) {
        if (s->probes[probe].answers <= s->probes[probe].low_in_writes)
            set &= ~(1U << probe);
    }
    return set;
}

/* The control pin is low from the start, and rises once and for all after some data. */
static uint32_t narrow_control(const survey *s, uint32_t set) {
    set &= ~s->first & s->last;
    EACH_PROBE(probe, set) {
        if (s->probes[probe].rises != 1 || s->probes[probe].rose_too_soon)
            set &= ~(1U << probe);
    }
    return set;
}

/* Leaves every CE and CL that does nearly as well as the best pair. */
static void keep_rivals(const survey *s, uint32_t candidates[ROLE_COUNT], unsigned ce, unsigned cl,
                        uint32_t taken) {
    uint32_t ces = 1U << ce, cls = 1U << cl;
    EACH_PROBE(other_ce, candidates[ROLE_CE] & ~taken) {
        EACH_PROBE(other_cl, candidates[ROLE_CL] & ~taken) {
            if (s->pairs[other_ce][other_cl].score * CLEAR_LEAD > s->pairs[ce][cl].score) {
                ces |= 1U << other_ce;
                cls |= 1U << other_cl;
            }
        }
    }
    candidates[ROLE_CE] = ces;
    candidates[ROLE_CL] = cls;
}

static void narrow(survey *s, uint32_t candidates[ROLE_COUNT], unsigned open) {
    unsigned ce = 0, cl = 0;
    if (!(open & (LC75_CE | LC75_CL))) {
        ce = (unsigned)__builtin_ctz(candidates[ROLE_CE]);
        cl = (unsigned)__builtin_ctz(candidates[ROLE_CL]);
    } else if (!best_pair(s, candidates[ROLE_CE], candidates[ROLE_CL], &ce, &cl)) {
        for (role which = 0; which < ROLE_COUNT; which++)
            if (open >> which & 1)
                candidates[which] = 0;
        return;
    }
    uint32_t taken = twins_of(s, 1U << ce | 1U << cl);
    watch_transfers(s, 1U << ce, 1U << cl, (candidates[ROLE_DI] | candidates[ROLE_DO]) & ~taken);
    if (open & LC75_DI)
        candidates[ROLE_DI] = narrow_di(s, candidates[ROLE_DI] & ~taken, cl);
    taken |= twins_of(s, candidates[ROLE_DI]);
    if (open & BUS_DO)
        candidates[ROLE_DO] = narrow_do(s, candidates[ROLE_DO] & ~taken);
    if (open & LC75_INH_N)
        candidates[ROLE_CONTROL] = narrow_control(s, candidates[ROLE_CONTROL] & ~taken);
    keep_rivals(s, candidates, ce, cl, candidates[ROLE_DI] | candidates[ROLE_DO]);
}

void traffic_narrow(const capture *file, uint32_t candidates[ROLE_COUNT], unsigned unproven) {
    bool settled = true;
    for (role which = 0; which < ROLE_COUNT; which++)
        settled &= !several(candidates[which]) && !(unproven >> which & 1 && candidates[which]);
    if (settled || !candidates[ROLE_CE] || !candidates[ROLE_CL])
        return;
    survey *s = xcalloc(1, sizeof *s);
    s->file = file;
    score_pairs(s, candidates);
    unsigned open = unproven;
    for (role which = 0; which < ROLE_COUNT; which++) {
        candidates[which] = without_twins(s, candidates[which]);
        open |= (unsigned)several(candidates[which]) << which;
    }
    narrow(s, candidates, open);
    free(s);
}
