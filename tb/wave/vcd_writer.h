/* Writes samples as a VCD: the scopes `pins`, `core` and `model`, and the `mismatch` marker. */
#ifndef WAVE_VCD_WRITER_H
#define WAVE_VCD_WRITER_H

#include <stdio.h>

#include "dut/dut.h"
#include "wave/sample.h"

#define VCD_TOP "lc75sim"
#define VCD_UNIT_PS PS_NS

typedef struct {
    FILE *file;
    const lc75_chip *chip;
    const dut_type *core; /* or NULL */
    bool started;
    ps_t time, last_written;
    sample before;
} vcd_writer;

/* Declares the signals. A core has those for which it has a port. */
void vcd_begin(vcd_writer *vcd, FILE *file, const lc75_chip *chip, const dut_type *core);
void vcd_add(vcd_writer *vcd, const sample *now);
/* Raises the marker; call it in order of time, after the first sample. */
void vcd_mismatch(vcd_writer *vcd, ps_t time);
void vcd_end(vcd_writer *vcd, ps_t time);

#endif
