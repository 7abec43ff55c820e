#include "report/verdict.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "system/escape.h"
#include "util/text.h"
#include "util/units.h"

enum { MAX_SOURCE_LINE = 1 << 20, QUOTED_LENGTH = 200, CORE_OUTPUT_LINES = 8 };

verdict_kind verdict_kind_of(const sim_result *result) {
    if (result->status != SIM_PASSED)
        return result->status == SIM_FAILED ? VERDICT_FAILED : VERDICT_ERROR;
    return result->compared ? VERDICT_PASSED : VERDICT_EMPTY;
}

bool verdict_is_assumed(const char *name) { return strstr(name, "assumed-") != NULL; }

bool verdict_same_but_for_numbers(const char *a, const char *b) {
    for (;; a++, b++) {
        while (isdigit((unsigned char)*a))
            a++;
        while (isdigit((unsigned char)*b))
            b++;
        if (*a != *b || !*a)
            return *a == *b;
    }
}

unsigned verdict_group(const lc75_chip *chip) { return chip ? chip->id : LC75_CHIP_COUNT; }

const char *verdict_group_name(unsigned group) {
    return group < LC75_CHIP_COUNT ? lc75_chip_get((lc75_id)group)->name : "bus";
}

count_text verdict_count(uint64_t count) {
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    count_text grouped = {""};
    char *end = grouped.text;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            *end++ = ',';
        *end++ = digits[i];
    }
    return grouped;
}

static void put_counted(FILE *to, uint64_t count, const char *noun) {
    fprintf(to, "%s %s%s", verdict_count(count).text, noun, count == 1 ? "" : "s");
}

uint64_t tally_cases(const tally *counts) {
    uint64_t cases = 0;
    for (verdict_kind kind = 0; kind < VERDICT_KINDS; kind++)
        cases += counts->cases[kind];
    return cases;
}

static void tally_add(tally *counts, const verdict *one) {
    const sim_result *result = one->result;
    counts->cases[verdict_kind_of(result)]++;
    counts->compared += result->compared;
    counts->expects_met += result->expects_met;
    counts->expects_assumed += result->expects_assumed;
    counts->expects_no_port += result->expects_no_port;
    counts->duration += result->duration;
    counts->seconds += one->seconds;
    if (verdict_kind_of(result) != VERDICT_PASSED)
        return;
    sim_reach_add(&counts->reach, &result->reach);
    for (unsigned i = 0; one->sweep && i < TALLY_SWEEPS; i++) {
        if (!counts->sweeps[i].kind || counts->sweeps[i].kind == one->sweep) {
            counts->sweeps[i].kind = one->sweep;
            counts->sweeps[i].scenes += one->scenes;
            break;
        }
    }
}

void summary_add(summary *run, const verdict *one) {
    tally_add(&run->total, one);
    tally_add(&run->group[verdict_group(one->chip)], one);
}

char *verdict_amounts(const verdict *one) {
    const sim_result *result = one->result;
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    if (verdict_kind_of(result) == VERDICT_EMPTY)
        fputs("nothing compared", to);
    else
        put_counted(to, result->compared, one->chip ? "comparison" : "transfer");
    if (result->expects_met) {
        fputs(", ", to);
        put_counted(to, result->expects_met, "expect");
    }
    if (result->duration)
        fprintf(to, " in %s", units_time(result->duration).text);
    if (result->reach.holds_bounded + result->reach.loops_bounded)
        fputs("; the state did not repeat", to);
    if (result->expects_assumed)
        fprintf(to, "; %u skipped as assumed", result->expects_assumed);
    if (result->expects_no_port)
        fprintf(to, "; %u skipped for lack of a port", result->expects_no_port);
    fclose(to);
    return text;
}

bool verdict_names_values(const check_failure *failure) {
    return *failure->signal && strcmp(failure->signal, VERDICT_CORE_STOPPED) != 0 &&
           (*failure->expected || *failure->actual);
}

char *verdict_headline(const verdict *one) {
    const check_failure *failure = &one->result->failure;
    if (one->result->status == SIM_ERROR)
        return xstrdup(one->result->error.text);
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    if (failure->time != PS_NEVER && (failure->time || *failure->signal)) {
        fprintf(to, "at %.9f s", seconds_of(failure->time));
        if (one->osc_ps)
            fprintf(to, " (%.1fT)", (double)failure->time / (double)one->osc_ps);
        fputs(": ", to);
    }
    if (verdict_names_values(failure))
        fprintf(to, "%s%s is %s, expected %s", failure->in_model ? "the model's " : "",
                failure->signal, failure->actual, failure->expected);
    else
        fputs(failure->rule, to);
    fclose(to);
    return text;
}

char *verdict_viewer(const verdict *one) {
    if (!*one->layout)
        return xstrdup("");
    char *layout = shell_quote(one->layout);
    char *command = xasprintf("gtkwave %s%s", *one->layout == '-' ? "./" : "", layout);
    free(layout);
    return command;
}

