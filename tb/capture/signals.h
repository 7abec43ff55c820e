/* A recording from a logic analyser or a simulator: its signals and samples. */
#ifndef CAPTURE_SIGNALS_H
#define CAPTURE_SIGNALS_H

#include "capture/spool.h"

enum {
    CAPTURE_MAX_PROBES = 32,
    CAPTURE_MAX_SIGNALS = 100000,
    CAPTURE_MAX_NAME = 1024,
    CAPTURE_MAX_LINE = 1 << 20,
    CAPTURE_MAX_CHANGES = 25000000,
    CAPTURE_MAX_VOLTAGES = 200000000,
    CAPTURE_MAX_HOURS = 24
};

/* A channel, or a bus of which the low 64 bits are kept. */
typedef struct {
    char *name;       /* with its scopes and without its range: "tb.dut.gpio" */
    unsigned width;   /* 0 if it is neither logic nor a voltage */
    int left, right;  /* the range of a bus: bit 0 has the index `right` */
    unsigned same_as; /* its own number, or that of the signal for which it is another name */
    bool spare;       /* a voltage beside enough logic for a bus: use it only if it is named */

    /* Kept while reading, if the signal is wanted and is no alias. */
    bool wanted;
    uint64_t value, unknown;
    uint64_t changes; /* after the first sample */
    ps_t first_change, last_change;
    ps_t time_high; /* up to last_change, for which bit 0 was 1 */
} capture_signal;

typedef struct {
    unsigned signal, bit;
} capture_probe;

/* Bit n is probe n. An unknown level (x or z) is 0 in `levels`. */
typedef struct {
    ps_t time; /* from the first sample */
    uint32_t levels, unknown;
} capture_sample;

typedef struct {
    uint64_t rate; /* samples a second as the user states it, or 0 */
    bool progress;
    const char *threshold, *time_unit; /* as the user wrote them, or NULL */
} capture_options;

typedef struct {
    const char *path, *format;
    capture_signal *signals;
    unsigned signal_count;

    /* After capture_read. */
    spool *samples; /* of capture_sample: the first, then each at which a probe changed */
    double start_s; /* the first sample's time on the instrument's axis */
    ps_t length;
    /* How much a measured time may be off, and how far apart two edges of one sample may be. */
    ps_t resolution, sample_span;
    bool period_guessed; /* sample_span is only the longest period that explains the times */
    bool exact;          /* a simulator's times: no pulse can be missing */
    char **notes;        /* what was assumed, for the user to read; ends with NULL */
    /* By probe: pulses of a voltage that rose or fell too little to be counted. */
    struct {
        uint64_t count;
        ps_t first;
    } runts[CAPTURE_MAX_PROBES];

    struct capture_reader *reader; /* private */
} capture;

static inline double capture_seconds(const capture *file, ps_t time) {
    return file->start_s + seconds_of(time);
}

#endif
