/* VHDL runs in GHDL's own simulator, because GHDL's synthesis changes what some of it means. To
 * Verilator, each entity that is the top, or that Verilog instantiates, is a proxy module. */
#ifndef COMPILE_VHDL_H
#define COMPILE_VHDL_H

#include "compile/cache.h"
#include "compile/sources.h"

typedef struct {
    GPtrArray *command; /* simulates the VHDL; NULL if the core has none */
    cache_key files;    /* of the files that the command names, as they were */
    GPtrArray *rising;  /* the ports of a VHDL top that are declared "(LOW to HIGH)" */
} vhdl_simulation;

/* Adds the proxies to the Verilog in `all`. Call vhdl_simulation_free whatever it returns. */
bool vhdl_prepare(sources *all, vhdl_simulation *out, diag *error);
/* GHDL reads the files again for each case. */
bool vhdl_unchanged(const vhdl_simulation *simulation);
void vhdl_simulation_free(vhdl_simulation *simulation);

#endif
