/* Follows the GHW waveform that GHDL is writing. Its VCD would leave out enumerations, records and
 * memories. */
#ifndef WAVE_VHDL_SIGNALS_H
#define WAVE_VHDL_SIGNALS_H

#include "wave/signals.h"

typedef struct vhdl_signals vhdl_signals;

vhdl_signals *vhdl_signals_new(core_signals *all, const char *top, int file);
/* Before GHDL starts the file, the first time or again. */
void vhdl_signals_restart(vhdl_signals *reader);
/* Takes what has been added, which must end with a whole cycle, and frees its room in the file.
 * False once it has met what it cannot read. */
bool vhdl_signals_read(vhdl_signals *reader);
void vhdl_signals_free(vhdl_signals *reader);

#endif
