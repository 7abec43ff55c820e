/* Stands between a run and a traced build of its core. Within a window of time it runs the core one
 * clock edge at a time, and keeps every signal's changes at their true times. One is open at a
 * time.
 */
#ifndef WAVE_PROBE_H
#define WAVE_PROBE_H

#include "sim/sim.h"
#include "wave/signals.h"

typedef struct {
    ps_t from;
    ps_t failure; /* or PS_NEVER */
    ps_t to;
    /* Past this, the oldest changes go if a failure is still to come, and else the window ends. */
    uint64_t bytes;
} probe_window;

typedef struct {
    const core_signals *signals;
    GQueue *pieces; /* GStrings of VCD lines, in order of time */
    ps_t from, to;  /* that they cover, but for any gaps */
    bool readable;  /* GHDL's waveform was */
    bool full;      /* some were left out for `bytes` */
} probe_findings;

/* Gives `config` the core and the observer that do so. `traced` is from user_core_load, and `core`
 * is the same or stands in front of it. The pace must skip no clock. */
bool probe_open(sim_config *config, const dut_type *traced, const dut_type *core,
                probe_window window, diag *error);
/* After the run. They last until probe_close. */
probe_findings probe_finish(void);
void probe_close(void);

#endif
