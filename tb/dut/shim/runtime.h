// Verilator's runtime as the shim uses it. Include this before any header of Verilator's.
#ifndef DUT_SHIM_RUNTIME_H
#define DUT_SHIM_RUNTIME_H

// A core must not end the process, or write to its standard output.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_PRINTF shim_print
#define VL_TIME_CONTEXT

int shim_print(const char *format, ...) __attribute__((format(printf, 1, 2)));

#include <verilated.h>
#if VM_COVERAGE
#include <verilated_cov.h>
#endif

// Thrown out of a core that ends the simulation.
struct shim_stop {
    std::string reason;
};

// The context of every core, set so that the next one starts with random values from `seed`.
// A traced core needs a `fresh` one, since a context goes on tracing cores that are gone.
VerilatedContext *shim_context(uint32_t seed, bool fresh = false);

// Toggles so far came from random starting values, and will not be counted.
void shim_forget_toggles(VerilatedContext *context, const char *folder);

// Adds the counts of the one live core to this process's file in `folder`, unless that is null,
// and forgets the core.
void shim_save_coverage(VerilatedContext *context, const char *folder);

#endif
