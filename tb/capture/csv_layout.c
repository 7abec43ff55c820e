/* What the columns of a CSV file mean: which is the time, and which hold levels, buses or volts. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture/csv.h"

enum { VIVADO_COLUMNS = 3, PACKED_BITS = 32 };

/* "Time [s]", "Time(ms)", "time unit: ns", "(us)" or "microseconds". */
static bool states_unit(const char *name, int *exponent) {
    const char *unit = strpbrk(name, "[(:");
    char word[16] = "";
    return (strlen(name) > 3 && stamp_unit(name, exponent)) ||
           (unit && sscanf(unit + 1, " %15[^]) ]", word) == 1 && stamp_unit(word, exponent));
}

static bool names_time(const char *name) {
    int exponent = 0;
    return states_unit(name, &exponent) || !strcasecmp(name, "time") ||
           !strcasecmp(name, "times") || !strcasecmp(name, "timestamp") || !strcasecmp(name, "t");
}

/* The volts in a unit of the column, if its heading says that it holds them; else 0. */
static double stated_volts(const csv_preamble *seen, unsigned column) {
    const char *name = csv_cell(&seen->name_row, column), *unit = csv_cell(&seen->unit_row, column);
    if (!strpbrk(name, "vVgG") && !*unit)
        return 0;
    g_autofree char *both = g_strdup_printf("%s (%s)", name, unit);
    return reader_matches("[[(]mV[])]", both)                                     ? 1e-3
           : reader_matches("[[(](V|volts?)[])]|^V( DC)? \\(|^V\\(|analog", both) ? 1
                                                                                  : 0;
}

/* Rigol puts the time base after the channels: "Start,Increment" with their values in the row
 * below, or "t0 = -5ms, tInc = 1ns". */
static bool take_time_base(capture *file, csv_preamble *seen) {
    csv *table = file->reader->state;
    csv_row *names = &seen->name_row;
    for (unsigned i = 1; i + 1 < names->count; i++) {
        char *start = strchr(names->cells[i], '='), *step = strchr(names->cells[i + 1], '=');
        bool below =
            !strcasecmp(names->cells[i], "Start") && !strcasecmp(names->cells[i + 1], "Increment");
        stamp first, period;
        if (!(below || (start && step && csv_begins(names->cells[i + 1], "tInc"))) ||
            !stamp_parse(below ? csv_cell(&seen->unit_row, i) : reader_trim(start + 1), 0,
                         &first) ||
            !stamp_parse(below ? csv_cell(&seen->unit_row, i + 1) : reader_trim(step + 1), 0,
                         &period) ||
            period.seconds || !period.ps)
            continue;
        table->start_s = (double)first.seconds + seconds_of(first.ps);
        if (!file->reader->rate)
            file->reader->rate = (uint64_t)llround(1 / seconds_of(period.ps));
        names->count = i;
        return true;
    }
    return false;
}

/* sigrok counts in the longest unit that is within a sample. Up to 0.5.2 it adds the period,
 * rounded down, before each row; later it writes the true times, from 0. */
static void take_sigrok_clock(capture *file) {
    csv *table = file->reader->state;
    table->per_second = 1;
    while (table->per_second < file->reader->rate)
        table->per_second *= 1000;
    table->per_sample = table->per_second / file->reader->rate;
    table->clock = csv_level(table->row.cells[0]) == '0' ? CSV_ROUNDED : CSV_SAMPLES;
}

static int find_time_column(const csv *table, const csv_preamble *seen, bool numbered) {
    const csv_row *names = &seen->name_row;
    for (unsigned i = 0; i < names->count && i < table->column_count; i++)
        if (names_time(names->cells[i]))
            return (int)i;
    if (seen->from_sigrok && seen->channels) {
        unsigned listed = 1;
        for (const char *c = seen->channels; (c = strchr(c, ',')); c++)
            listed += c[strspn(c, ", ")] && c[1] != ',';
        return table->column_count > listed ? 0 : CSV_NONE;
    }
    const char *unit = csv_cell(&seen->unit_row, 0);
    int exponent = 0;
    bool timed = numbered || csv_begins(csv_cell(names, 0), "time") ||
                 stamp_unit(unit, &exponent) || states_unit(unit, &exponent) ||
                 (table->row.cells[0][1] && !stated_volts(seen, 0));
    return timed ? 0 : CSV_NONE;
}

