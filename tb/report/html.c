#include "report/html.h"

#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "panel/panel.h"
#include "report/results.h"
#include "system/escape.h"
#include "util/units.h"

/* So that a browser still opens the page of a very long run. junit.xml holds every case. */
enum { MAX_ROWS = 2000, MAX_FAILURES = 1000, MAX_RULES_DETAILED = 100 };

/* Under the first rules, this many failures after the leader are given in full too. */
enum { RULES_WITH_MORE = 20, FOLLOWERS_DETAILED = 3 };
enum { LINES_BEFORE = 14, LINES_AFTER = 2 };

static const char style[] =
    "body{font:15px/1.5 system-ui,sans-serif;color:#18181b;background:#f6f6f7;margin:0}\n"
    "main{max-width:1080px;margin:0 auto;padding:24px 20px 48px}\n"
    "header{border-left:8px solid;padding:14px 20px;background:#fff;border-radius:6px}\n"
    "header p{margin:0;color:#52525b}\n"
    "h1{margin:0;font-size:28px} h2{font-size:19px;margin:28px 0 8px}\n"
    "h3{margin:0 0 6px;font-size:17px}\n"
    "h4,figcaption{margin:16px 0 4px;font-size:13px;font-weight:600;color:#52525b}\n"
    "section,.card{background:#fff;border:1px solid #e4e4e7;border-radius:6px;"
    "padding:14px 20px;margin:0 0 14px;overflow-x:auto;overflow-wrap:anywhere}\n"
    "section p{margin:4px 0} ul{margin:0;padding-left:18px} summary{cursor:pointer}\n"
    "table{border-collapse:collapse;width:100%;overflow-wrap:normal}\n"
    "th,td{text-align:left;padding:4px 16px 4px 0;vertical-align:top}\n"
    "th{font-size:13px;color:#52525b} td{border-top:1px solid #ececef}\n"
    ".counts th+th,.counts td+td{text-align:right;font-variant-numeric:tabular-nums}\n"
    "pre{font:13px/1.45 ui-monospace,monospace;background:#f6f6f7;border-radius:4px;margin:0;"
    "padding:8px 10px;white-space:pre-wrap}\n"
    ".command{user-select:all} .number{color:#71717a;user-select:none}\n"
    "mark{background:#fee2e2;color:inherit;display:inline-block;width:100%}\n"
    ".pass{color:#15803d} .fail,.error{color:#b91c1c} .skip{color:#a16207}\n"
    ".headline{font-weight:600} .place{color:#52525b}\n"
    ".caveat{background:#fffbeb;border-color:#fde68a}\n"
    ".panels{display:grid;grid-template-columns:1fr 1fr;gap:16px} figure{margin:0}\n"
    "svg{max-width:100%;height:auto} a{color:#1d4ed8} footer{color:#71717a;font-size:13px}\n"
    "@media(max-width:760px){.panels{grid-template-columns:1fr}.diagram{min-width:640px}}\n";

static const char *const kind_words[VERDICT_KINDS] = {"pass", "fail", "skip", "error"};

static uint64_t bad_cases(const tally *counts) {
    return counts->cases[VERDICT_FAILED] + counts->cases[VERDICT_ERROR];
}

static bool is_bad(const verdict *one) { return one->result->status != SIM_PASSED; }

/* Users' text between two pieces of our markup. Nothing is written for an empty text. */
static void put_between(FILE *to, const char *open, const char *text, const char *close) {
    if (!*text)
        return;
    fputs(open, to);
    put_xml(to, text);
    fputs(close, to);
}

void report_row(FILE *rows, const summary *run, const verdict *one) {
    if (tally_cases(&run->group[verdict_group(one->chip)]) > MAX_ROWS)
        return;
    const char *word = kind_words[verdict_kind_of(one->result)];
    bool linked = is_bad(one) && bad_cases(&run->total) <= MAX_FAILURES;
    char *what = is_bad(one) ? verdict_headline(one) : verdict_amounts(one);
    fprintf(rows, "<tr><td class=\"%s\">%s</td><td>", word, word);
    if (linked)
        fprintf(rows, "<a href=\"#failure-%" PRIu64 "\">", bad_cases(&run->total));
    put_between(rows, "", one->name, linked ? "</a>" : "");
    put_between(rows, "</td><td>", what, "");
    put_between(rows, "<br><span class=\"skip\">", one->note, "</span>");
    fputs("</td></tr>\n", rows);
    free(what);
}

static void put_source_line(FILE *to, unsigned number, const char *text, bool failing) {
    fprintf(to, "%s<span class=\"number\">%4u  </span>", failing ? "<mark>" : "", number);
    put_xml(to, text);
    fputs(failing ? "</mark>\n" : "\n", to);
}

