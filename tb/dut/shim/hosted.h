/* A core with VHDL in it runs inside GHDL's process. These are the calls of dut.h on their way
 * there, over the socket at HOSTED_SOCKET. GHDL loads the core's object from HOSTED_OBJECT. */
#ifndef DUT_SHIM_HOSTED_H
#define DUT_SHIM_HOSTED_H

#include <stddef.h>

#include "dut/shim/setup.h"

enum { HOSTED_SOCKET = 3, HOSTED_OBJECT = 4, HOSTED_MAX_TEXT = 4096 };

/* The first message. Its pointers mean nothing to the receiver. */
typedef struct {
    dut_type type;
    dut_setup setup;
    uint32_t seed;
    char coverage_folder[HOSTED_MAX_TEXT];
} hosted_start;

typedef struct {
    enum { HOSTED_SET_PINS, HOSTED_SET_KEYS, HOSTED_RUN, HOSTED_DESTROY } which;
    uint32_t value;
    dut_stretch stretch;
} hosted_call;

/* To the start, and to each call. It ends before `stopped` unless the core has stopped. */
typedef struct {
    unsigned changed;
    dut_stretch stretch;
    dut core;
    char stopped[HOSTED_MAX_TEXT];
} hosted_reply;

#endif
