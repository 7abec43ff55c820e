#include "checker/key_pulses.h"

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
}

unsigned key_pulses_current(const key_pulses *pulses) {
    unsigned pulse = pulses->standing ? pulses->last : pulses->next;
    return pulses->shown == line_of(pulse) ? pulse : KEY_PULSES;
}

static void fail_pattern(const key_pulses *pulses, const judge *j, ps_t time, unsigned shown) {
    unsigned wanted = pulses->next < KEY_PULSES ? line_of(pulses->next) : pulses->lines;
    unsigned strange = shown & ~wanted ? shown & ~wanted : wanted & ~shown;
    lc75_outputs bad = {.ks = (uint8_t)(strange ? strange : wanted)};
    lc75_outputs actual = {.ks = (uint8_t)shown}, expected = {.ks = (uint8_t)~shown};
    fail_outputs(j->failure, time, j->chip, &bad, &expected, &actual, ORDER_RULE);
}

static void take_pattern(key_pulses *pulses, const judge *j) {
    unsigned shown = pulses->shown;
    bool over = pulses->next == KEY_PULSES;
    bool back = over && shown == pulses->lines;
    /* With one line, its last pulse and standby look alike. */
    bool repeated = shown == pulses->held && !(back && shown == line_of(pulses->last));
    bool left_standby = over && pulses->held == pulses->lines && pulses->last == KEY_PULSES;
    if (repeated || left_standby || (shown && !back && shown != line_of(pulses->next)))
        fail_pattern(pulses, j, pulses->shown_since, shown);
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
    if ((ks & pulses->lines) != pulses->shown) {
        pulses->shown = ks & pulses->lines;
        pulses->shown_since = j->now;
        pulses->standing = false;
    }
    if (!pulses->standing)
        judge_reached(j, pulses->shown_since + brief);
}

void key_pulses_end(const key_pulses *pulses, const judge *j) {
    if (pulses->next < KEY_PULSES)
        fail_pattern(pulses, j, j->now, 0);
}
