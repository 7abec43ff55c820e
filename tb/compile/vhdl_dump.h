/* Where VHDL meets Verilog, with every type and generic worked out, from `ghdl -r --dump-rti`. */
#ifndef COMPILE_VHDL_DUMP_H
#define COMPILE_VHDL_DUMP_H

#include "compile/vhdl_text.h"
#include "util/diag.h"

/* The architecture of each entity that stands in for a Verilog module. */
#define VHDL_STAND_IN "lc75sim_verilog"

typedef struct {
    char *path; /* "seg(3)", "bus.ce" */
    char *type; /* of an integer or an enumeration; NULL for std_logic */
    bool enumerated;
    int low, high;
    unsigned width;
} vhdl_scalar;

typedef struct {
    const vhdl_item *declared;
    char *subtype;   /* "rails (1 to 22)" */
    GArray *scalars; /* from the least significant: an array's right end, a record's first field */
    unsigned width;
} vhdl_port;

typedef struct {
    const vhdl_unit *unit; /* an entity that Verilog instantiates, or a component that is Verilog */
    GArray *ports;
    GPtrArray *generics; /* of each in turn: its name, its subtype and its value */
} vhdl_boundary;

GArray *vhdl_boundaries_new(void);
/* Adds the boundary of `root`, and then one for each instance of a stand-in, in order. */
bool vhdl_read_dump(const char *dump, const vhdl_text *text, const vhdl_unit *root,
                    GArray *boundaries, diag *error);

#endif
