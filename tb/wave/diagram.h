/* A timing diagram of the moments around a failure, as one <svg> element. */
#ifndef WAVE_DIAGRAM_H
#define WAVE_DIAGRAM_H

#include "wave/focus.h"

void diagram_write(FILE *to, const focus *view, const recording *tape);

#endif
