/* A SystemC platform that holds a chip's module and its Verilated core on the same input wires.
 * The kernel elaborates only once, so a process can run only one. */
#ifndef HOSTS_SYSTEMC_PLATFORM_H
#define HOSTS_SYSTEMC_PLATFORM_H

#include "dut/dut.h"
#include "util/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Builds the platform, and runs `body` in a thread of the kernel until it returns. Unless NULL,
 * `vcd_stem` names the trace, to which SystemC adds ".vcd". */
void platform_run(const lc75_chip *chip, ps_t osc_ps, const char *vcd_stem,
                  void (*body)(void *context), void *context);

/* The rest is for `body`. Only platform_wait_until() takes simulated time. */
void platform_wait_until(ps_t time);
/* LC75_* bits and DUT_RST. While DUT_RST is set, the module loses its power too. */
void platform_drive(unsigned pins);
/* One rising edge of the core's clock. Updates `core`, and returns the LC75_CHANGED_* bits. */
unsigned platform_clock(bool osc_en, dut *core);
lc75_outputs platform_module_pins(void);

#ifdef __cplusplus
}
#endif
#endif
