/* Conformance mode: holds a core to the facts that have evidence, and to nothing assumed.
 * It needs no vector: tell it each input change, and let it judge each output change. */
#ifndef CHECKER_CONFORM_H
#define CHECKER_CONFORM_H

#include "checker/key_pins.h"
#include "checker/panel_check.h"

typedef struct conform_checker {
    judge j; /* j.due is when conform_judge() must next be called; j.compared only grows */
    spec_tracker spec;
    panel_check panel;
    key_scan scan;
    key_pins key_pins;
} conform_checker;

void conform_open(conform_checker *checker, const dut_type *core, ps_t osc_ps, ps_t clock_ps,
                  check_failure *failure);
/* Power has come on, with the pins that the model has and no key down. */
void conform_restart(conform_checker *checker, ps_t now, const lc75 *model, bool out_of_reset);
/* The model has just taken new levels on CE, CL, DI or the control pin. */
void conform_pins(conform_checker *checker, ps_t now, const lc75 *model);
void conform_keys(conform_checker *checker, ps_t now, const keypad *pad);
/* Call it when the core's outputs change, and at j.due. False once it has found a failure. */
bool conform_judge(conform_checker *checker, ps_t now, const dut *core);

/* The pins whose level does not depend on frame phase or on anything unspecified just now. */
lc75_outputs conform_specified(const conform_checker *checker);

typedef struct {
    lc75_outputs out, known;
    ps_t until; /* it may change then, even if the core's pins do not */
} conform_picture;

/* What is expected of a core that shows `pins`, in its own phase of the frame and the scan. After a
 * failure it runs on from the last phase that was right, with the inputs held. */
conform_picture conform_expected(const conform_checker *checker, ps_t now,
                                 const lc75_outputs *pins);

#endif