static void put_source(FILE *to, const verdict *one) {
    char *lines;
    size_t size;
    FILE *gathered = text_stream(&lines, &size);
    verdict_source(one, LINES_BEFORE, LINES_AFTER, put_source_line, gathered);
    fclose(gathered);
    if (size)
        fprintf(to, "<h4>Vector</h4><pre>%s</pre>\n", lines);
    free(lines);
}

static void put_panels(FILE *to, const verdict *one) {
    const check_failure *failure = &one->result->failure;
    panel sides[] = {panel_of_bits(one->chip, failure->control, &failure->expected_lit),
                     panel_of_bits(one->chip, failure->control, &failure->actual_lit)};
    bool differ = false;
    for (size_t i = 0; i < COUNT_OF(sides[0].lit.word); i++) {
        sides[0].marked.word[i] = sides[0].lit.word[i] ^ sides[1].lit.word[i];
        differ |= sides[0].marked.word[i] != 0;
    }
    sides[1].marked = sides[0].marked;
    sides[1].drive_unknown = true;
    fputs("<div class=\"panels\"><figure><figcaption>Expected panel</figcaption>\n", to);
    panel_write_svg(&sides[0], to);
    fprintf(to, "</figure><figure><figcaption>Actual panel (%s)</figcaption>\n",
            differ ? "differences ringed" : "the same segments are lit");
    panel_write_svg(&sides[1], to);
    fputs("</figure></div>\n", to);
}

static void put_details(FILE *to, const verdict *one, const char *headline) {
    const check_failure *failure = &one->result->failure;
    g_autofree char *viewer = verdict_viewer(one);
    if (!strstr(headline, failure->rule))
        put_between(to, "<p>Rule: ", failure->rule, "</p>\n");
    put_between(to, "<p class=\"skip\">", one->note, "</p>\n");
    put_between(to, "<p class=\"place\">", one->file, "</p>\n");
    put_source(to, one);
    if (*one->diagram)
        fprintf(to, "<h4>Timing (grey is undefined, not judged or jumped)</h4>\n%s", one->diagram);
    if (one->chip && one->result->status == SIM_FAILED && verdict_names_values(failure))
        put_panels(to, one);
    put_between(to, "<h4>The core printed</h4><pre>", one->core_output, "</pre>\n");
    put_between(to, "<h4>Repeat it</h4><pre class=\"command\">", one->repeat, "</pre>\n");
    put_between(to, "<h4>Open the waveform</h4><pre class=\"command\">", viewer, "</pre>\n");
}

static void put_leader(FILE *to, const verdict *one, uint64_t number, const char *headline) {
    fprintf(to, "<section id=\"failure-%" PRIu64 "\"><h3>%s ", number,
            verdict_group_name(verdict_group(one->chip)));
    put_xml(to, one->name);
    put_between(to, "</h3>\n<p class=\"headline fail\">", headline, "</p>\n");
    if (one->among.rule < MAX_RULES_DETAILED)
        put_details(to, one, headline);
    if (one->among.followers)
        fprintf(to, "<h4>The same rule fails in %zu more</h4>\n", one->among.followers);
}

static void put_follower(FILE *to, const verdict *one, uint64_t number, const char *headline) {
    fprintf(to, "<details id=\"failure-%" PRIu64 "\"><summary>", number);
    put_between(to, "<b>", one->name, "</b>: ");
    put_between(to, "", headline, "</summary>\n");
    if (one->among.rule < RULES_WITH_MORE && one->among.place <= FOLLOWERS_DETAILED)
        put_details(to, one, headline);
    else
        put_between(to, "<pre class=\"command\">", one->repeat, "</pre>\n");
    fputs("</details>\n", to);
}

/* A section for each rule. */
void report_failure(FILE *failures, const summary *run, const verdict *one) {
    uint64_t number = bad_cases(&run->total);
    if (!is_bad(one) || number > MAX_FAILURES)
        return;
    g_autofree char *headline = verdict_headline(one);
    (one->among.place ? put_follower : put_leader)(failures, one, number, headline);
    if (one->among.place == one->among.followers || number == MAX_FAILURES)
        fputs("</section>\n", failures);
}

/* Only this one script may run, whatever a user's drawing holds. */
static char *script_policy(const char *script) {
    if (!script)
        return g_strdup("");
    guint8 digest[32];
    gsize size = sizeof digest;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(sum, (const guchar *)script, -1);
    g_checksum_get_digest(sum, digest, &size);
    g_autofree char *text = g_base64_encode(digest, size);
    return g_strdup_printf("; img-src data:; script-src 'sha256-%s'", text);
}

