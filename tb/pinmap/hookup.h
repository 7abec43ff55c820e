/* How a core's ports are wired to the chip's pins: by a pin map, by --set and by their names. */
#ifndef PINMAP_HOOKUP_H
#define PINMAP_HOOKUP_H

#include "design/design.h"
#include "dut/shim/setup.h"
#include "pinmap/map_pins.h"
#include "util/base.h"
#include "util/text.h"

typedef struct {
    pin_bit *drivers; /* of each bit; NULL until the bench drives one */
    bool named;       /* by the map or --set, so that its own name means nothing */
    bool pulled_up, shows_pins;
    port scanned; /* if it has a width: the words at all addresses, as one array */
} port_use;

typedef struct {
    bool wired, absent;
    /* Of an output pin that is wired: */
    bool inverted;
    size_t port;
    unsigned bit;
} pin_use;

typedef struct {
    const lc75_chip *chip;
    const design *core;
    port_use *ports;
    pin_use *pins[PIN_COUNT];
    uint64_t clock_hz, oscillator_hz, divider; /* or 0 */
    unsigned waived;
    bool scans;
    index_range addresses; /* of the scanned ports, lowest first */
    uint64_t hold;         /* clocks at each of them */
    uint64_t settings[DUT_MAX_SETTINGS];
    unsigned setting_count;

    /* Where the next error is. */
    const char *file;
    unsigned long line;
    diag *error;
} hookup;

void hookup_start(hookup *wires, const lc75_chip *chip, const design *core, diag *error);
void hookup_free(hookup *wires);

/* In this order; only the last is needed. */
bool hookup_read_map(hookup *wires, text_reader *reader, const char *name);
bool hookup_set(hookup *wires, const char *setting);
/* Wires the ports that have standard names, and checks that nothing is left open by mistake. */
bool hookup_finish(hookup *wires);

/* Both return false. The second goes on to list the core's ports. */
#define HOOKUP_FAIL(wires, ...) diag_set((wires)->error, (wires)->file, (wires)->line, __VA_ARGS__)
#define HOOKUP_FAIL_PORTS(wires, ...) (HOOKUP_FAIL(wires, __VA_ARGS__), hookup_list_ports(wires))
bool hookup_list_ports(const hookup *wires);

/* NULL, with an error, if there is none. */
const port *hookup_find_port(const hookup *wires, const char *name);
/* The port as the map sees it. */
const port *hookup_shape(const hookup *wires, const port *which);
/* The bench reads the port at each of these addresses in turn. */
bool hookup_scan(hookup *wires, const port *which, index_range addresses);
bool hookup_connect(hookup *wires, const port *which, unsigned bit, pin_bit to);
bool hookup_mark_absent(hookup *wires, pin_bit bit);

/* The first 64 bits of the pin, 1 where wired. */
uint64_t hookup_wired(const hookup *wires, pin_id pin);
unsigned hookup_count_wired(const hookup *wires, pin_id pin);
/* The pin that gives the lit cells, before `blank` darkens them. */
pin_id hookup_lit_source(const hookup *wires);

/* Fills in `has`, the masks, and the clock and oscillator, given the period of the clock. */
void hookup_describe(const hookup *wires, ps_t clock_ps, dut_type *type);
/* A sentence for each check that cannot be made. */
GPtrArray *hookup_unchecked(const hookup *wires);
/* The Verilog module that gives the core the shim's ports, to be freed. Each parameter is
 * NAME=VERILOG. */
char *hookup_wrapper(const hookup *wires, const GPtrArray *parameters);

/* "12", "0x1f", "0b101" or "4'b0101", whose `width` is stated; else that is 0. */
bool hookup_parse_number(const char *text, uint64_t *value, unsigned *width);

#endif
