// Verilator's runtime in one object, with our own handling of output and of $finish and $stop.
#include "dut/shim/runtime.h"

#include <cstdarg>
#include <cstdio>
#include <cstring>

// $fdisplay reaches stdout without VL_PRINTF.
#undef stdout
#define stdout stderr

// NOLINTBEGIN(bugprone-suspicious-include)
#include <verilated.cpp>
#include <verilated_probdist.cpp>
#include <verilated_threads.cpp>
// NOLINTEND(bugprone-suspicious-include)

namespace {

// $error and $fatal print their message, and then call $stop.
char last_printed[512];

std::string place(const char *file, int line) {
    if (!file || !*file)
        return "";
    return std::string(" at ") + file + (line ? ":" + std::to_string(line) : "");
}

std::string last_error() {
    const char *text = std::strstr(last_printed, "Assertion failed in ");
    text = text ? std::strstr(text, ": ") : nullptr;
    return text ? std::string(text, std::strcspn(text, "\n")) : "";
}

} // namespace

int shim_print(const char *format, ...) {
    va_list args;
    va_start(args, format);
    std::vsnprintf(last_printed, sizeof last_printed, format, args);
    va_end(args);
    va_start(args, format);
    int length = std::vfprintf(stderr, format, args);
    va_end(args);
    return length;
}

void vl_finish(const char *filename, int linenum, const char *) {
    throw shim_stop{"$finish" + place(filename, linenum)};
}

void vl_stop(const char *filename, int linenum, const char *) {
    bool asserted = std::strstr(last_printed, "Assertion failed in ") != nullptr;
    const char *cause = asserted ? "$fatal, $error or a failed assertion" : "$stop";
    throw shim_stop{cause + place(filename, linenum) + last_error()};
}

void vl_fatal(const char *filename, int linenum, const char *, const char *msg) {
    throw shim_stop{"a fatal error" + place(filename, linenum) + ": " + msg};
}

void vl_warn(const char *filename, int linenum, const char *, const char *msg) {
    // The core would go on with a memory of random values.
    if (std::strstr(msg, "file not found"))
        throw shim_stop{std::string(msg) + ": " + filename};
    shim_print("warning%s: %s\n", place(filename, linenum).c_str(), msg);
}

VerilatedContext *shim_context(uint32_t seed, bool fresh) {
    static VerilatedContext *context;
    if (!context || fresh) {
        context = new VerilatedContext;
        context->threads(1); // or it starts a pool, which a fork would break
        context->randReset(2);
        context->commandArgs(0, static_cast<const char **>(nullptr)); // for $test$plusargs
    }
    // Verilator takes 0 as "do not repeat", and its first values from close seeds are alike.
    uint64_t mixed = (seed + UINT64_C(1)) * UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 32) * UINT64_C(0xBF58476D1CE4E5B9);
    context->randSeed(static_cast<int>(mixed >> 34) + 1);
    for (int i = 0; i < 4; i++)
        vl_rand64();
    last_printed[0] = '\0';
    return context;
}