static void put_head(FILE *to, const summary *run) {
    uint64_t passed = run->total.cases[VERDICT_PASSED], failed = bad_cases(&run->total);
    char *subject = summary_subject(run);
    g_autofree char *scripts = script_policy(run->extra.script);
    fprintf(to,
            "<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" "
            "content=\"default-src 'none'; style-src 'unsafe-inline'%s\">\n"
            "<title>lc75sim: %" PRIu64 " passed, %" PRIu64 " failed</title>\n"
            "<style>\n%s</style></head>\n<body><main>\n"
            "<header class=\"%s\"><h1>%" PRIu64 " passed, %" PRIu64 " failed</h1>\n"
            "<p>lc75sim %s: ",
            scripts, passed, failed, style, failed ? "fail" : "pass", passed, failed, run->command);
    put_between(to, "", subject, "</p></header>\n");
    free(subject);
}

static void put_verdicts(FILE *to, const summary *run) {
    fputs("<h2>Verdicts</h2><div class=\"card\"><table class=\"counts\">\n"
          "<tr><th>Chip</th><th>Passed</th><th>Failed</th><th>Skipped</th><th>Comparisons</th>"
          "<th>Expects met</th><th>Simulated time</th></tr>\n",
          to);
    for (unsigned group = 0; group < VERDICT_GROUPS; group++) {
        const tally *counts = &run->group[group];
        if (!tally_cases(counts))
            continue;
        const uint64_t cells[] = {counts->cases[VERDICT_PASSED], bad_cases(counts),
                                  counts->cases[VERDICT_EMPTY], counts->compared,
                                  counts->expects_met};
        const char *look = bad_cases(counts) ? "fail" : cells[0] ? "pass" : "skip";
        fprintf(to, "<tr><td class=\"headline %s\">%s</td>", look, verdict_group_name(group));
        for (size_t i = 0; i < COUNT_OF(cells); i++)
            fprintf(to, "<td>%s</td>", verdict_count(cells[i]).text);
        fprintf(to, "<td>%s</td></tr>\n", units_time(counts->duration).text);
    }
    fputs("</table></div>\n", to);
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        if (lc75_chip_get(id)->caveat && tally_cases(&run->group[id]))
            put_between(to, "<div class=\"card caveat\">Note: ", lc75_chip_get(id)->caveat,
                        "</div>\n");
}

static void put_reached(FILE *to, const summary *run) {
    char *reached = summary_reached(&run->total), *rest = reached;
    bool any = *reached;
    fputs(any ? "<h2>Reached</h2><div class=\"card\"><ul>\n" : "", to);
    for (const char *line; (line = strsep(&rest, "\n"));)
        put_between(to, "<li>", line, "</li>\n");
    fputs(any ? "</ul></div>\n" : "", to);
    free(reached);
}

static void put_unchecked(FILE *to, const summary *run) {
    char *unchecked = summary_unchecked(run, &run->total), *rest = unchecked;
    fputs("<h2>Not checked</h2><div class=\"card\"><ul>\n", to);
    for (const char *line; (line = strsep(&rest, "\n"));)
        put_between(to, "<li>", line, "</li>\n");
    if (run->conformance)
        fputs("<li>frame phase, don't-care bits and a few clocks of latency: conformance mode "
              "leaves them free</li>\n",
              to);
    fputs("<li>values that are undefined since power-up: the chip may show anything</li>\n"
          "</ul></div>\n",
          to);
    free(unchecked);
}

static void put_left_out(FILE *to, uint64_t count, uint64_t shown) {
    if (count > shown)
        fprintf(to, "<p>%s more are in junit.xml.</p>\n", verdict_count(count - shown).text);
}

static void put_cases(FILE *to, const summary *run, unsigned group, FILE *rows) {
    uint64_t count = tally_cases(&run->group[group]);
    fprintf(to, "<details class=\"card\"%s><summary>%s: %s case%s</summary><table>\n",
            tally_cases(&run->total) <= 100 ? " open" : "", verdict_group_name(group),
            verdict_count(count).text, count == 1 ? "" : "s");
    results_copy(rows, to);
    fputs("</table>\n", to);
    put_left_out(to, count, MAX_ROWS);
    fputs("</details>\n", to);
}

void report_page(FILE *to, const summary *run, FILE *failures, FILE *const rows[VERDICT_GROUPS]) {
    put_head(to, run);
    put_verdicts(to, run);
    if (run->extra.section)
        fprintf(to, "%s<script>%s</script>\n", run->extra.section, run->extra.script);
    put_reached(to, run);
    put_unchecked(to, run);
    if (bad_cases(&run->total)) {
        fputs("<h2>Failures</h2>\n", to);
        results_copy(failures, to);
        put_left_out(to, bad_cases(&run->total), MAX_FAILURES);
    }
    fputs("<h2>Cases</h2>\n", to);
    for (unsigned group = 0; group < VERDICT_GROUPS; group++)
        if (tally_cases(&run->group[group]))
            put_cases(to, run, group, rows[group]);
    fputs("<footer>lc75sim " LC75_VERSION "</footer>\n</main></body></html>\n", to);
}
