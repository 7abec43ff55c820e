// The part of Verilator's runtime that only a traced build needs.
#include "dut/shim/runtime.h"

#include <verilated_vcd_c.cpp> // NOLINT(bugprone-suspicious-include)