static void choose_unit(capture *file, const csv_preamble *seen) {
    csv *table = file->reader->state;
    unsigned column = (unsigned)table->time_column;
    const char *cell = table->row.cells[column], *unit = csv_cell(&seen->unit_row, column);
    const char *given = file->reader->options.time_unit;
    if (!(given && stamp_unit(given, &table->exponent)) &&
        !states_unit(csv_cell(&seen->name_row, column), &table->exponent) &&
        !stamp_unit(unit, &table->exponent) && !states_unit(unit, &table->exponent) &&
        !strpbrk(cell, "sS:"))
        reader_note(file, "The times have no unit, so they are taken as seconds; for another, give "
                          "--time-unit ms, us or ns");
}

static void choose_clock(capture *file, const csv_preamble *seen, bool has_time_base) {
    csv *table = file->reader->state;
    const char *first = csv_cell(&seen->name_row, 0);
    bool numbered = !strcasecmp(first, "sample") || !strcasecmp(first, "samples") ||
                    csv_begins(first, "sample ") || (has_time_base && !strcasecmp(first, "X"));
    table->per_sample = 1;
    table->time_column = has_time_base && !numbered && !names_time(first)
                             ? CSV_NONE
                             : find_time_column(table, seen, numbered);
    table->clock = table->time_column == CSV_NONE        ? CSV_ROWS
                   : numbered && table->time_column == 0 ? CSV_SAMPLES
                                                         : CSV_TIMES;
    if (csv_begins(first, "Sample in Buffer")) {
        file->format = "Vivado ILA CSV";
    } else if (csv_begins(first, "time unit")) {
        file->format = "SignalTap CSV";
        table->may_count_samples = !file->reader->rate;
        table->clock = file->reader->rate ? CSV_ROWS : CSV_TIMES;
    } else if (seen->from_sigrok && seen->channels) {
        file->format = "sigrok CSV";
        if (table->time_column == 0 && file->reader->rate && !strpbrk(first, "[(") &&
            !file->reader->options.time_unit)
            take_sigrok_clock(file);
    }
    if (table->clock == CSV_TIMES) {
        table->start_s = 0;
        choose_unit(file, seen);
    }
}

static unsigned radix_named(const char *name) {
    return csv_begins(name, "bin")                                 ? 2
           : csv_begins(name, "oct")                               ? 8
           : csv_begins(name, "dec") || strcasestr(name, "signed") ? 10
                                                                   : 16;
}

/* Channels packed in one number: "Data[Hex]", Rigol's "D7-D0", or a column of data that is alone.
 * Returns the name of the bus, or NULL. */
static char *packed_name(capture *file, const char *name, unsigned column) {
    csv *table = file->reader->state;
    const char *cell = table->row.cells[column], *tag = strpbrk(name, "[(");
    unsigned *radix = &table->columns[column].radix;
    if (tag && reader_matches("^.(hex|bin|dec|oct)[a-z]*[])]$", tag)) {
        *radix = radix_named(tag + 1);
        g_autofree char *stem = g_strndup(name, (size_t)(tag - name));
        return g_strdup_printf("%s[%d:0]", g_strchomp(stem), PACKED_BITS - 1);
    }
    if (strchr(name, '-') && reader_matches("^D\\d\\d?-D\\d\\d?$", name)) {
        *radix = 10;
        return g_strdup_printf("D[%ld:%ld]", strtol(name + 1, NULL, 10),
                               strtol(strchr(name, '-') + 2, NULL, 10));
    }
    bool alone = table->column_count == 2 && table->time_column != CSV_NONE;
    if (!alone || tag || strpbrk(cell, ".,") ||
        (csv_level(cell) && !reader_matches("^(data|value|bus|port|logic|digital)s?$", name)))
        return NULL;
    *radix = csv_begins(cell, "0x") ? 16 : csv_begins(cell, "0b") ? 2 : 10;
    if (*radix == 10)
        reader_note(file, "The channels are taken as the bits of a decimal number; for "
                          "hexadecimal, head their column Data[Hex]");
    return g_strdup_printf("%s[%d:0]", name, PACKED_BITS - 1);
}

