/* Between capture.c and the reader of each format. */
#ifndef CAPTURE_READER_H
#define CAPTURE_READER_H

#include "capture/capture.h"
#include "capture/grid.h"
#include "capture/stamp.h"
#include "system/progress.h"
#include "util/text.h"

typedef enum {
    TIMES_SAMPLED, /* by an analyser: if the rate is not stated, the times show it */
    TIMES_EXACT,   /* by a simulator */
    TIMES_UNSURE
} time_quality;

struct capture_reader {
    /* Set by the format's open function, even if that fails later. */
    void *state;
    bool (*read)(capture *file, diag *error);
    void (*free)(void *state);
    uint64_t rate; /* the user's, else the file's, else 0 */
    time_quality quality;
    ps_t time_step; /* unless TIMES_SAMPLED */
    uint64_t size;  /* what reader_progress counts up to, or 0 */
    text_reader *text;
    int converter; /* the process that feeds `text`, or 0 */

    /* The rest is capture.c's. */
    capture_options options;
    progress bar;
    size_t name_bytes;
    capture_probe probes[CAPTURE_MAX_PROBES];
    unsigned probe_count;
    stamp origin;
    bool started, changed;
    uint64_t steps, kept;
    capture_sample last;
    time_grid grid;
};

/* Sets the error, with the file's name and the line if it has lines. Returns false. */
bool reader_fail(const capture *file, diag *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* True if there is a rate; else asks for one, saying `why`. */
bool reader_need_rate(const capture *file, const char *why, diag *error);
/* Takes the file's own rate ("24 MHz"), unless the user gave one. */
void reader_offer_rate(capture *file, const char *text);
char *reader_trim(char *text);

/* A range that ends the name, as in "bus[7:0]" or "bus[7..0]", overrides `width`. */
capture_signal *reader_add_signal(capture *file, const char *name, unsigned width, diag *error);

/* Ends the sample so far and begins one at `time`. */
bool reader_step(capture *file, stamp time, diag *error);
void reader_change(capture *file, capture_signal *signal, uint64_t value, uint64_t unknown);
static inline void reader_set(capture *file, capture_signal *signal, uint64_t value,
                              uint64_t unknown) {
    if (value != signal->value || unknown != signal->unknown)
        reader_change(file, signal, value, unknown);
}
/* Sets a signal from its bits as text, the most significant first. False for other text. */
bool reader_set_bits(capture *file, capture_signal *signal, const char *bits, size_t count);
/* For formats without lines; with `text`, reader_step does it. */
void reader_progress(capture *file, uint64_t done);

/* `first` is the first line that is not blank. */
bool vcd_open(capture *file, char *first, diag *error);
bool csv_open(capture *file, char *first, diag *error);

bool fst_is(const unsigned char *start, size_t size);
/* Starts the converter, whose VCD becomes `text`. */
bool fst_start(capture *file, diag *error);
/* Waits for it. If it failed, that replaces the error and the result is false. */
bool fst_finish(capture *file, diag *error);

bool archive_open(capture *file, diag *error);

#endif
