/* Between capture.c and the reader of each format. */
#ifndef CAPTURE_READER_H
#define CAPTURE_READER_H

#include <glib.h>
#include <zip.h>

#include "capture/grid.h"
#include "capture/input.h"
#include "capture/signals.h"
#include "capture/stamp.h"
#include "capture/volts.h"
#include "system/progress.h"
#include "util/text.h"

typedef enum {
    TIMES_SAMPLED, /* by an analyser: if the rate is not stated, the times show it */
    TIMES_EXACT,   /* by a simulator */
    TIMES_UNSURE
} time_quality;

enum { BUS_CHANNELS = 3 };

typedef struct {
    const char *name;
    /* It is known by a member of its ZIP file, or else by how its text starts. */
    const char *member, *start;
    size_t state_size;
    bool (*open)(capture *file, diag *error); /* adds the signals */
    bool (*read)(capture *file, diag *error);
    void (*close)(void *state); /* also after `open` has failed */
} capture_format;

extern const capture_format saleae_format, sigrok_format, vcd_format, csv_format;

struct capture_reader {
    /* For the format: its state, zeroed, and either the archive or the text. */
    void *state;
    zip_t *zip;
    text_reader *text;
    char *first_line; /* that is not blank */
    capture_options options;

    /* Set by the format. */
    uint64_t rate; /* the user's, else the file's, else 0 */
    time_quality quality;
    ps_t time_step; /* unless TIMES_SAMPLED */
    uint64_t size;  /* what reader_progress counts up to, or 0 */

    /* The rest is capture.c's and reader.c's. */
    const capture_format *format;
    capture_input input;
    int converter;    /* the process that feeds `text`, or 0 */
    double threshold; /* the user's, or NAN */
    volts_tape *tape;
    GPtrArray *notes;
    ps_t shortest_step, longest_step;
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
/* Tells the user what was assumed. */
void reader_note(capture *file, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *reader_trim(char *text);
/* A regular expression, in either case, against the start of a text. Too slow for samples. */
bool reader_matches(const char *pattern, const char *text);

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
/* A signal that was set as logic may go on as a voltage, if it has not changed yet. */
bool reader_set_volts(capture *file, unsigned signal, double volts, diag *error);
/* For formats without lines; with `text`, reader_step does it. */
void reader_progress(capture *file, uint64_t done);

/* Ends the last sample, and turns the voltages into levels. */
bool reader_finish(capture *file, diag *error);

#endif
