// The usual Verilator loop, with no model and no checks: plays a recording
// (tb/hosts/icarus/record.c) from the standard input, and prints clocks a second. Like the shim, it
// is one unit with the core.
#include "dut/shim/runtime.h"

#include <cinttypes>
#include <ctime>
#include <vector>

#include "model.cpp" // NOLINT(bugprone-suspicious-include)

namespace {

struct spell {
    uint64_t clocks, inputs;
};

uint64_t play(SHIM_MODEL &core, const std::vector<spell> &tape) {
    uint64_t clocks = 0;
    for (const spell &next : tape) {
        core.ce = next.inputs & 1;
        core.cl = next.inputs >> 1 & 1;
        core.di = next.inputs >> 2 & 1;
        core.control_pin = next.inputs >> 3 & 1;
        core.ki = next.inputs >> 4 & 0x1F;
        core.osc = next.inputs >> 14 & 1;
        core.rst = next.inputs >> 15 & 1;
        for (uint64_t i = 0; i < next.clocks; i++) {
            core.clk = 0;
            core.eval();
            core.clk = 1;
            core.eval();
        }
        clocks += next.clocks;
    }
    return clocks;
}

} // namespace

int main() {
    std::vector<spell> tape;
    char line[1024];
    while (std::fgets(line, sizeof line, stdin)) {
        char *rest;
        uint64_t clocks = std::strtoull(line, &rest, 16);
        tape.push_back({clocks, std::strtoull(rest, nullptr, 16)});
    }
    SHIM_MODEL core(shim_context(1));
    std::clock_t start = std::clock();
    double spent = 0;
    uint64_t clocks = 0;
    while (spent < 0.3) {
        clocks += play(core, tape);
        spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }
    std::printf("%g\n", static_cast<double>(clocks) / spent);
}
