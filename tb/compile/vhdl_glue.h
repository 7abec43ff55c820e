/* The generated code on both sides of tb/dut/shim/ghdl_link.c. A root is an entity that Verilog
 * instantiates: its boundary comes first, and those of the Verilog components in it follow. */
#ifndef COMPILE_VHDL_GLUE_H
#define COMPILE_VHDL_GLUE_H

#include "compile/vhdl_dump.h"

#define VHDL_TOP "lc75sim_top"

/* Where a port's bits are in the link: those that go into VHDL, and those that come out. */
typedef struct {
    const vhdl_port *port;
    unsigned boundary, in, out;
    bool of_root, goes_in, comes_out;
} vhdl_crossing;

/* Only a pad's inout can be joined to VHDL: whether it drives does not depend on what it reads, so
 * a second copy of it, which is not fed, can tell. */
static inline bool vhdl_is_pad(const vhdl_unit *unit) {
    return g_ascii_strcasecmp(unit->name, "SB_IO") == 0 ||
           g_ascii_strcasecmp(unit->name, "SB_GB_IO") == 0;
}

/* Those of the root at `root`, and a last one with no port, which has the totals. */
GArray *vhdl_crossings(const GArray *boundaries, unsigned root);

/* The entities that are in `library`: a stand-in for each component that has no entity, a harness
 * for each root, and in "work" VHDL_TOP. `overridden` has the top's generics that -G names. */
char *vhdl_harness(const vhdl_text *text, const GArray *boundaries, const char *library,
                   const GPtrArray *overridden);

/* The Verilog module that stands for the root. `verilog` is the text of the Verilog sources, for
 * the letter case of their names. */
char *vhdl_proxy(const GArray *boundaries, unsigned root, const char *verilog, bool floats);

#endif
