/* To Verilator a VHDL entity is a proxy module, and to GHDL it is a numbered root of its own. */
#ifndef WAVE_GRAFT_H
#define WAVE_GRAFT_H

#include "wave/signals.h"

/* Two signals of each proxy, which say whose it is. */
#define GRAFT_ROOT "LC75SIM_ROOT"
#define GRAFT_LINK "lc75sim_link"

/* Moves the signals of each "root_N(COPY)" into its proxy's scope. Call it once, when the values of
 * those two are known. */
void graft_vhdl(core_signals *all);

#endif
