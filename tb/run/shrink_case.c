#include "run/shrink_case.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "random/shrink.h"
#include "report/verdict.h"
#include "run/vector_case.h"

/* Shrinking is limited in runs and clocks, not in time, so that its result repeats. */
enum { SHRINK_RUNS = 600, SHRINK_CLOCKS = 40000000 };

/* What a candidate must do to replace the failed case. */
typedef struct {
    const char *header;
    const sim_config *config;
    const check_failure *wanted;
    unsigned runs;
    uint64_t clocks;
} search;

/* The same rule on the same kind of pin: S3 may become S1, but not DO. */
static shrink_verdict still_fails(const char *body, void *context) {
    search *self = context;
    sim_result result = {.status = SIM_ERROR};
    if (self->runs == SHRINK_RUNS || self->clocks > SHRINK_CLOCKS)
        return SHRINK_STOP;
    g_autofree char *text = g_strconcat(self->header, body, NULL);
    vector *vec = vector_parse("candidate", text, strlen(text), NULL, &result.error);
    if (!vec)
        return SHRINK_REJECT;
    event_source *source = vector_case_open(vec, self->config);
    sim_run(self->config, source, &result);
    source->close(source);
    vector_free(vec);
    self->runs++;
    self->clocks += result.clocks;
    bool same = result.status == SIM_FAILED &&
                verdict_same_but_for_numbers(result.failure.signal, self->wanted->signal) &&
                verdict_same_but_for_numbers(result.failure.rule, self->wanted->rule);
    return same ? SHRINK_KEEP : SHRINK_REJECT;
}

static bool in_header(const char *line) {
    return *line == '#' || g_str_has_prefix(line, "chip ") || g_str_has_prefix(line, "osc ") ||
           g_str_has_prefix(line, "clock ");
}

char *shrink_case(const char *text, const sim_config *config, const check_failure *failure) {
    const char *body = text;
    unsigned line = failure->line;
    for (; in_header(body); body = strchr(body, '\n') + 1)
        line -= line > 0;
    g_autofree char *header = g_strndup(text, (size_t)(body - text));
    search self = {.header = header, .config = config, .wanted = failure};
    g_autofree char *shrunk = shrink_vector(body, line, still_fails, &self);
    int title = (int)strcspn(header, "\n") - 1; /* without its full stop */
    return xasprintf("%.*s, shrunk%s%s", title, header, header + title, shrunk);
}
