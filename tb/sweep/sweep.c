#include "sweep/sweep.h"

#include <glib.h>
#include <stdarg.h>

#include "sweep/script.h"
#include "system/escape.h"

static const struct {
    const char *name;
    void (*write)(script *s);
} kinds[SWEEP_KINDS] = {
    [SWEEP_PULSES] = {"pulses", sweep_pulses},
    [SWEEP_ADDRESSES] = {"addresses", sweep_addresses},
    [SWEEP_HOLDS] = {"holds", sweep_holds},
    [SWEEP_LOOPS] = {"loops", sweep_loops},
    [SWEEP_VALUES] = {"values", sweep_values},
    [SWEEP_COMBINATIONS] = {"combinations", sweep_combinations},
};

/* One pass over the scenes of a kind: to list its cases, or to write one. */
struct sweep_walk {
    sweep_kind kind;
    GArray *cases;
    const sweep_case *wanted;
    char group[48];
    unsigned flags, per_case;
    unsigned in_group, kept_in_group, kept;
};

const char *sweep_kind_name(sweep_kind kind) { return kinds[kind].name; }

void script_group(script *s, unsigned flags, unsigned per_case, const char *name) {
    struct sweep_walk *walk = s->walk;
    snprintf(walk->group, sizeof walk->group, "%s-%s", kinds[walk->kind].name, name);
    walk->flags = flags;
    walk->per_case = per_case;
    walk->in_group = walk->kept_in_group = 0;
}

static void plan_scene(const script *s) {
    struct sweep_walk *walk = s->walk;
    GArray *cases = walk->cases;
    unsigned number = walk->kept_in_group / walk->per_case + 1;
    if (walk->kept_in_group % walk->per_case == 0) {
        sweep_case next = {*s->request, walk->kind, .first = walk->kept};
        if (number == 2)
            g_strlcat(g_array_index(cases, sweep_case, cases->len - 1).name, "-1",
                      sizeof next.name);
        snprintf(next.name, sizeof next.name, number == 1 ? "%s" : "%s-%u", walk->group, number);
        g_array_append_val(cases, next);
    }
    g_array_index(cases, sweep_case, cases->len - 1).count++;
}

bool script_scene(script *s, const char *format, ...) {
    struct sweep_walk *walk = s->walk;
    const sweep_request *request = s->request;
    unsigned index = walk->in_group++;
    rng random = {rng_seed_for(request->seed, walk->group) + index};
    random.state = rng_next(&random);
    bool kept = rng_percent(&random, request->effort) || index == 0 || (walk->flags & GROUP_WHOLE);
    if (!kept || (request->quick && !(walk->flags & GROUP_QUICK)))
        return false;
    if (walk->cases)
        plan_scene(s);
    bool wanted = walk->wanted && walk->kept - walk->wanted->first < walk->wanted->count;
    walk->kept++;
    walk->kept_in_group++;
    if (!wanted)
        return false;

    s->random = random;
    s->control_said = false;
    va_list args;
    va_start(args, format);
    fputs("\n# ", s->out);
    vfprintf(s->out, format, args);
    fputs(".\n", s->out);
    va_end(args);
    return true;
}

sweep_case *sweep_plan(const sweep_request *request, sweep_kind kind, size_t *count) {
    struct sweep_walk walk = {kind, .cases = g_array_new(FALSE, FALSE, sizeof(sweep_case))};
    script s = {.request = request, .chip = request->chip, .walk = &walk};
    kinds[kind].write(&s);
    *count = walk.cases->len;
    return (sweep_case *)(void *)g_array_free(walk.cases, FALSE);
}

char *sweep_text(const sweep_case *which, sweep_length *length) {
    struct sweep_walk walk = {which->kind, .wanted = which};
    char *text;
    size_t size;
    script s = {.request = &which->request,
                .chip = which->request.chip,
                .walk = &walk,
                .out = text_stream(&text, &size)};
    fprintf(s.out, "# The sweep %s.\nchip %s\n", which->name, s.chip->name);
    kinds[which->kind].write(&s);
    fclose(s.out);
    if (length)
        *length = s.length;
    return text;
}