static bool add_column(capture *file, const csv_preamble *seen, unsigned i, const char *name,
                       diag *error) {
    csv *table = file->reader->state;
    csv_column *column = &table->columns[i];
    const char *cell = table->row.cells[i];
    double stated = stated_volts(seen, i), value = 0;
    g_autofree char *packed = stated ? NULL : packed_name(file, name, i);
    column->signal = (int)file->signal_count;
    capture_signal *signal = reader_add_signal(file, packed ? packed : name, 1, error);
    if (!signal)
        return false;
    bool may_be_volts =
        stated || file->reader->options.threshold || strpbrk(cell, ".,") || !csv_level(cell);
    if (signal->width == 1 && may_be_volts && volts_parse(cell, &value) && !names_time(name))
        column->volts = stated && !strpbrk(cell, "Vv") ? stated : 1;
    else if (signal->width == 1 && !csv_level(cell))
        signal->width = 0;
    return true;
}

/* Beside a bus's worth of logic, voltages are spare. */
static void rank_columns(capture *file, const csv_preamble *seen) {
    csv *table = file->reader->state;
    unsigned logic = 0;
    for (unsigned i = 0; i < table->column_count; i++) {
        if (table->columns[i].signal == CSV_NONE)
            continue;
        capture_signal *signal = &file->signals[table->columns[i].signal];
        const char *cell = table->row.cells[i];
        signal->spare =
            table->columns[i].volts && (stated_volts(seen, i) || !csv_level(cell) || cell[1]);
        logic += signal->spare ? 0 : signal->width;
    }
    for (unsigned i = 0; i < table->column_count; i++) {
        if (table->columns[i].signal == CSV_NONE)
            continue;
        capture_signal *signal = &file->signals[table->columns[i].signal];
        table->any_volts |= signal->spare && logic < BUS_CHANNELS;
        signal->spare &= logic >= BUS_CHANNELS;
        if (signal->width && !signal->spare)
            table->fewest_cells = i + 1;
    }
}

static bool add_columns(capture *file, csv_preamble *seen, diag *error) {
    csv *table = file->reader->state;
    const csv_row *names = &seen->name_row;
    bool vivado = csv_begins(csv_cell(names, 0), "Sample in Buffer");
    const char *time_name = csv_cell(names, (unsigned)table->time_column);
    char *next_listed = seen->channels;
    for (unsigned i = 0; i < table->column_count; i++) {
        const char *name = csv_cell(names, i);
        bool is_time = (int)i == table->time_column;
        table->columns[i] =
            (csv_column){.signal = CSV_NONE,
                         .radix = radix_named(csv_cell(&seen->radix_row, i)),
                         .time_again = !is_time && *name && !strcmp(name, time_name)};
        if (is_time || table->columns[i].time_again || (vivado && i < VIVADO_COLUMNS))
            continue;
        char unnamed[32];
        snprintf(unnamed, sizeof unnamed, "Column %u", i + 1);
        char *listed = strsep(&next_listed, ",");
        if (!*name || !strcasecmp(name, "logic") || (listed && stated_volts(seen, i)))
            name = listed && *reader_trim(listed) ? reader_trim(listed) : unnamed;
        if (!add_column(file, seen, i, name, error))
            return false;
    }
    rank_columns(file, seen);
    table->fewest_cells = MAX(table->fewest_cells, (unsigned)(table->time_column + 1));
    table->most_cells = MAX(table->column_count, names->count);
    return true;
}

bool csv_take_layout(capture *file, csv_preamble *seen, diag *error) {
    csv *table = file->reader->state;
    if (!csv_split(seen->names, table->separator, &seen->name_row) ||
        !csv_split(seen->units, table->separator, &seen->unit_row) ||
        !csv_split(seen->radixes, table->separator, &seen->radix_row))
        return reader_fail(file, error, "more than the limit of %d columns", CSV_MAX_COLUMNS);
    if (seen->name_row.count == 1)
        seen->name_row.count = 0; /* a title */
    bool has_time_base = take_time_base(file, seen);
    g_autofree char *copy = g_strdup(table->first_row);
    csv_split(copy, table->separator, &table->row);
    table->most_cells = seen->name_row.count;
    if (names_time(csv_cell(&seen->name_row, 0)))
        csv_join_time(table);
    table->column_count = table->row.count;
    if (seen->name_row.count && seen->name_row.count < table->column_count)
        return reader_fail(file, error, "the row has %u cells, but there are %u names above it",
                           table->column_count, seen->name_row.count);
    choose_clock(file, seen, has_time_base);
    return add_columns(file, seen, error) &&
           (table->clock == CSV_TIMES || reader_need_rate(file, "the file has no times", error));
}
