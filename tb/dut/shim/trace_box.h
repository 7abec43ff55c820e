/* Where a traced build leaves the values of its signals, as VCD text. It is a mapped file, because
 * a core with VHDL in it runs in another process. */
#ifndef DUT_SHIM_TRACE_BOX_H
#define DUT_SHIM_TRACE_BOX_H

#include <stdbool.h>
#include <stddef.h>

enum { TRACE_BOX_BYTES = 64 << 20 };

typedef struct {
    bool wanted; /* each call of the core then adds what has changed since the last such call */
    size_t used; /* the bench clears it. A new core starts with its declarations */
    char text[TRACE_BOX_BYTES];
} trace_box;

#endif
