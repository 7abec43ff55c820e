#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "capture/stamp.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "panel/panel.h"
#include "replay/channels.h"
#include "replay/export.h"
#include "replay/history.h"
#include "replay/json_report.h"
#include "replay/listing.h"
#include "replay/player.h"
#include "replay/shadow.h"
#include "run/batch.h"
#include "system/escape.h"
#include "system/owned.h"
#include "types/masks.h"
#include "util/units.h"

typedef struct {
    argument_list pins;
    capture_options reading;
    ps_t glitch;
    bool json, all, strict, out_of_reset, list_channels;
    const char *at, *svg, *glass, *vec;
    double at_s;

    run_settings settings;
    bus lines;
    fit found;
    key_plan keys;
    warning_sink warnings;
    report_extra panel_page;
    sim_result result;
    bool judged;
} replay;

static bool option_rate(void *target, const char *value, diag *error) {
    return units_parse_frequency(value, target) ||
           option_wants(error, "a sample rate such as 10MHz");
}

static bool option_glitch(void *target, const char *value, diag *error) {
    return units_parse_time(value, 0, target) || option_wants(error, "a time such as 50ns");
}

static bool option_moment(void *target, const char *value, diag *error) {
    replay *job = target;
    stamp time;
    if (!stamp_parse(value, 0, &time))
        return option_wants(error, "a time such as 1.5s or -20ms");
    job->at = value;
    job->at_s = (double)time.seconds + seconds_of(time.ps);
    return true;
}

static int parse(replay *job, int argc, char **argv) {
    const option options[] = {
        {"pin", "PIN=CHANNEL",
         "the channel of ce, cl, di, do, or inh, res or blk; !CHANNEL inverts it, and none leaves "
         "it out; di and do may be one channel (repeatable)",
         option_list, &job->pins},
        {"rate", "HZ", "the sample rate, for a file that has no times", option_rate,
         &job->reading.rate},
        {"time-unit", "UNIT",
         "the unit of a CSV's times: s, ms, us, ns or ps (default: the file's, else s)",
         option_text, &job->reading.time_unit},
        {"threshold", "VOLTS",
         "the logic threshold for a recording of voltages (default: midway between each channel's "
         "levels)",
         option_text, &job->reading.threshold},
        {"glitch", "TIME",
         "drop pulses shorter than this, on every channel; an edge that rings keeps the time of "
         "its first crossing",
         option_glitch, &job->glitch},
        {"out-of-reset", NULL, "the chip was set up before the capture starts", option_flag,
         &job->out_of_reset},
        {"list-channels", NULL, "only list the file's channels and their changes", option_flag,
         &job->list_channels},
        {"json", NULL, "print the report as one JSON object", option_flag, &job->json},
        {"all", NULL, "list every transfer and warning, repeats too", option_flag, &job->all},
        {"strict", NULL, "fail if there is a warning", option_flag, &job->strict},
        {"at", "TIME", "show the panel at this time, not at the end", option_moment, job},
        {"svg", "FILE", "save the panel as SVG", option_text, &job->svg},
        {"glass", "FILE",
         "your drawing of the glass, for the report and --svg, with shapes named D1, D2, ...",
         option_text, &job->glass},
        {"vec", "FILE", "save the capture as a vector", option_text, &job->vec},
    };
    const command_syntax syntax = {
        .name = "replay",
        .operands = "CAPTURE",
        .about =
            "Decodes a recorded bus (VCD, FST, CSV, sigrok .sr or Saleae .sal) and says what is\n"
            "out of spec. With --chip it shows the panel, and plays the capture through the\n"
            "golden model and a core. The capture may be gzipped, and - is standard input.\n",
        .examples = "Examples:\n"
                    "  lc75sim replay radio.sal\n"
                    "  lc75sim replay --chip lc75884 radio.sal --at 4.2s --svg panel.svg\n"
                    "  lc75sim replay --chip lc75884 radio.sal --rtl my_core.v --vec radio.vec\n"
                    "  lc75sim replay ila.csv --rate 50MHz --pin ce=probe0 --json\n",
        .shared = OPTIONS_CORE | OPTIONS_CHECK,
        .options = options,
        .option_count = COUNT_OF(options),
    };
    return options_parse(&syntax, argc, argv, &job->settings);
}

