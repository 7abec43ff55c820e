#include "run/shrink_case.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "random/shrink.h"
#include "report/verdict.h"
#include "run/vector_case.h"

/* Shrinking is limited in runs and clocks, not in time, so that its result repeats. */
enum { SHRINK_RUNS = 600, SHRINK_CLOCKS = 12000000, DIVIDER_SHRINK_CLOCKS = 40000000 };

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
    uint64_t most =
        self->config->core->osc == DUT_OSC_DIVIDER ? DIVIDER_SHRINK_CLOCKS : SHRINK_CLOCKS;
    if (self->runs == SHRINK_RUNS || self->clocks > most)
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

/* The comment that opens the scene with this line, or "". */
static char *scene_at(const char *body, unsigned line) {
    const char *scene = "";
    for (; line > 0 && *body; line--, body = strchr(body, '\n') + 1)
        scene = *body == '#' ? body : scene;
    return g_strndup(scene, strcspn(scene, "\n") + (*scene != '\0'));
}

char *shrink_case(const char *text, const sim_config *config, const sim_result *failed) {
    const check_failure *failure = &failed->failure;
    const char *body = text;
    unsigned line = failure->line;
    for (; in_header(body); body = strchr(body, '\n') + 1)
        line -= line > 0;
    g_autofree char *header = g_strndup(text, (size_t)(body - text));
    /* A candidate that no longer fails need not be followed much further than the case was. */
    sim_config brief = *config;
    brief.bounds.ticks = min_u64(brief.bounds.ticks, 2 * (failure->time / config->osc_ps) + 1);
    if (failed->failed_round)
        brief.bounds.rounds = min_u64(brief.bounds.rounds, 2 * (uint64_t)failed->failed_round + 2);
    search self = {.header = header, .config = &brief, .wanted = failure};
    g_autofree char *shrunk = shrink_vector(body, line, still_fails, &self);
    g_autofree char *scene = scene_at(body, line);
    int title = (int)strcspn(header, "\n");
    return xasprintf("%.*s, shrunk.\n%s%s%s", title - 1, header, scene, header + title + 1, shrunk);
}
