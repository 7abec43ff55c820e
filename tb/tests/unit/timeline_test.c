#include <criterion/criterion.h>
#include <string.h>

#include "panel/timeline.h"

/* Picture number `picture` of the chip with the most bits, at `step` seconds. */
static bool add(timeline *history, unsigned step, unsigned picture) {
    lc75_bits lit = {{picture, [7] = 1}};
    panel view = panel_of_bits(lc75_chip_get(LC75725), 0, &lit);
    return timeline_add(history, step, &view, NULL);
}

static void expect_page(timeline *history, const char *says, const char *has, const char *lacks) {
    diag error;
    char *page = timeline_section(history, 0, NULL, &error);
    cr_assert(strstr(page, says) && strstr(page, has) && !strstr(page, lacks));
    cr_assert_lt(strlen(page), 8 << 20);
    free(page);
    timeline_free(history);
}

Test(timeline, a_long_capture_loses_its_repeats_first_and_says_so) {
    timeline *history = timeline_new();
    for (unsigned step = 0; step < TIMELINE_EVERY_STEP + 50; step++)
        cr_assert(add(history, step, step % 2));
    cr_assert(add(history, 77777, 2));
    expect_page(history, "50 returns to an earlier picture", "[77777.0000000,2,", "[10000.");
}

Test(timeline, a_full_page_says_where_to_go_on) {
    timeline *history = timeline_new();
    unsigned step = 0;
    while (add(history, step, step))
        step++;
    expect_page(history, "--at 20000.0000000s", "[19999.0000000,19999,", "[20000.");
}
