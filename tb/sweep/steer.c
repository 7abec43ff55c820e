#include "sweep/steer.h"

#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "run/vector_case.h"
#include "sweep/script.h"
#include "system/escape.h"

enum {
    MOST_STEPS = 40,
    NEW_STEPS = 4,
    /* A byte that has had more values than this holds data or a timer, not a state. */
    FEW_VALUES = 12,
    MOST_STATE_BYTES = 4096
};

/* Each step is drawn from its own seed, so a path's first steps stay as they are when it grows. */
typedef struct {
    uint64_t step[MOST_STEPS];
    unsigned count;
    unsigned byte, extended; /* the state that it was kept for, and how often it has been tried */
} path;

typedef struct {
    sim_observer observer;
    uint8_t last[MOST_STATE_BYTES], count[MOST_STATE_BYTES], seen[MOST_STATE_BYTES][FEW_VALUES];
    bool started;
    unsigned line;
    /* The rarest news of this run: the line that had ended, or 0, and the byte. */
    unsigned news_line, news_byte;
} state_watch;

/* Only a change counts, which leaves out the simulator's own pointers. */
static void see(sim_observer *observer, const sim_moment *moment) {
    state_watch *watch = (state_watch *)observer;
    const uint8_t *state = moment->core->state;
    if (!state || moment->line == watch->line)
        return;
    size_t size = min_u64(moment->core->state_size, MOST_STATE_BYTES);
    for (unsigned i = 0; watch->started && i < size; i++) {
        unsigned count = watch->count[i];
        if (state[i] == watch->last[i] || count == FEW_VALUES ||
            memchr(watch->seen[i], state[i], count))
            continue;
        watch->seen[i][watch->count[i]++] = state[i];
        if (!watch->news_line || i == watch->news_byte || count < watch->count[watch->news_byte]) {
            watch->news_line = moment->line;
            watch->news_byte = i;
        }
    }
    memcpy(watch->last, state, size);
    watch->started = true;
    watch->line = moment->line;
}

static void change_a_field(script *s) {
    mode_factor factors[MAX_MODE_FACTORS];
    const mode_factor *factor =
        &factors[script_between(s, 1, script_factors(s->chip, factors)) - 1];
    s->control = mode_set(factor, s->control, script_between(s, 1, factor->count) - 1);
    script_write(s, script_control_frame(s), "");
}

static void any_transfer(script *s, bool stops) {
    unsigned draw = script_between(s, 0, 9), frames = script_last_frame(s);
    transfer_type type = draw < 3                    ? TRANSFER_FOREIGN
                         : draw < 5 && s->chip->keys ? TRANSFER_KEY_READ
                                                     : TRANSFER_OWN;
    frames =
        draw == 9 ? ALL_FRAMES : frames >> script_between(s, 0, (unsigned)__builtin_ctz(frames));
    int clocks = script_any_stop(s, type);
    script_transfer(s, type, frames, stops ? clocks : WHOLE);
}

static void beside_the_bus(script *s) {
    unsigned draw = script_between(s, 0, s->chip->keys ? 9 : 4), slot = modes_slot_ticks(s->chip);
    if (draw == 0) {
        script_pin_pulse(s);
    } else if (draw < 3) {
        script_pin(s, s->blanked);
        script_wait(s, slot / 8);
    } else if (draw < 5) {
        script_wait(s, script_between(s, 1, draw == 3 ? slot : 5 * slot));
    } else if (draw < 8) {
        script_keys(s, draw == 5 ? 0 : script_some_keys(s));
        script_wait(s, script_between(s, 8, slot));
    } else {
        script_enter(s, draw == 8 ? KEYS_REQUEST : KEYS_RELEASED);
    }
}

static void take_step(script *s) {
    unsigned draw = script_between(s, 0, 9);
    if (draw < 2) {
        change_a_field(s);
    } else if (draw < 6) {
        any_transfer(s, draw == 5);
        if (draw == 5)
            beside_the_bus(s);
        script_resume(s);
    } else {
        beside_the_bus(s);
    }
}

/* `ends` gets the last line of each step. */
static char *text_of(steer_id id, const path *way, bool reveal, unsigned ends[MOST_STEPS]) {
    char *text;
    size_t size, counted = 0;
    script s = {.chip = id.chip, .out = text_stream(&text, &size), .random = {id.seed + id.number}};
    fprintf(s.out, "# Steered case %u of seed %" PRIu64 ".\nchip %s\n", id.number, id.seed,
            id.chip->name);
    s.control = script_plain_mode(id.chip);
    script_random_data(&s);
    script_write(&s, ALL_FRAMES, "");
    for (unsigned i = 0, lines = 0; i < way->count; i++) {
        s.random = (rng){way->step[i]};
        take_step(&s);
        script_wait(&s, 2); /* for the step's effect to reach the registers */
        fflush(s.out);
        for (; counted < size; counted++)
            lines += text[counted] == '\n';
        ends[i] = lines;
    }
    if (reveal)
        script_reveal(&s);
    else
        script_pin(&s, false); /* which spares the run its closing frame */
    fclose(s.out);
    return text;
}

/* Returns the text if it does not pass, or else NULL. */
static char *failure_of(char *text, const sim_config *config) {
    sim_result result = {.status = SIM_ERROR};
    vector *vec = vector_parse("steered case", text, strlen(text), NULL, &result.error);
    if (vec) {
        event_source *source = vector_case_open(vec, config);
        sim_run(config, source, &result);
        source->close(source);
        vector_free(vec);
    }
    if (result.status != SIM_PASSED)
        return text;
    free(text);
    return NULL;
}

/* The one that has been tried least, of those whose byte still looks like a state. */
static path *promising(GArray *kept, const state_watch *watch) {
    path *best = NULL;
    for (unsigned i = kept->len; i-- > 0;) {
        path *way = &g_array_index(kept, path, i);
        if ((i == 0 || watch->count[way->byte] < FEW_VALUES) &&
            way->count + NEW_STEPS <= MOST_STEPS && (!best || way->extended < best->extended))
            best = way;
    }
    return best;
}

char *steer_search(steer_id id, const sim_config *config) {
    g_autoptr(GArray) kept = g_array_new(FALSE, TRUE, sizeof(path));
    g_autofree state_watch *watch = xcalloc(1, sizeof *watch);
    rng random = {rng_seed_for(id.seed, "steered") + id.number};
    sim_config watched = *config;
    unsigned ends[MOST_STEPS];
    char *failed = NULL;
    watch->observer.see = see;
    watched.observer = &watch->observer;
    g_array_set_size(kept, 1);
    for (unsigned try = 0; try < id.tries && !failed; try++) {
        path *parent = promising(kept, watch), way = *parent;
        unsigned old = way.count;
        parent->extended++;
        while (way.count < old + NEW_STEPS)
            way.step[way.count++] = rng_next(&random);
        watch->started = false;
        watch->line = watch->news_line = 0;
        failed = failure_of(text_of(id, &way, false, ends), &watched);
        if (failed || !watch->news_line)
            continue;
        while (way.count > old + 1 && ends[way.count - 2] + 1 >= watch->news_line)
            way.count--;
        way.byte = watch->news_byte;
        way.extended = 0;
        g_array_append_val(kept, way);
        failed = failure_of(text_of(id, &way, true, ends), config);
    }
    return failed ? failed : text_of(id, &g_array_index(kept, path, kept->len - 1), true, ends);
}
