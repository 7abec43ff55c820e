/* What Verilator found in a user's sources: the top module, its ports, and the files it read. */
#ifndef DESIGN_DESIGN_H
#define DESIGN_DESIGN_H

#include "system/string_list.h"
#include "util/diag.h"

enum { PORT_MAX_RANGES = 4, PORT_MAX_WIDTH = 1 << 20 };

typedef enum { PORT_INPUT, PORT_OUTPUT, PORT_INOUT } port_direction;

typedef struct {
    int left, right;
} index_range;

/* Its bits count from 0, the least significant. Of an array, the lowest index comes first. */
typedef struct {
    char *name;
    port_direction direction;
    unsigned width; /* 0 for a type that cannot be wired: a real, a string */
    unsigned array; /* how many of the ranges, from the first, are unpacked */
    unsigned range_count;
    index_range ranges[PORT_MAX_RANGES]; /* outermost first */
} port;

typedef struct {
    GPtrArray *tops; /* one, if all is well; the ports are those of the first */
    port *ports;
    size_t port_count;
    GPtrArray *files;
    bool makes_clock; /* it holds an oscillator, which gives the bench's clock */
    bool untraced;    /* Verilator named a file that is not there, so `files` may not be all */
} design;

static inline unsigned range_size(index_range range) {
    long long span = (long long)range.left - range.right;
    return (unsigned)(span < 0 ? -span : span) + 1;
}

design design_new(void);
/* Adds a port of one bit. It stays in place until the next is added. */
port *design_add_port(design *core, const char *name, port_direction direction);
/* Divides each of the port's innermost elements further. */
void port_add_range(port *to, index_range range, bool unpacked);
/* "seg[0:21][1:0]", to be freed. */
char *port_text(const port *which);
/* Lines that list every port, to be freed. */
char *design_port_list(const design *core);
void design_free(design *core);

/* Both read what Verilator left in `folder`: XML up to 5.020, JSON from then on. */
bool design_read_xml(const char *folder, design *out, diag *error);
bool design_read_json(const char *folder, design *out, diag *error);

#endif
