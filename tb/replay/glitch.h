/* The filter behind --glitch. */
#ifndef REPLAY_GLITCH_H
#define REPLAY_GLITCH_H

#include "capture/capture.h"

/* Takes the pulses that are shorter than `shortest` out of file->samples, and returns how many.
 * An edge that rings keeps the time of its first crossing. */
uint64_t glitch_filter(capture *file, ps_t shortest);

#endif
