#include "checker/port_edges.h"

void port_edges_start(port_edges *ports) {
    *ports = (port_edges){.msb = EDGES_LOOSE, .lsb = EDGES_LOOSE};
}

void port_edges_view(port_edges *ports, const judge *j, const view *v) {
    uint64_t steady = v->board.ports & v->level_known;
    if (steady != ports->steady || v->level != ports->msb.heading)
        ports->changed_at = j->now;
    ports->steady = steady;
    edges_expect(&ports->msb, v->level, ~steady);
    edges_expect(&ports->lsb, v->level, ~steady);
}

void port_edges_judge(port_edges *ports, judge *j, const lc75_outputs *pins, ps_t unsure_until) {
    lc75_outputs bad = {.seg_msb = edges_see(&ports->msb, pins->seg_msb),
                        .seg_lsb = edges_see(&ports->lsb, pins->seg_lsb)};
    if (bad.seg_msb | bad.seg_lsb)
        fail_edge(j->failure, j->now, j->chip, &bad, pins,
                  "a general-purpose port may be late, but gives no stray pulse");
    uint64_t unsettled = ports->msb.loose | ports->msb.owing | ports->lsb.owing;
    if ((unsettled & ports->steady) &&
        judge_reached(j, max_u64(ports->changed_at + j->slack, unsure_until))) {
        edges_settle(&ports->msb, ports->steady);
        edges_settle(&ports->lsb, ports->steady);
    }
}
