/* Verilator has two states. It follows a z from a continuous assignment out through ports, but
 * loses one that is copied, and refuses one that is stored. So each signal that a z can reach gets
 * a twin, `_hi_NAME`, which holds 1 where the signal is z and so holds 0. Where such a value drives
 * a net, a tri-state gate lets go of the bits in which the two differ. */
#ifndef COMPILE_FLOATS_H
#define COMPILE_FLOATS_H

#include "compile/verilog_text.h"

/* Verilator cannot read `assign (highz1, strong0)`, so that becomes a gate. */
void floats_from_strengths(verilog_file *file);
/* False if there is certainly nothing to do. The file need not be preprocessed. */
bool floats_possible(const verilog_file *file);
/* The files are preprocessed. */
void floats_carry(const GPtrArray *files, const char *top);

#endif
