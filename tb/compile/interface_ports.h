/* Verilator takes no interface as a port of the top. So the top gets the interface as an instance
 * of its own, and a port "NAME.MEMBER" for each member. */
#ifndef COMPILE_INTERFACE_PORTS_H
#define COMPILE_INTERFACE_PORTS_H

#include "compile/verilog_text.h"
#include "util/diag.h"

/* Without `top`, it is any module that no other names. */
bool interface_ports_open(const GPtrArray *files, const char *top, diag *error);

#endif
