/* The benchmark's vector: new data on every frame, at the fastest oscillator and a slow clock. */
#ifndef MEASURE_SPEED_STIMULUS_H
#define MEASURE_SPEED_STIMULUS_H

#include <stdio.h>

#include "lc75.h"

void stimulus_write(FILE *to, const lc75_chip *chip);

#endif
