/* The samples of a CSV file. */
#include "capture/csv.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Returns what follows the closing quote. */
static char *unquote(char *cell) {
    char *out = cell, *in = cell + 1;
    for (; *in && (*in != '"' || *++in == '"'); in++)
        *out++ = *in;
    *out = '\0';
    return in;
}

bool csv_split(char *line, char separator, csv_row *row) {
    row->count = 0;
    for (unsigned column = 0; line; column++) {
        while (*line == ' ' && separator != ' ')
            line++;
        char *cell = line;
        if (*line == '"')
            line = unquote(line);
        while (*line && *line != separator)
            line++;
        bool plain = line == cell + 1 && *cell > ' ';
        if (*line)
            *line++ = '\0';
        else
            line = NULL;
        if (!plain)
            cell = reader_trim(cell);
        if (column < CSV_MAX_COLUMNS)
            row->cells[column] = cell;
        if (*cell)
            row->count = column + 1;
    }
    return row->count <= CSV_MAX_COLUMNS;
}

char csv_level(const char *cell) {
    if (cell[0] == '0' || cell[0] == '1') {
        bool whole = !cell[1] || (strchr(".,", cell[1]) && !cell[2 + strspn(cell + 2, "0")]);
        return (char)(whole ? cell[0] : 0);
    }
    if (cell[0] && !cell[1] && strchr("xXzZuU", cell[0]))
        return 'x';
    if (!strcasecmp(cell, "true") || !strcasecmp(cell, "H"))
        return '1';
    return !strcasecmp(cell, "false") || !strcasecmp(cell, "L") ? '0' : 0;
}

void csv_join_time(csv *table) {
    csv_row *row = &table->row;
    if (table->separator != ',' || row->count != table->most_cells + 1 || row->count < 3 ||
        row->count > CSV_MAX_COLUMNS)
        return;
    char *whole = row->cells[0], *fraction = row->cells[1], *comma = whole + strlen(whole);
    /* A lone digit may as well be a stray level, unless the file is known to have such commas. */
    if (comma + 1 != fraction || strchr(whole, '.') || strchr(fraction, '.') ||
        !g_ascii_isdigit(*fraction) || (!fraction[1] && !table->decimal_commas))
        return;
    *comma = '.';
    table->decimal_commas = true;
    memmove(&row->cells[1], &row->cells[2], (--row->count - 1) * sizeof *row->cells);
}

static bool set_bus(capture *file, capture_signal *signal, char *cell, unsigned radix) {
    if (radix == 2 && csv_begins(cell, "0b"))
        cell += 2;
    for (char *space; radix != 10 && (space = strchr(cell, ' '));)
        memmove(space, space + 1, strlen(space));
    size_t length = strlen(cell);
    if ((radix == 2 || length == signal->width) && reader_set_bits(file, signal, cell, length))
        return true;
    if (strpbrk(cell, "xXzZuU") && strncasecmp(cell, "0x", 2) != 0)
        return reader_set_bits(file, signal, "x", 1);
    if (radix == 16 && length > 16)
        cell += length - 16;
    char *end = NULL;
    uint64_t value = strtoull(cell, &end, (int)radix);
    stamp decimal; /* "1.20e+02" */
    bool as_decimal = *end && radix == 10 && !strpbrk(cell, "sS:") &&
                      stamp_parse(cell, 0, &decimal) && !decimal.ps;
    reader_set(file, signal,
               (as_decimal ? (uint64_t)decimal.seconds : value) & low_bits(signal->width), 0);
    return as_decimal || (end != cell && !*end);
}

