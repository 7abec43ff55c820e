/* A Verilog number with z or ? among its digits. */
#ifndef COMPILE_Z_LITERAL_H
#define COMPILE_Z_LITERAL_H

#include "compile/verilog_text.h"

bool is_z_literal(const token *word);
/* An expression of the same width, with `level` for each z. */
void put_z_literal(GString *to, const token *word, bool level);

#endif
