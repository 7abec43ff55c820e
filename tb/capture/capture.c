#include "capture/capture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture/archive.h"
#include "capture/foreign.h"
#include "capture/fst.h"

static const capture_format *const formats[] = {&saleae_format, &sigrok_format, &vcd_format,
                                                &csv_format};

static bool find_first_line(capture *file, diag *error) {
    char *line = NULL;
    int status = 0;
    while ((status = text_next(file->reader->text, &line, error)) > 0) {
        const char *first = line + strspn(line, " \t");
        /* sigrok-cli may print this before any format. */
        if (g_str_has_prefix(first, "META samplerate:")) {
            reader_offer_rate(file, reader_trim(strchr(line, ':') + 1));
        } else if (*first) {
            file->reader->first_line = line;
            return true;
        }
    }
    return status == 0 && diag_set(error, file->path, 0, "the file is empty");
}

static bool unwrap(capture *file, diag *error) {
    struct capture_reader *reader = file->reader;
    capture_input *input = &reader->input;
    const char *advice = foreign_binary(input);
    if (advice)
        return reader_fail(file, error, "%s", advice);
    if (input_starts(input, "PK\x03\x04") || input_starts(input, "PK\x05\x06"))
        return archive_open(file, error);
    if (fst_is(input->start, input->start_size))
        return fst_start(file, error) && find_first_line(file, error);
    reader->size = input->size;
    reader->text = text_from_file(input_stream(input), file->path, CAPTURE_MAX_LINE, error);
    return reader->text && find_first_line(file, error);
}

static bool is_format(const struct capture_reader *reader, const capture_format *format) {
    if (reader->zip)
        return format->member && archive_has(reader->zip, format->member);
    const char *line = reader->first_line;
    return format->start && g_str_has_prefix(line + strspn(line, " \t"), format->start);
}

static bool open_format(capture *file, diag *error) {
    struct capture_reader *reader = file->reader;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (!is_format(reader, formats[i]))
            continue;
        reader->format = formats[i];
        reader->state = xcalloc(1, formats[i]->state_size);
        file->format = reader->converter ? "FST" : formats[i]->name;
        return formats[i]->open(file, error) &&
               (file->signal_count || diag_set(error, file->path, 0, "the file holds no signals"));
    }
    return reader_fail(file, error, "%s", archive_advice(reader->zip));
}

static bool take_options(struct capture_reader *reader, diag *error) {
    const char *threshold = reader->options.threshold, *unit = reader->options.time_unit;
    int exponent = 0;
    if (threshold && !(volts_parse(threshold, &reader->threshold) && isfinite(reader->threshold)))
        return diag_set(error, NULL, 0,
                        "--threshold wants a voltage such as 1.65 or 800mV, not \"%s\"", threshold);
    return !unit || stamp_unit(unit, &exponent) ||
           diag_set(error, NULL, 0, "--time-unit wants s, ms, us, ns or ps, not \"%s\"", unit);
}

/* A fault in the bytes explains whatever the format made of them, so it replaces the error. */
static bool bytes_were_whole(capture *file, diag *error) {
    return fst_finish(file, error) && input_check(&file->reader->input, error);
}

capture *capture_open(const char *path, const capture_options *options, diag *error) {
    bool piped = !strcmp(path, "-");
    capture *file = xcalloc(1, sizeof *file);
    struct capture_reader *reader = file->reader = xcalloc(1, sizeof *reader);
    *reader = (struct capture_reader){.options = *options,
                                      .rate = options->rate,
                                      .threshold = NAN,
                                      .shortest_step = PS_NEVER,
                                      .notes = g_ptr_array_new_null_terminated(1, g_free, true)};
    file->path = piped ? "/dev/stdin" : path;
    file->notes = (char **)reader->notes->pdata;
    if (take_options(reader, error) &&
        input_open(&reader->input, piped ? NULL : path, file->path, error) && unwrap(file, error) &&
        open_format(file, error))
        return file;
    bytes_were_whole(file, error);
    capture_close(file);
    return NULL;
}

/* A file with a row for each sample shows its period, though its times may be rounded. */
static ps_t row_period(const capture *file) {
    const struct capture_reader *reader = file->reader;
    bool even = reader->longest_step && reader->longest_step <= reader->shortest_step / 2 * 3;
    bool repeats = reader->kept + 1 < reader->steps;
    return even && repeats ? (file->length + reader->steps / 2) / (reader->steps - 1) : 0;
}

static void set_resolution(capture *file) {
    const struct capture_reader *reader = file->reader;
    ps_t grid = max_u64(grid_period(&reader->grid), reader->time_step);
    ps_t period = reader->rate                       ? period_of(reader->rate)
                  : reader->quality == TIMES_SAMPLED ? row_period(file)
                                                     : 0;
    file->exact = !period && reader->quality == TIMES_EXACT;
    file->period_guessed = !period && !file->exact;
    file->resolution = period                             ? period
                       : reader->quality == TIMES_SAMPLED ? grid
                                                          : reader->time_step;
    file->sample_span = period ? period : reader->quality == TIMES_EXACT ? reader->time_step : grid;
}

bool capture_read(capture *file, const capture_probe *probes, unsigned count, diag *error) {
    struct capture_reader *reader = file->reader;
    for (unsigned i = 0; i < file->signal_count; i++) {
        file->signals[i].wanted = !count && file->signals[i].width;
        file->signals[i].unknown = low_bits(file->signals[i].width);
    }
    for (unsigned i = 0; i < count; i++) {
        unsigned signal = file->signals[probes[i].signal].same_as;
        reader->probes[i] = (capture_probe){signal, probes[i].bit};
        file->signals[signal].wanted = true;
    }
    reader->probe_count = count;
    file->samples = spool_create(sizeof(capture_sample));

    reader->bar = progress_start(reader->options.progress ? "Reading" : NULL, reader->size);
    bool ok = reader->format->read(file, error) && reader_finish(file, error);
    progress_end(&reader->bar);
    set_resolution(file);
    return bytes_were_whole(file, error) && ok;
}

void capture_close(capture *file) {
    if (!file)
        return;
    diag ignored;
    fst_finish(file, &ignored);
    struct capture_reader *reader = file->reader;
    if (reader->format)
        reader->format->close(reader->state);
    free(reader->state);
    text_close(reader->text);
    if (reader->zip)
        zip_discard(reader->zip);
    input_close(&reader->input);
    volts_free(reader->tape);
    g_ptr_array_unref(reader->notes);
    for (unsigned i = 0; i < file->signal_count; i++)
        free(file->signals[i].name);
    spool_free(file->samples);
    free(file->signals);
    free(file->reader);
    free(file);
}
