/* The chip's pins in a capture, as a series of single edges. */
#ifndef REPLAY_EDGES_H
#define REPLAY_EDGES_H

#include "capture/capture.h"
#include "lc75.h"

typedef enum { ROLE_CE, ROLE_CL, ROLE_DI, ROLE_CONTROL, ROLE_DO, ROLE_COUNT } role;

/* A role's bit is 1 << role, which makes the first four the LC75_* pins. */
enum { BUS_DO = 1 << ROLE_DO, BUS_DI_UNKNOWN = 1 << ROLE_COUNT };
enum { BUS_INPUTS = LC75_CE | LC75_CL | LC75_DI | LC75_INH_N };

typedef enum { CHANNEL_ABSENT, CHANNEL_GIVEN, CHANNEL_BY_NAME, CHANNEL_BY_TRAFFIC } channel_origin;

typedef struct {
    channel_origin origin;
    unsigned probe;
    bool inverted;
    char name[CAPTURE_MAX_NAME + 16];
} bus_channel;

/* What a clock takes from a DI that changes at the same time. */
typedef enum { RACE_UNKNOWN, RACE_NEW_LEVEL, RACE_OLD_LEVEL } race_outcome;

typedef struct {
    const capture *file;
    const lc75_chip *chip; /* or NULL */
    bool out_of_reset;     /* the chip was set up before the capture starts */
    bus_channel channels[ROLE_COUNT];
    ps_t glitch; /* shorter pulses are dropped, or 0 */
    uint64_t glitches_dropped;
    bool drawn;      /* its times are round, but no analyser's samples: no pulse is missing */
    bool has_frames; /* some transfer has all its clocks */
    race_outcome race;
} bus;

static inline bool bus_has(const bus *lines, role which) {
    return lines->channels[which].origin != CHANNEL_ABSENT;
}

/* True if DI and DO are one wire. */
static inline bool bus_shares_data(const bus *lines) {
    return bus_has(lines, ROLE_DO) &&
           lines->channels[ROLE_DO].probe == lines->channels[ROLE_DI].probe;
}

/* "CE", or the chip's own name for its control pin. */
const char *role_name(role which, const lc75_chip *chip);

typedef struct {
    ps_t time;
    unsigned pin;      /* the one that changed */
    unsigned levels;   /* after the change; absent pins are high */
    unsigned together; /* all that change in this sample */
    unsigned target;   /* the levels at its end */

    const bus *lines;
    spool_cursor samples;
} edge_cursor;

/* Stands on the first sample in which CE and CL are known, with no `pin`. */
void edges_start(edge_cursor *at, const bus *lines);
/* Edges that share a sample come in the order DI, CL, CE, the control pin, unless `race` puts a
 * clock first. False at the end. */
bool edges_next(edge_cursor *at);

#endif
