/* Follows the GHW waveform that GHDL is writing. Its VCD would leave out enumerations, records and
 * memories. */
#ifndef WAVE_VHDL_SIGNALS_H
#define WAVE_VHDL_SIGNALS_H

#include "wave/signals.h"

typedef struct vhdl_signals vhdl_signals;

vhdl_signals *vhdl_signals_new(core_signals *all, const char *top, int file);
/* Before GHDL starts the file, the first time or again. */
void vhdl_signals_restart(vhdl_signals *reader);
/* Takes what has been added, and frees its room in the file. False if it could not take it all:
 * GHDL has not flushed the rest yet, or it is in a form that we do not know. */
bool vhdl_signals_read(vhdl_signals *reader);
void vhdl_signals_free(vhdl_signals *reader);

#endif
