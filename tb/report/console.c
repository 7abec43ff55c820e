#include "report/console.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/escape.h"
#include "util/units.h"

enum { NAME_WIDTH = 34 };

static bool wants_colour(FILE *to) {
    const char *refused = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return isatty(fileno(to)) && !(refused && *refused) && terminal &&
           strcmp(terminal, "dumb") != 0;
}

static void put_kind(FILE *to, verdict_kind kind) {
    static const char *const words[VERDICT_KINDS] = {"PASS", "FAIL", "SKIP", "ERROR"};
    static const char *const colours[VERDICT_KINDS] = {"32", "1;31", "33", "1;31"};
    if (wants_colour(to))
        fprintf(to, "\033[%sm%-5s\033[0m ", colours[kind], words[kind]);
    else
        fprintf(to, "%-5s ", words[kind]);
}

static void put_and_free(FILE *to, char *text) {
    put_plain(to, text);
    free(text);
}

void console_case(FILE *to, const verdict *one, bool quiet) {
    verdict_kind kind = verdict_kind_of(one->result);
    bool bad = kind == VERDICT_FAILED || kind == VERDICT_ERROR;
    if (quiet && !bad && !*one->note)
        return;
    put_kind(to, kind);
    put_and_free(to, xasprintf("%-7s %-*s", verdict_group_name(verdict_group(one->chip)),
                               bad ? 0 : NAME_WIDTH, one->name));
    if (bad) {
        fputc('\n', to);
        put_and_free(to, verdict_details(one));
    } else {
        fputc(' ', to);
        put_and_free(to, verdict_amounts(one));
        fputc('\n', to);
        if (*one->note)
            put_and_free(to, xasprintf("  note: %s\n", one->note));
    }
    fflush(to);
}

void console_follower(FILE *to, const verdict *one, const verdict *above) {
    put_kind(to, VERDICT_FAILED);
    put_and_free(to, xasprintf("%-7s %s (the same rule)\n",
                               verdict_group_name(verdict_group(one->chip)), one->name));
    put_and_free(to, verdict_brief(one, above));
}

/* Takes over `lines`. */
static void put_lines(FILE *to, const char *label, char *lines) {
    char *rest = lines;
    for (const char *line; (line = strsep(&rest, "\n")) && *line;)
        put_and_free(to, xasprintf("%s: %s\n", label, line));
    free(lines);
}

void console_summary(FILE *to, const summary *run, const char *report) {
    const tally *total = &run->total;
    if (total->compared > run->group[LC75_CHIP_COUNT].compared) {
        fputs("checked: ", to);
        put_and_free(to, summary_subject(run));
        fprintf(to, ", with %s comparison%s in %s of simulated time\n",
                verdict_count(total->compared).text, total->compared == 1 ? "" : "s",
                units_time(total->duration).text);
    }
    put_lines(to, "reached", summary_reached(total));
    put_lines(to, "not checked", summary_unchecked(run, total));
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        if (lc75_chip_get(id)->caveat && tally_cases(&run->group[id]))
            fprintf(to, "note: %s\n", lc75_chip_get(id)->caveat);
    if (report)
        put_and_free(to, xasprintf("report: %s\n", report));
}

void console_last_line(FILE *to, const summary *run) {
    const uint64_t *cases = run->total.cases;
    fprintf(to, "%" PRIu64 " passed, %" PRIu64 " failed\n", cases[VERDICT_PASSED],
            cases[VERDICT_FAILED] + cases[VERDICT_ERROR]);
    fflush(to);
}
