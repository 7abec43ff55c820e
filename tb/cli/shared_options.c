#include "cli/shared_options.h"

#include <ctype.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "types/chip_names.h"
#include "util/units.h"
#include "wave/fst_writer.h"

enum { MAX_JOBS = 512, MAX_LATENCY = 32, DEFAULT_TIMEOUT_S = 5 };

enum { LEAST_TRACE_LIMIT = 200000, DEFAULT_TRACE_LIMIT = 100000000 };

#define CORE_SIGNALS_VARIABLE "LC75SIM_CORE_SIGNALS"

static bool set_chip(void *target, const char *value, diag *error) {
    run_settings *settings = target;
    settings->chip = lc75_chip_find(value);
    if (settings->chip && lc75_chip_stands_in(settings->chip, value))
        fprintf(stderr, "lc75sim: the %s stands in for the %s\n", settings->chip->part, value);
    return settings->chip || option_wants(error, chip_names().text);
}

/* "A" or "A<separator>B". Returns how many numbers there were, or 0 for anything else. */
static int parse_pair(const char *text, char separator, unsigned pair[2]) {
    for (int count = 0; count < 2; text++) {
        size_t digits = strspn(text, "0123456789");
        if (digits == 0 || digits > 9)
            return 0;
        pair[count++] = (unsigned)strtoul(text, NULL, 10);
        text += digits;
        if (*text != separator)
            return *text ? 0 : count;
    }
    return 0;
}

static bool set_shard(void *target, const char *value, diag *error) {
    run_settings *settings = target;
    unsigned pair[2];
    if (parse_pair(value, '/', pair) == 2 && pair[1] > 0) {
        /* Kept even if K is wrong, so that the other shards' results are left alone. */
        settings->shard = pair[0];
        settings->shards = pair[1];
        if (pair[0] >= 1 && pair[0] <= pair[1])
            return true;
    }
    return option_wants(error, "K/N with K from 1 to N, such as 2/4");
}

static bool set_latency(void *target, const char *value, diag *error) {
    run_settings *settings = target;
    unsigned pair[2];
    int count = parse_pair(value, '-', pair);
    if (count == 0 || pair[0] > pair[count - 1] || pair[count - 1] > MAX_LATENCY)
        return option_wants(error, "0 to 32 clocks, or a range of them such as 2-5");
    settings->has_latency = true;
    settings->min_latency = pair[0];
    settings->max_latency = pair[count - 1];
    return true;
}

static bool set_jobs(void *target, const char *value, diag *error) {
    return (option_count(target, value, error) && *(uint64_t *)target <= MAX_JOBS) ||
           option_wants(error, "a number from 1 to 512");
}

static bool set_timeout(void *target, const char *value, diag *error) {
    char *in_seconds = xasprintf("%ss", value);
    bool parsed = units_parse_time(value, 0, target) || units_parse_time(in_seconds, 0, target);
    free(in_seconds);
    return (parsed && *(ps_t *)target > 0) || option_wants(error, "a time such as 30s or 500ms");
}

static bool choose_trace(void *target, trace_choice choice) {
    *(trace_choice *)target = choice;
    return true;
}

static bool trace_all(void *target, const char *value, diag *error) {
    (void)value, (void)error;
    return choose_trace(target, TRACE_ALL);
}

static bool trace_failed(void *target, const char *value, diag *error) {
    (void)value, (void)error;
    return choose_trace(target, TRACE_FAILED);
}

static bool trace_none(void *target, const char *value, diag *error) {
    (void)value, (void)error;
    return choose_trace(target, TRACE_NONE);
}

static bool set_core_signals(void *target, const char *value, diag *error) {
    static const char *const words[] = {
        [CORE_SIGNALS_FIRST] = "first", [CORE_SIGNALS_ALL] = "all", [CORE_SIGNALS_NONE] = "none"};
    for (core_signals_choice choice = CORE_SIGNALS_FIRST; choice < COUNT_OF(words); choice++) {
        if (strcmp(value, words[choice]) == 0) {
            *(core_signals_choice *)target = choice;
            return true;
        }
    }
    return option_wants(error, "first, all or none");
}

