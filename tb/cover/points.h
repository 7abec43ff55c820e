/* The functional points: the facts, the control codes, and the key scan's states crossed with what
 * can happen in them. */
#ifndef COVER_POINTS_H
#define COVER_POINTS_H

#include "cover/cover.h"

typedef enum {
#define FACT(id, grade, needs, situation) FACT_##id,
#include "cover/facts.def"
#undef FACT
    FACT_COUNT
} cover_fact;

typedef enum {
    STAGE_RESET,
    STAGE_STANDBY,
    STAGE_FIRST_PASS,
    STAGE_SECOND_PASS,
    STAGE_TAIL,
    STAGE_REQUEST,
    STAGE_COUNT
} cover_stage;

typedef enum { DEED_WRITE, DEED_READ, DEED_RES, DEED_SLEEP, DEED_WAKE, DEED_COUNT } cover_deed;

typedef enum { POINT_FACT, POINT_CODE, POINT_CROSS } cover_kind;

typedef struct {
    cover_kind kind;
    unsigned bit; /* in cover_hits */
    char id[32];
    const char *grade; /* or "" */
    char situation[96];
    /* POINT_CODE: the control data under `mask` is from `low` to `high`. */
    uint64_t mask, low, high;
} cover_point;

typedef struct {
    unsigned count;
    cover_point point[COVER_MAX_POINTS];
} cover_points;

void cover_list(const lc75_chip *chip, cover_points *list);

static inline unsigned cover_cross_bit(cover_stage stage, cover_deed deed) {
    return FACT_COUNT + stage * DEED_COUNT + deed;
}

static inline bool cover_has(const cover_hits *hits, unsigned bit) {
    return hits->word[bit / 64] >> bit % 64 & 1;
}

#endif
