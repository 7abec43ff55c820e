/* What Verilator's two-state benches cannot show of the DPI checker. */
#include <criterion/criterion.h>
#include <string.h>

#include "hosts/dpi/lc75_dpi.h"
#include "lc75.h"

/* Runs an LC75844 whose outputs are all low, but for `unknown` bits of S1 to S32's msb. */
static void expect_verdict(bool exact, unsigned pins, uint32_t unknown, const char *message) {
    void *checker = lc75_dpi_checker_new("lc75844", exact, 0, 8, 1000000, 0, true);
    lc75_dpi_logic outputs[LC75_DPI_OUTPUT_WORDS] = {{.bval = unknown}};
    bool ok = true;
    for (unsigned clock = 1; clock <= 1000; clock++)
        ok = lc75_dpi_checker_clock(checker, clock <= 20, clock % 20 == 0, pins, 0, outputs);
    const char *actual = lc75_dpi_checker_message(checker);
    cr_assert(message ? !ok && strstr(actual, message) : ok, "it said '%s'", actual);
    lc75_dpi_checker_free(checker);
}

Test(dpi, x_fails_on_a_defined_pin_and_on_no_other) {
    for (int exact = 0; exact <= 1; exact++) {
        expect_verdict(exact, 0, 0, NULL);
        expect_verdict(exact, 0, 1 << 2, "S3 is");
        expect_verdict(exact, 0, 1 << 2, "X or Z");
        expect_verdict(exact, LC75_INH_N, 1 << 2, NULL);
    }
}

static void expect_refusal(void *checker, const char *message) {
    lc75_dpi_logic outputs[LC75_DPI_OUTPUT_WORDS] = {{0}};
    cr_assert_not(lc75_dpi_checker_clock(checker, true, false, 0, 0, outputs));
    cr_assert(strstr(lc75_dpi_checker_message(checker), message), "%s", message);
    cr_assert_str_empty(lc75_dpi_checker_caveat(checker));
    lc75_dpi_checker_free(checker);
}

Test(dpi, bad_parameters_fail_at_the_first_clock) {
    expect_refusal(lc75_dpi_checker_new("lc7584", 0, 0, 8, 1000000, 0, 1), "no chip 'lc7584'");
    expect_refusal(lc75_dpi_checker_new("lc75725", 0, 0, 8, 1000000, 0, 1), "OSC_HZ (3700000)");
    expect_refusal(lc75_dpi_checker_new("lc75844", 0, 0, 8, 1000000, -1, 1), "OSC_HZ (-1)");
    expect_refusal(lc75_dpi_checker_new("lc75844", 1, 9, 8, 1000000, 0, 1), "MIN_LATENCY (9)");
    cr_assert_null(lc75_dpi_model_new("lc7584"));
}