static bool set_trace_limit(void *target, const char *value, diag *error) {
    static const char prefixes[] = "kmg";
    char *unit;
    double bytes = strtod(value, &unit);
    unit += strspn(unit, " ");
    const char *prefix = *unit ? strchr(prefixes, tolower((unsigned char)*unit)) : NULL;
    for (const char *step = prefixes; prefix && step <= prefix; step++)
        bytes *= 1000;
    unit += prefix != NULL;
    if ((*unit && strcasecmp(unit, "B") != 0) || !(bytes >= LEAST_TRACE_LIMIT && bytes < 1e15))
        return option_wants(error, "a size of at least 200kB, such as 20MB or 1.5GB");
    *(uint64_t *)target = (uint64_t)bytes;
    return true;
}

static option_row *add(option_row *rows, const char *heading, bool repeats, const option *options,
                       size_t count) {
    for (size_t i = 0; i < count; i++)
        *rows++ = (option_row){options[i], heading, repeats};
    return rows;
}

static option_row *add_core(option_row *rows, core_request *core) {
    const option options[] = {
        {"rtl", "FILE", "a Verilog, SystemVerilog or VHDL source; repeat it for each file",
         option_list, &core->files},
        {"f", "FILE", "a list of sources, include folders and defines", option_list, &core->lists},
        {"top", "NAME", "the top module or entity", option_text, &core->top},
        {"I", "DIR", "an include folder", option_list, &core->includes},
        {"D", "NAME[=VALUE]", "a define", option_list, &core->defines},
        {"G", "NAME=VALUE", "a parameter or generic of the top", option_list, &core->parameters},
    };
    return add(rows, "Your core", true, options, COUNT_OF(options));
}

static option_row *add_check(option_row *rows, run_settings *s) {
    const option wiring[] = {
        {"map", "FILE", "a pin map, for ports without the standard names", option_text,
         &s->core.map},
        {"set", "PORT=VALUE", "hold an extra input at a value; a new value needs no new build",
         option_list, &s->core.settings},
        {"waive", "FEATURE",
         "leave unjudged what your core leaves out, and say so in the verdict: half-bias, "
         "third-bias, static, half-duty, segments-off, sleep, ports, power-on-reset, keys, "
         "key-segments, open-drain, dimmer, or waveform to judge an LCD on the glass alone",
         option_list, &s->core.waivers},
    };
    const option checking[] = {
        {"exact", NULL,
         "compare every output at every clock, assumed facts too (the default for the bundled "
         "cores)",
         option_flag, &s->exact},
        {"latency", "N[-M]",
         "with --exact: the clocks from an input to the outputs, up to 32 (default 0-8, and 4 for "
         "the bundled cores)",
         set_latency, s},
        {"conformance", NULL,
         "judge only what a controller or a person could observe (the default for your core)",
         option_flag, &s->conformance},
        {"clock", "FREQUENCY",
         "the core's clock (default: the pin map's, a bundled core's vector's, or 25MHz)",
         option_period, &s->clock_ps},
        {"osc", "FREQUENCY",
         "the chip's oscillator, 1/T; not for a core with its own divider (default: the vector's, "
         "or the datasheet's typical value)",
         option_period, &s->osc_ps},
        {"every-clock", NULL, "never skip an idle clock without proof that it changes nothing",
         option_flag, &s->every_clock},
        {"no-jumps", NULL, "play long waits out in full, though the state repeats", option_flag,
         &s->no_jumps},
        {"no-recheck", NULL,
         "report a failure at once, without running the case again with its idle clocks",
         option_flag, &s->no_recheck},
        {"timeout", "TIME", "a core that makes no progress for this long has hung (default 5s)",
         set_timeout, &s->timeout},
    };
    const option seed = {"seed", "N", "the seed of everything that is random (default 1)",
                         option_number, &s->seed};
    const option results[] = {
        {"out", "DIR", "for junit.xml, report.html and waveforms (default build/COMMAND)",
         option_text, &s->out},
        {"trace", NULL, "write a whole waveform for every case (the default for run)", trace_all,
         &s->trace},
        {"trace-failed", NULL, "write waveforms of failures only (the default otherwise)",
         trace_failed, &s->trace},
        {"no-trace", NULL, "write no waveform", trace_none, &s->trace},
        {"core-signals", "WHEN",
         "which waveforms get the core's own signals, from a second build: first (around the first "
         "failure of each of the first three rules; the default), all (every waveform, from its "
         "start) or none",
         set_core_signals, &s->core_signals},
        {"trace-limit", "SIZE",
         "the most that one waveform takes as VCD; past it, the part around a failure is kept "
         "(default 100MB)",
         set_trace_limit, &s->trace_limit},
        {"fst", NULL, "write waveforms as FST, which is far smaller than VCD; needs GTKWave",
         option_flag, &s->fst},
        {"coverage", NULL, "report the core's line, toggle and functional coverage", option_flag,
         &s->coverage},
        {"quiet", NULL, "print only failures and the closing lines", option_flag, &s->quiet},
    };
    rows = add(rows, "Your core", true, wiring, COUNT_OF(wiring));
    rows = add(rows, "Checking", true, checking, COUNT_OF(checking));
    rows = add(rows, "Checking", false, &seed, 1);
    return add(rows, "Results", false, results, COUNT_OF(results));
}

