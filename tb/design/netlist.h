/* The part of Verilator's netlist that describes ports, whichever format it came in. */
#ifndef DESIGN_NETLIST_H
#define DESIGN_NETLIST_H

#include "design/design.h"

typedef enum {
    TYPE_OTHER,
    TYPE_BITS,
    TYPE_ALIAS, /* a typedef, an enum or a member */
    TYPE_PACKED_ARRAY,
    TYPE_UNPACKED_ARRAY,
    TYPE_STRUCT,
    TYPE_UNION
} type_kind;

typedef struct {
    char id[16];
} type_id;

typedef struct {
    type_id id;
    type_kind kind;
    type_id inner;  /* of an alias or an array */
    type_id parent; /* of a member */
    bool ranged;
    index_range range;
} netlist_type;

typedef struct {
    design *out;
    netlist_type *types;
    size_t type_count;
    GPtrArray *port_types; /* an id for each port of `out` */
} netlist;

type_id netlist_id(const char *text);
/* `node` is the format's name for the kind, and `keyword` is "logic", "real" and so on, or NULL. */
netlist_type *netlist_add_type(netlist *list, const char *node, const char *keyword,
                               const char *id);
/* Does nothing unless `direction` is that of a port. */
void netlist_add_port(netlist *list, const char *name, const char *direction, const char *type);
/* Gives each port its shape, and frees the rest. */
void netlist_finish(netlist *list);

#endif
