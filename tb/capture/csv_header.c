/* What comes before the samples of a CSV file: titles, comments, names and radixes.
 * The first row of values settles the separator, and the row of names is the last one before it. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "capture/csv.h"
#include "capture/foreign.h"

enum { MAX_PREAMBLE_LINES = 10000, LINES_TRIED_AS_DUMP = 50 };

static void keep(char **place, const char *text) {
    free(*place);
    *place = xstrdup(text);
}

/* Values alone, or enough levels beside other cells. Names such as 0, 1, 2 or D0, D1 would pass for
 * values, but no row of samples is made of them; nor is "Probe Attenuation,1,1,1" one. */
static bool holds_samples(const csv_row *row, const csv_preamble *seen) {
    unsigned levels = 0, numbers = 0, values = 0, counted = 0, fractions = 0;
    bool timed = seen->units || (seen->names && strcasestr(seen->names, "time"));
    for (unsigned i = 0; i < row->count; i++) {
        const char *cell = row->cells[i];
        stamp value = {0};
        double volts = 0;
        bool is_time = stamp_parse(cell, 0, &value),
             is_number = is_time || volts_parse(cell, &volts);
        bool is_value =
            is_number || csv_level(cell) || !cell[strspn(cell, "0123456789abcdefABCDEFxX ")];
        if (!i && !is_value && !timed && g_ascii_isalpha(*cell))
            return false;
        numbers += is_number;
        fractions += is_number && strpbrk(cell, ".,");
        levels += csv_level(cell) != 0;
        values += is_value;
        counted += is_time && value.seconds == i && !value.ps && !strpbrk(cell, ".,");
    }
    bool all_values = row->count > 1 && values == row->count && *row->cells[0];
    bool plausible = levels >= BUS_CHANNELS || (all_values && (levels || fractions || timed));
    /* Under "Time [s]" a row with a bad cell is samples too, so that it is refused, not skipped. */
    plausible |= row->count > 1 && values + 1 >= row->count && seen->names &&
                 reader_matches("^\"?time ?[[(]", seen->names);
    return numbers && plausible && counted < BUS_CHANNELS;
}

/* A comma is tried late, because it may be a decimal mark. */
static char find_separator(const char *line, const csv_preamble *seen, csv_row *row) {
    for (const char *separator = ";\t|,"; *separator; separator++) {
        g_autofree char *copy = g_strdup(line);
        if (csv_split(copy, *separator, row) && holds_samples(row, seen))
            return *separator;
    }
    return 0;
}

/* A spreadsheet may have quoted the comment, split it into cells and padded it. */
static void take_comment(capture *file, csv_preamble *seen, char *text) {
    text += strspn(text, "\";#, \t");
    char *value = strchr(text, ':');
    seen->from_sigrok |= strstr(text, "libsigrok ") != NULL;
    ((csv *)file->reader->state)->decimal_commas |= strstr(text, "libsigrok4DSL") != NULL;
    if (!value)
        return;
    value++;
    if (csv_begins(text, "Channels")) {
        for (char *c = value; (c = strpbrk(c, "\";\t|"));)
            *c = *c == '"' ? ' ' : ',';
        keep(&seen->channels, value);
    } else if (csv_begins(text, "Samplerate") || csv_begins(text, "Sample rate")) {
        value[strcspn(value, "\";,\t|")] = '\0';
        reader_offer_rate(file, reader_trim(value));
    }
}

/* A row of units under the names starts with "ms", "[ms]", "(ms)" or an oscilloscope's word. */
static bool holds_units(const char *line) {
    static const char *const others[] = {"-",        "unit",    "units", "v", "volt",
                                         "sequence", "counter", "volts", NULL};
    char word[16] = "";
    int exponent = 0;
    if (sscanf(line + strspn(line, "[("), "%15[^])\";,:|\t ]", word) != 1)
        return false;
    g_autofree char *lower = g_ascii_strdown(word, -1);
    return stamp_unit(word, &exponent) || g_strv_contains(others, lower);
}

static void take_line(capture *file, csv_preamble *seen, char *line) {
    const char *start = line + strspn(line, "\" \t");
    if (!line[strspn(line, "\";,| \t")] || csv_begins(start, "sep="))
        return;
    if (csv_begins(line, "META "))
        take_comment(file, seen, line + strlen("META "));
    else if (*start == ';' || *start == '#')
        take_comment(file, seen, line);
    else if (csv_begins(start, "Radix"))
        keep(&seen->radixes, line);
    else if (seen->names && !seen->from_sigrok && holds_units(start))
        keep(&seen->units, line);
    else if (!seen->units || !strchr("0123456789+-", *start)) /* else a time without voltages */
        keep(&seen->names, line);
}

static bool find_samples(capture *file, csv_preamble *seen, char *line, diag *error) {
    csv *table = file->reader->state;
    const char *advice = NULL;
    int status = 1;
    for (; status > 0; status = text_next(file->reader->text, &line, error)) {
        bool early = text_line_number(file->reader->text) <= LINES_TRIED_AS_DUMP;
        table->separator = find_separator(line, seen, &table->row);
        const char *decoded =
            seen->names && (early || table->separator) ? foreign_table(seen->names, line) : NULL;
        if (decoded)
            return diag_set(error, file->path, 0, "%s", decoded);
        if (early && !advice)
            advice = foreign_dump(line);
        if (table->separator) {
            table->first_row = xstrdup(line);
            return true;
        }
        /* Skipping a row that starts like samples would lose it without a word. */
        if (seen->names && strchr("0123456789-", line[0]) && line[0] && strpbrk(line, ",;\t") &&
            strcasestr(seen->names, "time") && strpbrk(seen->names, ",;\t"))
            return reader_fail(file, error, "\"%.60s\" is not a row of a time and levels", line);
        if (text_line_number(file->reader->text) > MAX_PREAMBLE_LINES)
            break;
        take_line(file, seen, line);
    }
    return status >= 0 &&
           diag_set(
               error, file->path, 0, "%s",
               advice ? advice
                      : "found no samples: this is not a VCD, FST, CSV, sigrok .sr or Saleae .sal "
                        "capture, or it is cut short");
}

bool csv_read_header(capture *file, diag *error) {
    csv_preamble *seen = xcalloc(1, sizeof *seen);
    bool ok = find_samples(file, seen, file->reader->first_line, error) &&
              csv_take_layout(file, seen, error);
    free(seen->names);
    free(seen->units);
    free(seen->radixes);
    free(seen->channels);
    free(seen);
    return ok;
}