static option_row *add_many(option_row *rows, run_settings *s) {
    const option options[] = {
        {"jobs", "N", "cases to run at once; also -j N (default: one for each processor)", set_jobs,
         &s->jobs},
        {"shard", "K/N", "run only every Nth case, from the Kth; K counts from 1", set_shard, s},
        {"fail-fast", NULL, "stop at the first failure", option_flag, &s->fail_fast},
    };
    return add(rows, "Many cases", false, options, COUNT_OF(options));
}

static uint64_t processors(void) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return 1;
    return min_u64((uint64_t)CPU_COUNT(&allowed), MAX_JOBS);
}

size_t shared_options(unsigned groups, run_settings *settings, option_row *rows) {
    *settings = (run_settings){.seed = SETTINGS_DEFAULT_SEED,
                               .effort = SETTINGS_FULL_EFFORT,
                               .trace_limit = DEFAULT_TRACE_LIMIT,
                               .jobs = processors(),
                               .shard = 1,
                               .shards = 1,
                               .timeout = DEFAULT_TIMEOUT_S * PS_S};
    const char *signals = getenv(CORE_SIGNALS_VARIABLE);
    diag error;
    if (signals && *signals && !set_core_signals(&settings->core_signals, signals, &error))
        fprintf(stderr,
                "lc75sim: " CORE_SIGNALS_VARIABLE " is ignored: it is not first, all or none\n");
    static chip_text chips;
    chips = chip_names();
    const option chip = {"chip", "CHIP", chips.text, set_chip, settings};
    option_row *end = add(rows, "Options", false, &chip, 1);
    if (groups & OPTIONS_CORE)
        end = add_core(end, &settings->core);
    if (groups & OPTIONS_CHECK)
        end = add_check(end, settings);
    if (groups & OPTIONS_MANY)
        end = add_many(end, settings);
    return (size_t)(end - rows);
}

/* Without a source these would be ignored, and the bundled core would pass in the user's stead. */
static const char *option_that_needs_a_core(const core_request *core) {
    return core->top                ? "--top"
           : core->map              ? "--map"
           : core->settings.count   ? "--set"
           : core->waivers.count    ? "--waive"
           : core->includes.count   ? "-I"
           : core->defines.count    ? "-D"
           : core->parameters.count ? "-G"
                                    : NULL;
}

bool shared_options_finish(run_settings *settings, diag *error) {
    core_request *core = &settings->core;
    core->chip = settings->chip;
    core->clock_ps = settings->clock_ps;
    core->coverage = settings->coverage;
    core->quiet = settings->quiet;
    core->exact = settings->exact;

    const char *lonely = core_requested(core) ? NULL : option_that_needs_a_core(core);
    if (lonely)
        return diag_set(error, NULL, 0, "%s needs your core's sources: add --rtl FILE", lonely);
    if (settings->exact && settings->conformance)
        return diag_set(error, NULL, 0, "give --exact or --conformance, not both");
    if (settings->has_latency && !settings->exact)
        return diag_set(error, NULL, 0, "--latency needs --exact");
    return !settings->fst || fst_writer_found(error);
}
