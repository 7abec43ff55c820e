/* Writes samples as a VCD: the markers, the scope `pins`, and a scope for each side. */
#ifndef WAVE_VCD_WRITER_H
#define WAVE_VCD_WRITER_H

#include <stdio.h>

#include "dut/dut.h"
#include "wave/sample.h"
#include "wave/signals.h"

#define VCD_TOP "lc75sim"
#define VCD_INSIDE "rtl" /* the scope of the core's own signals */
#define VCD_UNIT_PS PS_NS

typedef struct {
    FILE *file;
    const lc75_chip *chip;
    const dut_type *core; /* or NULL */
    bool expected;        /* it has that side */
    bool started;
    bool anew; /* the next sample is written whole */
    ps_t time, last_written;
    sample before;
} vcd_writer;

void vcd_begin(vcd_writer *vcd, FILE *file, const lc75_chip *chip, const dut_type *core,
               bool expected);
/* The head of the file. A core has the pins for which it has a port. `inside` may be NULL. */
void vcd_declare(const vcd_writer *vcd, const core_signals *inside, FILE *to);
void vcd_add(vcd_writer *vcd, const sample *now);
/* Nothing is known from then until the next sample, not even the inputs. */
void vcd_leave_out(vcd_writer *vcd, ps_t time);
/* Raises the marker; call it in order of time, after the first sample. */
void vcd_mismatch(vcd_writer *vcd, ps_t time);
void vcd_end(vcd_writer *vcd, ps_t time);

typedef struct {
    char text[24];
} vcd_line;

/* "#123\n". */
vcd_line vcd_time_line(ps_t time);

#endif
