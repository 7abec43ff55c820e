/* Verilator's two passes over a user's sources: to find the ports, and to write the C++. */
#ifndef COMPILE_VERILATE_H
#define COMPILE_VERILATE_H

#include "compile/sources.h"
#include "design/design.h"

/* `verilog_2005` comes back true if the .v files parse only with that standard's keywords. */
bool verilate_ports(const sources *all, design *out, bool *verilog_2005, diag *error);

typedef struct {
    const char *wrapper; /* the text of the module `lc75sim_wrapper` */
    bool verilog_2005, coverage, traced;
    const design *core;
} model_options;

/* The C++ of the class Vcore, all in one file: model.cpp in `folder`, beside its headers. */
bool verilate_model(const sources *all, const model_options *options, const char *folder,
                    diag *error);

/* The options that do not depend on the sources, for the cache's keys. */
extern const char verilate_flags[], verilate_model_flags[], verilate_trace_flags[];

#endif
