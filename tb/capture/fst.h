/* FST, read as the VCD that GTKWave's fst2vcd makes of it. */
#ifndef CAPTURE_FST_H
#define CAPTURE_FST_H

#include "capture/reader.h"

bool fst_is(const unsigned char *start, size_t size);
/* Starts the converter, whose VCD becomes `text`. */
bool fst_start(capture *file, diag *error);
/* Waits for it. If it failed, that replaces the error and the result is false. */
bool fst_finish(capture *file, diag *error);

#endif
