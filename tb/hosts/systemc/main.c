/* The SystemC bench: plays one vector on a chip's sc_module and its Verilated core, side by side.
 * It exits as lc75sim does. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "hosts/systemc/side_by_side.h"
#include "util/units.h"

static const char USAGE[] = "usage: bench VECTOR.vec [TRACE.vcd]\n";

static void report(const vector *vec, const char *culprit, const check_failure *failure) {
    printf("%s:%u: error: at %s the %s has %s = %s, expected %s\n  rule: %s\n", vec->path,
           failure->line, units_time(failure->time).text, culprit, failure->signal, failure->actual,
           failure->expected, failure->rule);
}

static int verdict(const vector *vec, const play_result *result) {
    const sim_result *core = &result->core;
    if (core->status == SIM_ERROR)
        return diag_report(&core->error);
    if (core->failure.found)
        report(vec, core->failure.in_model ? "model" : "core", &core->failure);
    if (result->module.found)
        report(vec, "module", &result->module);

    bool passed = !core->failure.found && !result->module.found && core->compared > 0;
    printf("%s %s: core compared %" PRIu64 " times, module %" PRIu64 " times, %u expects met\n",
           passed ? "PASS" : "FAIL", vec->path, core->compared, result->module_compared,
           core->expects_met);
    return passed ? EXIT_PASSED : EXIT_FAILED;
}

/* SystemC adds the extension itself, and would replace any file. */
static bool prepare_trace(char *path, diag *error) {
    char *dot = strrchr(path, '.');
    if (!dot || strcmp(dot, ".vcd") != 0)
        return diag_set(error, path, 0, "a trace's name must end in .vcd");
    FILE *file = fopen(path, "wx");
    if (!file)
        return diag_set(error, path, 0, "cannot create the trace: %m");
    fclose(file);
    *dot = '\0';
    return true;
}

int sc_main(int argc, char **argv) {
    if (argc < 2 || argc > 3 || argv[1][0] == '-') {
        fputs(USAGE, stderr);
        return EXIT_UNCHECKED;
    }
    static diag error;
    static play_result result;
    char *trace = argc == 3 ? argv[2] : NULL;
    vector *vec = vector_load(argv[1], NULL, &error);
    if (!vec || (trace && !prepare_trace(trace, &error))) {
        vector_free(vec);
        return diag_report(&error);
    }
    play_vector(vec, trace, &result);
    int status = verdict(vec, &result);
    vector_free(vec);
    return status;
}
