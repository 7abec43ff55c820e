/* FST, by way of GTKWave's converter. */
#ifndef WAVE_FST_WRITER_H
#define WAVE_FST_WRITER_H

#include <stdbool.h>
#include <stdio.h>

#include "util/diag.h"

bool fst_writer_found(diag *error);
/* Converts all of `vcd`, which is a file and not a pipe. Its $version becomes the FST's. */
bool fst_write(FILE *vcd, const char *path, diag *error);

#endif
