/* The one interface between the bench and a core, bundled or a user's. */
#ifndef DUT_DUT_H
#define DUT_DUT_H

#include "lc75.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A bundled core shows on its pins what it sampled this many rising edges earlier. */
enum { DUT_BUNDLED_LATENCY = 4 };

/* Beside the LC75_* input pins. */
enum { DUT_RST = 1 << 15 };

/* What a core has. The pins that it shows are in dut_type.out_mask. */
enum {
    DUT_HAS_RST = 1 << 0,
    DUT_HAS_CONTROL_PIN = 1 << 1,
    DUT_HAS_KI = 1 << 2,
    DUT_HAS_CLK = 1 << 3,
    DUT_HAS_KEYS = 1 << 4 /* it holds its own matrix, with diodes, and takes KD1 to KD30 */
};

typedef enum {
    DUT_OSC_ENABLE, /* `osc_en` */
    DUT_OSC_PIN,    /* a square wave, high while phase < wrap / 2 */
    DUT_OSC_DIVIDER /* its own: every clock must run, and T is dut_type.osc_ps */
} dut_osc;

/* A stretch of clocks, each a fall and then a rise. Before each: phase += step, and if that reaches
 * wrap, phase -= wrap and the oscillator ticks in this clock. */
typedef struct {
    uint64_t clocks, phase, step, wrap;
    /* A core may ignore the rest, if it leaves `state` and `uses_fall` unset. */
    bool see_falls;     /* a fall that changes an output ends the call, with `clk_low` set */
    bool then_fall;     /* the stretch ends with the next clock's fall */
    bool skip_rest;     /* clocks that are proved to change nothing need not run */
    const void *sought; /* or NULL: a clock that leaves this state ends the call with DUT_FOUND */
} dut_stretch;

/* Beside the LC75_CHANGED_* bits. */
enum { DUT_FOUND = 1 << 7 };

/* One powered-up core. `out` and `regs` are always current, and 0 outside the type's masks. */
typedef struct dut dut;
struct dut {
    lc75_outputs out;
    lc75_registers regs;
    lc75_bits lit;       /* the cells lit now, by D bit; a change is LC75_CHANGED_LATCHES */
    bool do_driven_high; /* where the port lets us tell; a change is LC75_CHANGED_OUTPUTS */
    const char *stopped; /* why the core ended the simulation ($finish, $fatal), or NULL */

    /* All that decides its future, inputs included, or NULL if that cannot be shown. */
    const void *state;
    size_t state_size;
    bool uses_fall; /* it matters whether a pin changes before or after clk falls */
    bool clk_low;   /* the next clock's fall has been run */
    /* With skip_rest. A core is at rest once a clock has left its state as it was. */
    uint64_t rested;   /* clocks that were not run for that */
    uint64_t restless; /* clocks since it was last at rest, but for those just after a pin change */
    uint64_t hurried;  /* ticks that did not find it at rest */

    /* Applies the pins between clock edges. Returns the LC75_CHANGED_* bits. */
    unsigned (*set_pins)(dut *core, unsigned pins);
    /* The same for the keys, KD1 in bit 0. DUT_HAS_KEYS only. */
    unsigned (*set_keys)(dut *core, uint32_t keys);
    /* Runs the stretch, counting `clocks` down and updating `phase`. It returns early, with the
     * LC75_CHANGED_* bits, after an edge that changed `out` or `regs` or set `stopped`. */
    unsigned (*run)(dut *core, dut_stretch *stretch);
    void (*destroy)(dut *core);
};

typedef struct dut_type dut_type;
struct dut_type {
    const lc75_chip *chip;
    const char *name; /* the top module */
    bool bundled;
    unsigned has;
    lc75_outputs out_mask;
    lc75_registers regs_mask; /* control and shift: bundled cores only */
    lc75_bits lit_mask;
    unsigned lag_clocks; /* that the wrapper takes to read `display` or `lit` from a RAM */
    unsigned waived;     /* WAIVE_* of types/waiver.h */
    dut_osc osc;
    uint64_t clock_ps; /* the clock that the pin map states, or 0 */
    uint64_t osc_ps;   /* DUT_OSC_DIVIDER only */

    /* The registers start with random values from `seed`. Power comes with the first set_pins. */
    dut *(*create)(const dut_type *type, uint32_t seed);
    void *context;
};

const dut_type *dut_bundled(const lc75_chip *chip);

#ifdef __cplusplus
}
#endif
#endif
