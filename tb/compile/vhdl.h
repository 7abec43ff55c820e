/* VHDL, by way of GHDL's synthesis to Verilog. */
#ifndef COMPILE_VHDL_H
#define COMPILE_VHDL_H

#include "compile/sources.h"

/* Replaces the VHDL in `all` by Verilog files in the cache. GHDL runs every time, so whatever the
 * VHDL reads is current. */
bool vhdl_translate(sources *all, diag *error);

/* GHDL 2.0 writes some gates wrongly in Verilog, and rightly in VHDL. Given both forms of one
 * netlist, this returns correct Verilog, to be freed, or NULL. */
char *vhdl_repair(const char *verilog, const char *vhdl, diag *error);

#endif
