#include "report/failures.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "report/console.h"

typedef struct held_failure {
    verdict one;
    sim_result result;
    GStringChunk *texts;
    void *kept;
    size_t arrival;
    size_t group, place; /* both from 0, in the order of showing */
} held_failure;

void failures_hold(failure_list *held, const verdict *one, void *kept) {
    held_failure *copy = xcalloc(1, sizeof *copy);
    *copy =
        (held_failure){*one, *one->result, g_string_chunk_new(1024), kept, .arrival = held->count};
    verdict *its = &copy->one;
    const char **texts[] = {&its->name,   &its->file,   &its->note,   &its->core_output,
                            &its->layout, &its->repeat, &its->diagram};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = g_string_chunk_insert(copy->texts, *texts[i]);
    its->result = &copy->result;
    held->items = (held_failure **)xrealloc((void *)held->items, held->count + 1, sizeof(void *));
    held->items[held->count++] = copy;
}

static int compare(uint64_t a, uint64_t b) { return (a > b) - (a < b); }

static int by_merit(const void *left, const void *right) {
    const held_failure *a = *(held_failure *const *)left, *b = *(held_failure *const *)right;
    int order = verdict_is_assumed(a->one.name) - verdict_is_assumed(b->one.name);
    order = order ? order : compare(a->one.statements, b->one.statements);
    return order ? order : compare(a->arrival, b->arrival);
}

static int by_group(const void *left, const void *right) {
    const held_failure *a = *(held_failure *const *)left, *b = *(held_failure *const *)right;
    return a->group != b->group ? compare(a->group, b->group) : compare(a->place, b->place);
}

static bool same_rule(const held_failure *a, const held_failure *b) {
    return a->result.status == SIM_FAILED && b->result.status == SIM_FAILED &&
           a->one.chip == b->one.chip && a->result.failure.in_model == b->result.failure.in_model &&
           verdict_same_but_for_numbers(a->result.failure.rule, b->result.failure.rule);
}

static void sort_into_groups(failure_list *held) {
    held_failure **items = held->items;
    size_t groups = 0;
    qsort((void *)items, held->count, sizeof(void *), by_merit);
    for (size_t i = 0; i < held->count; i++) {
        size_t like = i;
        while (like > 0 && !same_rule(items[like - 1], items[i]))
            like--;
        items[i]->group = like ? items[like - 1]->group : groups++;
        items[i]->place = like ? items[like - 1]->place + 1 : 0;
    }
    qsort((void *)items, held->count, sizeof(void *), by_group);
}

void failures_visit_leaders(failure_list *held, leader_visit *visit, void *context) {
    if (held->count)
        sort_into_groups(held);
    for (size_t i = 0; i < held->count; i++) {
        held_failure *item = held->items[i];
        g_autofree char *note = NULL;
        bool has_waveform = true;
        if (item->kept && !item->place)
            visit(context, item->kept, &note, &has_waveform);
        if (note)
            item->one.note = g_string_chunk_insert(item->texts, note);
        if (!has_waveform)
            item->one.layout = "";
    }
}

void failures_release(failure_list *held, FILE *log, ledger *book) {
    held_failure **items = held->items;
    if (!held->count)
        return;
    sort_into_groups(held);
    for (size_t i = held->count; i-- > 0;) {
        bool last = i + 1 == held->count || !items[i + 1]->place;
        items[i]->one.among =
            (verdict_place){items[i]->group, items[i]->place,
                            last ? items[i]->place : items[i + 1]->one.among.followers};
    }
    for (size_t i = 0; i < held->count; i++) {
        if (items[i]->place)
            console_follower(log, &items[i]->one, &items[i - 1]->one);
        else
            console_case(log, &items[i]->one, false);
        ledger_add(book, &items[i]->one);
    }
    for (size_t i = 0; i < held->count; i++) {
        g_string_chunk_free(items[i]->texts);
        g_free(items[i]->kept);
        free(items[i]);
    }
    free((void *)items);
    *held = (failure_list){0};
}
