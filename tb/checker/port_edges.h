/* Conformance: a general-purpose port makes no edge but those that its data asks for. */
#ifndef CHECKER_PORT_EDGES_H
#define CHECKER_PORT_EDGES_H

#include "checker/edge_count.h"
#include "checker/view.h"

typedef struct {
    edge_count msb, lsb;
    uint64_t steady; /* the ports with a known level */
    ps_t changed_at;
} port_edges;

void port_edges_start(port_edges *ports);
void port_edges_view(port_edges *ports, const judge *j, const view *v);
/* Until `unsure_until` the core may be acting on earlier control data. */
void port_edges_judge(port_edges *ports, judge *j, const lc75_outputs *pins, ps_t unsure_until);

#endif