static bool check_usage(replay *job, diag *error) {
    if (job->settings.operands.count != 1)
        return diag_set(error, NULL, 0, "replay takes one capture; see `lc75sim replay --help`");
    if (!batch_choose_chip(&job->settings, error))
        return false;
    const char *needs_chip = job->vec     ? "--vec"
                             : job->svg   ? "--svg"
                             : job->at    ? "--at"
                             : job->glass ? "--glass"
                                          : NULL;
    if (needs_chip && !job->settings.chip)
        return diag_set(error, NULL, 0, "%s needs --chip; replay without either says which fits",
                        needs_chip);
    if (job->list_channels && job->json)
        return diag_set(error, NULL, 0, "--list-channels has no --json form");
    return true;
}

static bool panel_time(const replay *job, ps_t *time, diag *error) {
    const capture *file = job->lines.file;
    double since_start = job->at ? job->at_s - file->start_s : seconds_of(file->length);
    if (since_start < 0 || since_start > seconds_of(file->length + PS_NS))
        return diag_set(error, file->path, 0, "--at %s is outside the capture (%.9f s to %.9f s)",
                        job->at, file->start_s, capture_seconds(file, file->length));
    *time = job->at ? (ps_t)(since_start * (double)PS_S) + 1 : file->length;
    return true;
}

static bool save_vector(const replay *job, diag *error) {
    g_autofree char *text = export_vector(&job->lines, &job->keys, error);
    return text && owned_save(job->vec, text, "# ", "", error);
}

static bool draw_history(replay *job, ps_t time, diag *error) {
    timeline *history = history_of(&job->lines, time);
    double start = job->at ? capture_seconds(job->lines.file, time) : job->lines.file->start_s;
    report_extra *page = &job->panel_page;
    page->section = timeline_section(history, start, job->glass, error);
    timeline_free(history);
    return page->section && (page->script = timeline_script(error));
}

static void put_saved(FILE *to, const char *label, const char *path) {
    if (!path)
        return;
    fprintf(to, "%s: ", label);
    put_plain(to, path);
    fputc('\n', to);
}

/* Everything but the run. With --json the files are still saved. */
static bool report(replay *job, diag *error) {
    const bus *lines = &job->lines;
    panel view;
    ps_t time = 0;
    if (lines->chip) {
        if (!job->found.transfers)
            return diag_set(error, lines->file->path, 0,
                            "CE (\"%s\") makes no transfer, so there is nothing to check",
                            lines->channels[ROLE_CE].name);
        if (!panel_time(job, &time, error))
            return false;
        lc75 model = shadow_at(lines, time);
        view = panel_of_model(&model);
        if ((job->svg && !panel_save(&view, job->glass, job->svg, error)) ||
            (job->vec && !save_vector(job, error)) || !draw_history(job, time, error))
            return false;
    }
    if (job->json)
        return true;
    listing_head(stdout, lines);
    if (!job->settings.quiet) {
        putchar('\n');
        listing_transfers(stdout, lines, job->all);
    }
    listing_fit(stdout, lines, &job->found);
    putchar('\n');
    listing_warnings(stdout, lines, &job->found, job->all);
    if (lines->chip && !job->settings.quiet) {
        printf("\nAt %.7f s: ", capture_seconds(lines->file, time));
        panel_print(&view, stdout);
        putchar('\n');
    }
    put_saved(stdout, "panel", job->svg);
    put_saved(stdout, "vector", job->vec);
    return true;
}

static void put_word(GString *to, const char *before, const char *word) {
    g_autofree char *quoted = word ? shell_quote(word) : NULL;
    if (word)
        g_string_append_printf(to, "%s%s", before, quoted);
}

