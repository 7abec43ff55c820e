#include <criterion/criterion.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "run/pool.h"

/* Task 1 misbehaves in the chosen way; the others square their number. */
typedef enum { BEHAVE, SLOW, CRASH, EXIT, SPIN, SLEEP, SLEEP_OUTSIDE, CHATTER } antic;

typedef struct {
    antic antic;
    uint64_t stop_after;
    unsigned retries;
    uint64_t begun, done, right, discarded, deaths;
    char how[128], output[POOL_OUTPUT_SIZE];
} script;

static bool in_worker;

/* LeakSanitizer asks this at exit. In a forked worker it is slow, and prints warnings. */
int __lsan_is_turned_off(void) { return in_worker; } /* NOLINT(bugprone-reserved-identifier) */

static void begin(void *context, pool_task *task) {
    ((script *)context)->begun++;
    *(uint64_t *)task->data = UINT64_MAX;
}

static void misbehave(antic which, pool_task *task) {
    task->pulse += which != SLEEP_OUTSIDE;
    if (which == CRASH)
        raise(SIGTERM);
    if (which == EXIT)
        _exit(0);
    while (which == SPIN && task->pulse == 1)
        continue;
    if (which == SLEEP)
        pause();
    if (which == SLEEP_OUTSIDE)
        usleep(500000);
    for (int i = 0; which == SLOW && i < 500; i++, task->pulse += 2)
        usleep(1000);
    for (int i = 0; which == CHATTER && i < 20000; i++)
        printf("line %d\n", i);
}

static void work(void *context, pool_task *task) {
    in_worker = true;
    if (task->number == 1)
        misbehave(((script *)context)->antic, task);
    *(uint64_t *)task->data = task->number * task->number;
}

static bool died(void *context, pool_task *task, const char *how) {
    script *play = context;
    cr_expect_eq(task->number, 1);
    snprintf(play->how, sizeof play->how, "%s", how);
    return play->deaths++ < play->retries;
}

static bool done(void *context, pool_task *task) {
    script *play = context;
    cr_assert_eq(task->number, play->done, "task %lu came in place %lu", task->number, play->done);
    play->right += *(uint64_t *)task->data == task->number * task->number;
    if (task->number == 1)
        memcpy(play->output, task->output, sizeof play->output);
    return ++play->done != play->stop_after;
}

static void discard(void *context, pool_task *task) {
    (void)task;
    ((script *)context)->discarded++;
}

static void run(script *play, uint64_t count) {
    pool tasks = {count, 3,    sizeof(uint64_t), 250 * PS_MS, false, play, begin, work,
                  died,  done, discard,          NULL};
    cr_assert(pool_run(&tasks));
}

static void expect_death(antic which, const char *how) {
    script play = {.antic = which};
    run(&play, 5);
    cr_expect(strstr(play.how, how), "'%s' lacks '%s'", play.how, how);
    cr_expect_eq(play.done, 5);
    cr_expect_eq(play.right, 4);
}

Test(pool, results_come_in_order_past_a_slow_task_that_shows_progress) {
    script play = {.antic = SLOW};
    run(&play, 300);
    cr_expect_eq(play.right, 300);
    cr_expect_eq(play.deaths, 0, "it %s", play.how);
}

Test(pool, a_crash_costs_one_task) { expect_death(CRASH, "crashed: Terminated"); }
Test(pool, an_exit_with_0_is_no_success) { expect_death(EXIT, "exit status 0"); }
Test(pool, a_busy_hang_is_ended) { expect_death(SPIN, "hung"); }
Test(pool, a_blocked_hang_is_ended) { expect_death(SLEEP, "hung"); }

Test(pool, waiting_outside_the_watched_code_is_no_hang) {
    script play = {.antic = SLEEP_OUTSIDE};
    run(&play, 2);
    cr_expect_eq(play.right, 2, "it %s", play.how);
}

Test(pool, a_dead_task_runs_again_when_asked) {
    script play = {.antic = CRASH, .retries = 2};
    run(&play, 2);
    cr_expect_eq(play.deaths, 3);
    cr_expect_eq(play.begun, 2);
}

Test(pool, the_end_of_the_output_is_kept) {
    script play = {.antic = CHATTER};
    run(&play, 2);
    cr_assert_eq(strlen(play.output), POOL_OUTPUT_SIZE - 1);
    const char last[] = "line 19998\nline 19999\n";
    cr_expect_str_eq(play.output + POOL_OUTPUT_SIZE - sizeof last, last);
}

Test(pool, stopping_discards_what_had_begun) {
    script play = {.antic = SLEEP, .stop_after = 1};
    run(&play, 1000);
    cr_expect_eq(play.done, 1);
    cr_expect_geq(play.discarded, 2);
    cr_expect_eq(play.done + play.discarded, play.begun);
}
