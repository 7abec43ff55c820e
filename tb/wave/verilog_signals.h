/* Reads the VCD text that a traced build leaves in its box. */
#ifndef WAVE_VERILOG_SIGNALS_H
#define WAVE_VERILOG_SIGNALS_H

#include "wave/signals.h"

typedef struct {
    core_signals *all;
    const char *top;
    GHashTable *registers; /* the names that the sources assign with <= */
    GPtrArray *by_code;    /* values, by Verilator's identifier; NULL for the wrapper's own */
} verilog_signals;

/* `files` are the core's sources, and end with NULL. */
verilog_signals verilog_signals_new(core_signals *all, const char *top, const char *const *files);
/* Takes whole lines. Declarations count only the first time. */
void verilog_signals_read(verilog_signals *reader, const char *text, size_t size);
void verilog_signals_free(verilog_signals *reader);

#endif
