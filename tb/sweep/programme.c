#include "sweep/programme.h"

#include <inttypes.h>
#include <stdlib.h>

#include "compile/user_core.h"
#include "run/vector_case.h"
#include "sweep/estimate.h"
#include "system/escape.h"

programme programme_of(const suite *vectors) {
    return (programme){vectors, g_array_new(FALSE, FALSE, sizeof(sweep_case)),
                       g_array_new(FALSE, FALSE, sizeof(steer_id)),
                       g_array_new(FALSE, FALSE, sizeof(random_id))};
}

void programme_add_sweeps(programme *all, const sweep_request *request, sweep_kind kind) {
    size_t count;
    sweep_case *cases = sweep_plan(request, kind, &count);
    g_array_append_vals(all->sweeps, cases, (unsigned)count);
    free(cases);
}

void programme_add_random(programme *all, const lc75_chip *chip, uint64_t seed, uint64_t count) {
    for (random_id id = {chip, seed, 1}; id.number <= count; id.number++)
        g_array_append_val(all->random, id);
}

void programme_add_steered(programme *all, steer_id id) { g_array_append_val(all->steered, id); }

void programme_free(programme *all) {
    g_array_unref(all->steered);
    g_array_unref(all->sweeps);
    g_array_unref(all->random);
}

/* Each is NULL unless the case is of its sort. */
static const suite_entry *vector_at(const programme *all, uint64_t index) {
    return index < all->vectors->count ? &all->vectors->entries[index] : NULL;
}

static const sweep_case *sweep_at(const programme *all, uint64_t index) {
    index -= all->vectors->count;
    return index < all->sweeps->len ? &g_array_index(all->sweeps, sweep_case, index) : NULL;
}

static const steer_id *steered_at(const programme *all, uint64_t index) {
    index -= all->vectors->count + all->sweeps->len;
    return index < all->steered->len ? &g_array_index(all->steered, steer_id, index) : NULL;
}

static random_id random_at(const programme *all, uint64_t index) {
    index -= all->vectors->count + all->sweeps->len + all->steered->len;
    return g_array_index(all->random, random_id, index);
}

static void describe(const batch *cases, uint64_t index, batch_case *out) {
    const programme *all = cases->context;
    const suite_entry *entry = vector_at(all, index);
    const sweep_case *sweep = sweep_at(all, index);
    const steer_id *steered = steered_at(all, index);
    if (entry) {
        vector_case_header(out, entry->vec);
        out->file = entry->vec->path;
        out->is_vector = true;
        snprintf(out->name, sizeof out->name, "%s", entry->name);
        g_autofree char *path = shell_quote(out->file);
        snprintf(out->repeat, sizeof out->repeat, "%s%s", *out->file == '-' ? "./" : "", path);
    } else if (sweep) {
        out->chip = sweep->request.chip;
        out->sweep = sweep_kind_name(sweep->kind);
        out->scenes = sweep->count;
        snprintf(out->name, sizeof out->name, "%s", sweep->name);
    } else if (steered) {
        out->chip = steered->chip;
        out->explores = true;
        snprintf(out->name, sizeof out->name, "seed-%" PRIu64 "-steered-%u", steered->seed,
                 steered->number);
    } else {
        random_case_describe(random_at(all, index), out);
    }
}

static event_source *open_case(const batch *cases, const batch_case *which,
                               const sim_config *config, diag *error) {
    (void)error;
    return vector_case_open(vector_at(cases->context, which->index)->vec, config);
}

static char *generate(const batch *cases, const batch_case *which, const sim_config *config) {
    const programme *all = cases->context;
    const sweep_case *sweep = sweep_at(all, which->index);
    if (vector_at(all, which->index))
        return NULL;
    if (which->explores)
        return steer_search(*steered_at(all, which->index), config);
    return sweep ? sweep_text(sweep, NULL) : random_case_text(random_at(all, which->index));
}

/* A vector's expectations, and the end of its run, watch the glass for about this many frames. */
enum { FRAMES_WATCHED = 6 };

static void announce(const batch *cases, const run_settings *settings, const dut_type *core) {
    const programme *all = cases->context;
    const lc75_chip *chip = core->chip;
    uint64_t frame = chip->vfd ? chip->grids * chip->vfd->digit_ticks : chip->lcd->frame_ticks;
    sweep_length total = {0};
    if (user_core_has_vhdl(core)) {
        fputs(
            "lc75sim: GHDL's simulator is slow and hides the core's state, so every hold and loop "
            "goes to its bound: the whole check may take hours; --effort lowers the bounds\n",
            stderr);
        return;
    }
    if (core->osc != DUT_OSC_DIVIDER)
        return;
    for (uint64_t index = settings->shard - 1; index < cases->count; index += settings->shards) {
        sweep_length length = {.ticks = FRAMES_WATCHED * frame};
        if (vector_at(all, index))
            length.ticks += vector_at(all, index)->vec->ticks;
        else if (sweep_at(all, index))
            free(sweep_text(sweep_at(all, index), &length));
        else if (steered_at(all, index))
            length.ticks *= steered_at(all, index)->tries;
        total.ticks += length.ticks;
        total.holds += length.holds;
        total.round_ticks += length.round_ticks;
    }
    estimate_announce(&total, settings, core);
}

batch programme_batch(programme *all) {
    return (batch){.count = all->vectors->count + all->sweeps->len + all->steered->len +
                            all->random->len,
                   .context = all,
                   .activity = "Playing",
                   .describe = describe,
                   .open = open_case,
                   .generate = generate,
                   .announce = announce};
}