static bool set_cell(capture *file, csv_column *column, char *cell, diag *error) {
    const csv *table = file->reader->state;
    capture_signal *signal = &file->signals[column->signal];
    if (signal->width > 1)
        return set_bus(file, signal, cell, column->radix) ||
               reader_fail(file, error, "%s is \"%.40s\", which is no number in base %u",
                           signal->name, cell, column->radix);
    char level = csv_level(cell);
    double value = level == 'x' ? NAN : level == '1' ? 1.0 : 0.0;
    bool number = level || volts_parse(cell, &value);
    if (!column->volts && (level || (number && (value == 0 || value == 1)))) {
        reader_set(file, signal, value == 1, level == 'x');
        return true;
    }
    /* A voltage that has rested at exactly 0 looked like a level until here. */
    if (number && !column->volts && !signal->changes && !table->decimal_commas &&
        (strpbrk(cell, ".,") || table->any_volts))
        column->volts = 1;
    /* A spare column may be one of notes, which must not stop a listing of the channels. */
    if (column->volts && (number || (signal->spare && !file->reader->probe_count)))
        return reader_set_volts(file, (unsigned)column->signal,
                                number ? value * column->volts : NAN, error);
    return reader_fail(file, error, "%s is \"%.40s\", where %s", signal->name, cell,
                       column->volts ? "a voltage belongs"
                       : number      ? "a level (0 or 1) belongs; for voltages, give --threshold"
                                     : "a level (0 or 1) belongs");
}

static bool row_time(capture *file, stamp *time, diag *error) {
    const csv *table = file->reader->state;
    if (table->clock == CSV_ROWS) {
        *time = stamp_of_sample(file->reader->steps, file->reader->rate);
        return true;
    }
    const char *cell = table->row.cells[table->time_column];
    if (!stamp_parse(cell, table->exponent, time))
        return reader_fail(file, error, "\"%.40s\" is not a time such as 0.0015 or 1.5 ms", cell);
    if (table->clock == CSV_TIMES)
        return true;
    uint64_t count = (uint64_t)llabs(time->seconds), rate = file->reader->rate;
    if (table->clock == CSV_SAMPLES && count % table->per_sample)
        return reader_fail(
            file, error,
            "%.40s is not the time of a sample: if the first rows were cut off, give "
            "the unit, as in --time-unit us",
            cell);
    uint64_t sample = count / table->per_sample;
    if (table->clock == CSV_ROUNDED)
        sample = (uint64_t)(((unsigned __int128)count * rate + table->per_second - 1) /
                            table->per_second);
    stamp since = stamp_of_sample(sample, rate);
    *time = time->seconds < 0 ? stamp_negated(since) : since;
    return true;
}

static bool take_row(capture *file, char *line, diag *error) {
    csv *table = file->reader->state;
    csv_split(line, table->separator, &table->row);
    if (table->time_column == 0)
        csv_join_time(table);
    unsigned count = table->row.count;
    if (count == 1 && table->any_volts && table->time_column == 0)
        return true; /* an oscilloscope's time outside its recording */
    if (count < table->fewest_cells || count > table->most_cells)
        return !count || line[0] == '#' || line[0] == ';' ||
               reader_fail(file, error, "the row has %u cell%s, and the first one has %u%s", count,
                           count == 1 ? "" : "s", table->column_count,
                           count < table->column_count ? ": is the file cut short?" : "");
    stamp time;
    if (!row_time(file, &time, error) || !reader_step(file, time, error))
        return false;
    if (table->may_count_samples && file->reader->steps == 2 &&
        (file->length >= PS_S || file->length == PS_NS))
        return reader_need_rate(file, "the times of this SignalTap export are sample numbers",
                                error);
    for (unsigned i = 0; i < count && i < table->column_count; i++) {
        csv_column *column = &table->columns[i];
        char *cell = table->row.cells[i];
        if (column->time_again && strcmp(cell, table->row.cells[table->time_column]) != 0)
            return reader_fail(file, error,
                               "column %u has times of its own: export the channels with one "
                               "column of times, digital or analog alone",
                               i + 1);
        if (column->signal != CSV_NONE && file->signals[column->signal].wanted &&
            !set_cell(file, column, cell, error))
            return false;
    }
    return true;
}

static bool csv_read(capture *file, diag *error) {
    const csv *table = file->reader->state;
    char *line = table->first_row;
    int status = 1;
    for (; status > 0; status = text_next(file->reader->text, &line, error))
        if (!take_row(file, line, error))
            return false;
    file->start_s += table->start_s;
    return status == 0;
}

static void csv_close(void *state) { free(((csv *)state)->first_row); }

const capture_format csv_format = {.name = "CSV",
                                   .start = "",
                                   .state_size = sizeof(csv),
                                   .open = csv_read_header,
                                   .read = csv_read,
                                   .close = csv_close};
