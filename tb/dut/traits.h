/* What the shim may take for granted, read from the C++ that Verilator made of a core. Whatever is
 * not recognised counts against a trait, which then only costs time. */
#ifndef DUT_TRAITS_H
#define DUT_TRAITS_H

#include <stdbool.h>

typedef struct {
    bool flat;      /* its future depends only on the bytes of its object */
    bool rise_only; /* it uses clk only as a rising edge */
} model_traits;

model_traits traits_of_text(const char *headers, const char *code);
/* Of the files Vcore*.h and Vcore*.cpp. */
model_traits traits_of_model(const char *folder);
/* The lines of C++ that tell the shim. */
const char *traits_defines(model_traits traits);

#endif