void verdict_source(const verdict *one, unsigned before, unsigned after,
                    void (*take)(FILE *to, unsigned number, const char *text, bool failing),
                    FILE *to) {
    unsigned failing = one->result->failure.line;
    struct stat status;
    /* A pipe cannot be read a second time. */
    if (!one->is_vector || !failing || stat(one->file, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    diag ignored;
    text_reader *reader = text_open(one->file, MAX_SOURCE_LINE, &ignored);
    if (!reader)
        return;
    char *line;
    for (unsigned n = 1; n <= failing + after && text_next(reader, &line, &ignored) > 0; n++)
        if (n + before >= failing)
            take(to, n, line, n == failing);
    text_close(reader);
}

static void quote_line(FILE *to, unsigned number, const char *text, bool failing) {
    (void)failing;
    fprintf(to, "%7u | %.*s%s\n", number, QUOTED_LENGTH, text,
            strlen(text) > QUOTED_LENGTH ? " ..." : "");
}

static void put_labelled(FILE *to, const char *label, const char *text) {
    if (*text)
        fprintf(to, "  %-9s %s\n", label, text);
}

static void put_core_output(FILE *to, const char *text) {
    size_t lines = 0;
    for (const char *at = text; *at; at++)
        lines += at[1] == '\0' || *at == '\n';
    for (const char *label = "core:"; *text; lines--) {
        int length = (int)strcspn(text, "\n");
        if (lines <= CORE_OUTPUT_LINES) {
            fprintf(to, "  %-9s %.*s\n", label, length, text);
            label = "";
        }
        text += length + (text[length] == '\n');
    }
}

char *verdict_details(const verdict *one) { return verdict_brief(one, NULL); }

char *verdict_brief(const verdict *one, const verdict *above) {
    const check_failure *failure = &one->result->failure;
    char *text, *headline = verdict_headline(one), *viewer = verdict_viewer(one);
    size_t size;
    FILE *to = text_stream(&text, &size);
    if (one->result->status == SIM_FAILED) {
        fputs(*one->file ? one->file : one->name, to);
        if (one->is_vector && failure->line)
            fprintf(to, ":%u", failure->line);
        fputs(": error: ", to);
    }
    fprintf(to, "%s\n", headline);
    if (!above)
        verdict_source(one, 0, 0, quote_line, to);
    bool said = above && !strcmp(failure->rule, above->result->failure.rule) &&
                !strcmp(failure->signal, above->result->failure.signal);
    if (verdict_names_values(failure) && !said)
        put_labelled(to, "rule:", failure->rule);
    if (failure->in_model)
        put_labelled(to,
                     "note:", "the model missed this expect, so doubt the vector, not the core");
    if (one->result->failed_round)
        fprintf(to, "  when:     in round %u of the loop\n", one->result->failed_round);
    else if (one->result->failed_after && one->osc_ps)
        fprintf(to, "  when:     %s (%" PRIu64 "T) into the hold\n",
                units_time(one->result->failed_after).text,
                one->result->failed_after / one->osc_ps);
    put_labelled(to, "note:", one->note);
    put_core_output(to, one->core_output);
    put_labelled(to, "waveform:", above ? "" : viewer);
    put_labelled(to, "repeat:", above ? "" : one->repeat);
    fclose(to);
    free(headline);
    free(viewer);
    return text;
}

char *summary_subject(const summary *run) {
    const char *mode = run->conformance ? "conformance" : "exact";
    if (tally_cases(&run->total) == tally_cases(&run->group[LC75_CHIP_COUNT]))
        return xstrdup("no core");
    return xasprintf("%s in %s mode", run->core ? run->core : "the bundled RTL", mode);
}

/* "14 holds checked for all time; 2 for 42 s only, as the core's state did not repeat". */
static void put_reach(FILE *to, const char *noun, unsigned proved, const char *always,
                      unsigned bounded, const char *bound) {
    if (!proved && !bounded)
        return;
    put_counted(to, proved ? proved : bounded, noun);
    fputs(" checked ", to);
    if (proved)
        fputs(always, to);
    if (proved && bounded)
        fprintf(to, "; %u ", bounded);
    if (bounded)
        fprintf(to, "for %s only, as the core's state did not repeat", bound);
    fputc('\n', to);
}

char *summary_reached(const tally *counts) {
    const sim_reach *reach = &counts->reach;
    char *text, rounds[48];
    size_t size;
    FILE *to = text_stream(&text, &size);
    for (unsigned i = 0; i < TALLY_SWEEPS && counts->sweeps[i].kind; i++)
        fprintf(to, "%s%s of %s",
                i ? ", " : "scenes passed: ", verdict_count(counts->sweeps[i].scenes).text,
                counts->sweeps[i].kind);
    if (counts->sweeps[0].kind)
        fputc('\n', to);
    snprintf(rounds, sizeof rounds, "%s rounds", verdict_count(reach->fewest_rounds).text);
    put_reach(to, "hold", reach->holds_proved, "for all time", reach->holds_bounded,
              units_time(reach->shortest_hold).text);
    put_reach(to, "loop", reach->loops_proved, "for any number of rounds", reach->loops_bounded,
              rounds);
    fclose(to);
    return text;
}

static void put_unchecked(FILE *to, uint64_t count, const char *noun, const char *why) {
    if (count) {
        put_counted(to, count, noun);
        fprintf(to, ": %s\n", why);
    }
}

char *summary_unchecked(const summary *run, const tally *counts) {
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    for (const char *const *line = run->unchecked; line && *line; line++)
        fprintf(to, "%s\n", *line);
    fputs(run->left_out ? run->left_out : "", to);
    put_unchecked(
        to, counts->reach.skipped_unproved, "idle clock",
        "they were skipped unproved, as the core's state is hidden or changes on every clock; "
        "--every-clock runs them");
    put_unchecked(to, counts->expects_no_port, "expect", "the core lacks the port");
    put_unchecked(to, counts->expects_assumed, "expect",
                  "they rest on facts that are only assumed (grade A), where a correct clone may "
                  "differ, or on what is waived");
    put_unchecked(to, counts->cases[VERDICT_EMPTY], "case",
                  "no defined output of the core was compared");
    put_unchecked(to, run->not_run, "case", "--fail-fast stopped the run");
    fclose(to);
    return text;
}
