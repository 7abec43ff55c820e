/* A GTKWave layout for our VCD. */
#ifndef WAVE_GTKW_H
#define WAVE_GTKW_H

#include "wave/focus.h"

/* The two names have no folder: the files lie side by side, and may be moved together. */
void gtkw_write(FILE *to, const char *layout_name, const char *vcd_name, const focus *view);

#endif
