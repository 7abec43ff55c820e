/* The bench's end of a core that runs in another process: see shim/hosted.h. */
#ifndef DUT_HOSTED_H
#define DUT_HOSTED_H

#include "dut/dut.h"

/* Starts `command`, which loads the shared object at `object`. The core is never NULL: if it cannot
 * start, or `refusal` is not NULL, it has stopped. */
dut *hosted_create(char **command, const char *object, const char *refusal, const dut_type *type,
                   uint32_t seed);

#endif
