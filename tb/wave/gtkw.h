/* A GTKWave layout for our VCD. */
#ifndef WAVE_GTKW_H
#define WAVE_GTKW_H

#include "wave/focus.h"
#include "wave/signals.h"

/* The two names have no folder: the files lie side by side, and may be moved together. `inside`
 * may be NULL. */
void gtkw_write(FILE *to, const char *layout_name, const char *vcd_name, const focus *view,
                const core_signals *inside);

#endif
