#include "checker/key_pulses.h"

enum { EDGES_IN_A_SCAN = 6 }; /* of one line: down, two pulses, and up */

static const char ORDER_RULE[] = "in a scan the KS pins that are high in standby pulse in turn, "
                                 "twice, with no other edge, and then return to standby";

static unsigned line_of(unsigned pulse) {
    return pulse < KEY_PULSES ? 1U << pulse % LC75_KS_LINES : 0;
}

static unsigned first_from(const key_pulses *pulses, unsigned pulse) {
    while (pulse < KEY_PULSES && !(pulses->lines & line_of(pulse)))
        pulse++;
    return pulse;
}

void key_pulses_start(key_pulses *pulses, const judge *j, unsigned lines) {
    *pulses = (key_pulses){.lines = lines,
                           .shown = lines,
                           .held = lines,
                           .shown_since = j->now,
                           .standing = true,
                           .last = KEY_PULSES};
    pulses->next = first_from(pulses, 0);
    pulses->edges.shown = lines;
    for (unsigned edge = 0; edge < EDGES_IN_A_SCAN; edge++)
        edges_allow(&pulses->edges, lines);
}

unsigned key_pulses_current(const key_pulses *pulses) {
    unsigned pulse = pulses->standing ? pulses->last : pulses->next;
    return pulses->shown == line_of(pulse) ? pulse : KEY_PULSES;
}

static void fail_pattern(const judge *j, ps_t time, unsigned wanted, unsigned shown) {
    unsigned strange = shown & ~wanted ? shown & ~wanted : wanted & ~shown;
    lc75_outputs bad = {.ks = (uint8_t)(strange ? strange : wanted)};
    fail_edge(j->failure, time, j->chip, &bad, &(lc75_outputs){.ks = (uint8_t)shown}, ORDER_RULE);
}

static bool in_tail(const key_pulses *pulses) {
    return pulses->next == KEY_PULSES && pulses->last == KEY_PULSES;
}

static void take_pattern(key_pulses *pulses, const judge *j) {
    unsigned shown = pulses->shown;
    bool over = pulses->next == KEY_PULSES;
    bool back = over && shown == pulses->lines;
    unsigned wanted = over ? pulses->lines : line_of(pulses->next);
    /* With one line, its last pulse and standby look alike. */
    if (shown == pulses->held && !(back && shown == line_of(pulses->last)))
        fail_pattern(j, pulses->passed_at, shown, pulses->passed);
    else if (shown != wanted && (shown || in_tail(pulses)))
        fail_pattern(j, pulses->shown_since, wanted, shown);
    if (back) {
        pulses->last = KEY_PULSES;
    } else if (shown) {
        pulses->last = pulses->next;
        pulses->next = first_from(pulses, pulses->next + 1);
    }
    pulses->held = shown;
    pulses->standing = true;
}

void key_pulses_judge(key_pulses *pulses, judge *j, unsigned ks) {
    /* Pins that switch up to a T apart pass through patterns that are none. */
    ps_t brief = j->osc_ps * 3 / 2;
    if (!pulses->standing && j->now >= pulses->shown_since + brief)
        take_pattern(pulses, j);
    unsigned extra = (unsigned)edges_see(&pulses->edges, ks & pulses->lines);
    if (extra && !in_tail(pulses))
        fail_pattern(j, j->now, ks ^ extra, ks);
    if ((ks & pulses->lines) != pulses->shown) {
        pulses->passed = pulses->shown;
        pulses->passed_at = pulses->shown_since;
        pulses->shown = ks & pulses->lines;
        pulses->shown_since = j->now;
        pulses->standing = false;
    }
    if (!pulses->standing)
        judge_reached(j, pulses->shown_since + brief);
}

void key_pulses_end(const key_pulses *pulses, const judge *j) {
    if (pulses->next < KEY_PULSES)
        fail_pattern(j, j->now, line_of(pulses->next), 0);
}
