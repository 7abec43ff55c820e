/* Between the parts of the CSV reader: the rows before the samples, their meaning, the samples. */
#ifndef CAPTURE_CSV_H
#define CAPTURE_CSV_H

#include "capture/reader.h"

enum { CSV_MAX_COLUMNS = 4096, CSV_NONE = -1 };

typedef struct {
    char *cells[CSV_MAX_COLUMNS];
    unsigned count; /* without the empty cells at the end */
} csv_row;

typedef enum {
    CSV_ROWS,    /* each row is one sample */
    CSV_TIMES,   /* in 10^`exponent` seconds, unless the cell has a unit */
    CSV_SAMPLES, /* sample numbers, times `per_sample` */
    CSV_ROUNDED, /* the times of samples in 1/`per_second` s, rounded down */
} csv_clock;

typedef struct {
    int signal;      /* or CSV_NONE */
    unsigned radix;  /* of a bus */
    double volts;    /* for each unit of a cell, or 0 while the column holds levels */
    bool time_again; /* it has the time's heading, so it must have its values */
} csv_column;

typedef struct {
    char separator;
    char *first_row; /* of the samples */
    csv_clock clock;
    int time_column, exponent;
    uint64_t per_sample, per_second;
    double start_s;      /* of sample 0 */
    bool decimal_commas; /* in the times, though commas also part the cells */
    bool any_volts;
    bool may_count_samples;            /* SignalTap calls them seconds until it is told the clock */
    unsigned column_count;             /* in the first row of samples */
    unsigned fewest_cells, most_cells; /* in any: a column of notes may be empty */
    csv_column columns[CSV_MAX_COLUMNS];
    csv_row row;
} csv;

/* The rows before the samples. Those that the file lacks are NULL and have no cells. */
typedef struct {
    char *names, *units, *radixes;
    char *channels; /* the names from sigrok's comment */
    bool from_sigrok;
    csv_row name_row, unit_row, radix_row;
} csv_preamble;

static inline const char *csv_cell(const csv_row *row, unsigned column) {
    return column < row->count ? row->cells[column] : "";
}

static inline bool csv_begins(const char *text, const char *start) {
    return !g_ascii_strncasecmp(text, start, strlen(start));
}

/* Splits the line in place, trimming and unquoting its cells. False if there are too many. */
bool csv_split(char *line, char separator, csv_row *row);
/* '0', '1' or 'x' for any spelling of a level; else 0. */
char csv_level(const char *cell);
/* Puts a time that its decimal comma has split together again, if `row` has a cell too many. */
void csv_join_time(csv *table);
/* Reads up to the first row of samples, and adds the signals. */
bool csv_read_header(capture *file, diag *error);
/* Works out the clock and the signals from the preamble and the first row. */
bool csv_take_layout(capture *file, csv_preamble *seen, diag *error);

#endif
