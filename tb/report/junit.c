#include "report/junit.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "report/results.h"
#include "system/escape.h"

static void put_attribute(FILE *to, const char *name, const char *value) {
    fprintf(to, " %s=\"", name);
    put_xml(to, value);
    fputc('"', to);
}

static void put_problem(FILE *to, const char *element, const verdict *one) {
    char *headline = verdict_headline(one), *details = verdict_details(one);
    fprintf(to, "<%s", element);
    put_attribute(to, "message", headline);
    fputc('>', to);
    put_xml(to, details);
    fprintf(to, "</%s>", element);
    free(headline);
    free(details);
}

void junit_case(FILE *to, const verdict *one) {
    verdict_kind kind = verdict_kind_of(one->result);
    char *amounts = verdict_amounts(one);
    fputs("    <testcase", to);
    put_attribute(to, "classname", verdict_group_name(verdict_group(one->chip)));
    put_attribute(to, "name", one->name);
    if (*one->file)
        put_attribute(to, "file", one->file);
    fprintf(to, " time=\"%.3f\">", one->seconds);
    if (kind == VERDICT_FAILED || kind == VERDICT_ERROR)
        put_problem(to, kind == VERDICT_FAILED ? "failure" : "error", one);
    else if (kind == VERDICT_EMPTY)
        fputs("<skipped message=\"no defined output of the core was compared\"/>", to);
    fprintf(to, "<system-out>%s%s", amounts, *one->note ? "\n" : "");
    put_xml(to, one->note);
    fputs("</system-out></testcase>\n", to);
    free(amounts);
}

static void put_property(FILE *to, const char *name, const char *value) {
    fprintf(to, "      <property name=\"%s\"", name);
    put_attribute(to, "value", value);
    fputs("/>\n", to);
}

/* One for each line, which it takes over. */
static void put_lines(FILE *to, const char *name, char *lines) {
    char *rest = lines;
    for (const char *line; (line = strsep(&rest, "\n")) && *line;)
        put_property(to, name, line);
    free(lines);
}

static void put_properties(FILE *to, const summary *run, unsigned group) {
    char *subject = summary_subject(run);
    fputs("    <properties>\n", to);
    put_property(to, "command", run->command);
    put_property(to, "checked", subject);
    put_lines(to, "reached", summary_reached(&run->group[group]));
    put_lines(to, "not checked", summary_unchecked(run, &run->group[group]));
    if (group < LC75_CHIP_COUNT && lc75_chip_get((lc75_id)group)->caveat)
        put_property(to, "caveat", lc75_chip_get((lc75_id)group)->caveat);
    fputs("    </properties>\n", to);
    free(subject);
}

void junit_suite(FILE *to, const summary *run, unsigned group, FILE *cases) {
    const tally *counts = &run->group[group];
    fprintf(to,
            "  <testsuite name=\"%s\" tests=\"%" PRIu64 "\" failures=\"%" PRIu64
            "\" errors=\"%" PRIu64 "\" skipped=\"%" PRIu64 "\" time=\"%.3f\">\n",
            verdict_group_name(group), tally_cases(counts), counts->cases[VERDICT_FAILED],
            counts->cases[VERDICT_ERROR], counts->cases[VERDICT_EMPTY], counts->seconds);
    put_properties(to, run, group);
    results_copy(cases, to);
    fputs("  </testsuite>\n", to);
}