static void describe(const batch *cases, uint64_t index, batch_case *out) {
    const replay *job = cases->context;
    const char *path = job->lines.file->path;
    (void)index;
    out->chip = job->lines.chip;
    out->file = path;
    out->out_of_reset = job->out_of_reset;
    out->keep_time = true;
    out->osc_ps = job->keys.osc_ps;
    if (out->chip)
        out->ticks =
            job->lines.file->length / (out->osc_ps ? out->osc_ps : period_of(out->chip->fosc_typ));
    snprintf(out->name, sizeof out->name, "%s", basename(path));
    char *dot = strrchr(out->name, '.');
    if (dot && dot != out->name)
        *dot = '\0';

    g_autoptr(GString) to = g_string_new(NULL);
    put_word(to, *path == '-' ? "./" : "", path);
    for (size_t i = 0; i < job->pins.count; i++)
        put_word(to, " --pin ", job->pins.items[i]);
    if (job->reading.rate)
        put_word(to, " --rate ", units_frequency(job->reading.rate).text);
    put_word(to, " --time-unit ", job->reading.time_unit);
    put_word(to, " --threshold ", job->reading.threshold);
    if (job->glitch)
        put_word(to, " --glitch ", units_time_exact(job->glitch).text);
    snprintf(out->repeat, sizeof out->repeat, "%s%s%s", to->str,
             job->out_of_reset ? " --out-of-reset" : "", job->strict ? " --strict" : "");
}

static event_source *open_case(const batch *cases, const batch_case *which,
                               const sim_config *config, diag *error) {
    const replay *job = cases->context;
    (void)which;
    (void)error;
    return player_open(&job->lines, &job->keys, config->osc_ps,
                       (config->max_latency + 2) * config->clock_ps);
}

static void finish(const batch *cases, const batch_case *which, sim_result *result) {
    replay *job = cases->context;
    if (!which->chip)
        result->compared = job->found.transfers;
    /* An LC75884 that was sent nothing has defined pins, but they would pass almost any core. */
    else if (!bits_any(&result->regs_known.display) && !result->regs_known.control)
        result->compared = 0;
    if (job->strict && job->warnings.total && result->status == SIM_PASSED) {
        const warning *first = &job->warnings.first;
        g_autofree char *rule =
            g_strdup_printf("[%s] %s", warning_name(first->rule), first->message);
        fail_text(&result->failure, first->time, "", "", "", rule);
        result->status = SIM_FAILED;
    }
    job->result = *result;
    job->judged = true;
}

static int judge(replay *job) {
    FILE *log = job->json ? stderr : stdout;
    int status = EXIT_PASSED;
    if (job->lines.chip || job->strict) {
        warnings_find(&job->lines, &job->found, &job->warnings);
        g_autofree char *left_out = NULL;
        if (job->lines.chip) {
            listing_keys(log, job->lines.chip, &job->keys);
            left_out = listing_left_out(&job->found, &job->keys, &job->warnings);
        }
        batch cases = {.count = 1,
                       .activity = "Playing",
                       .context = job,
                       .extra = job->panel_page,
                       .window = true,
                       .log = log,
                       .left_out = left_out,
                       .describe = describe,
                       .open = open_case,
                       .finish = finish};
        fflush(stdout);
        status = batch_run(&cases, &job->settings);
    }
    if (job->json)
        json_report(stdout, &job->lines, &job->found, &job->keys, job->judged ? &job->result : NULL,
                    status);
    return status;
}

static int replay_file(replay *job, capture *file) {
    diag error;
    if (job->list_channels)
        return channels_list(file, stdout, &error) ? EXIT_PASSED : diag_report(&error);
    job->lines =
        (bus){.chip = job->settings.chip, .out_of_reset = job->out_of_reset, .glitch = job->glitch};
    if (!channels_find(&job->lines, file, job->pins.items, job->pins.count, &error))
        return diag_report(&error);
    job->found = fit_chips(&job->lines);
    if (job->lines.chip)
        job->keys = keys_recover(&job->lines);
    int status = report(job, &error) ? judge(job) : diag_report(&error);
    spool_free(job->keys.reads);
    free(job->panel_page.section);
    free(job->panel_page.script);
    return status;
}

int cmd_replay(int argc, char **argv) {
    replay job = {0};
    diag error;
    int status = parse(&job, argc, argv);
    if (status != OPTIONS_GO_ON)
        return status;
    job.reading.progress = !job.settings.quiet;
    capture *file = check_usage(&job, &error)
                        ? capture_open(job.settings.operands.items[0], &job.reading, &error)
                        : NULL;
    status = file ? replay_file(&job, file) : diag_report(&error);
    capture_close(file);
    free((void *)job.pins.items);
    return status;
}
