#include "compile/float_trace.h"

#include "compile/z_literal.h"

enum { MAX_NESTING = 256 };

/* A package's parameters and functions are seen from everywhere. */
flow_signal *find_signal(const tracer *all, const dataflow *flow, const token *name) {
    flow_signal *own = dataflow_signal(flow, name);
    EACH (dataflow, other, all->flows) {
        if (own->declared || own->constant || !is_among(other->unit->keyword, " package "))
            continue;
        flow_signal *shared = g_hash_table_lookup(other->signals, own->name);
        if (shared && shared->constant)
            return shared;
    }
    return own;
}

static void set_floats(tracer *all, flow_signal *signal) {
    all->grew |= !signal->floats && !signal->two_states;
    signal->floats = !signal->two_states;
}

static bool carries_at(tracer *all, const dataflow *flow, const token *at, const token *end,
                       unsigned depth);

static bool operand_carries(tracer *all, const dataflow *flow, const token *at, const token *end,
                            unsigned depth) {
    const token *open = at, *name = at;
    while (open < end && !is_among(open, " ( { "))
        open = is_among(open, " [ ") ? after_brackets(open) : open + 1;
    if (is_among(open, " ( ") && open == at && is_among(after_brackets(open), " { "))
        open = after_brackets(open); /* a count of copies */
    bool bracketed = open < end && after_brackets(open) == end;
    while (is_among(name + 1, " :: "))
        name += 2;
    bool call = bracketed && is_among(open, " ( ") && open == name + 1;
    bool inner = bracketed &&
                 (open == at || call || is_among(open - 1, " ' ") ||
                  (is_among(open, " { ") && depth && !is_among(open - 1, " inside "))) &&
                 carries_at(all, flow, open + 1, end - 1, depth + 1);
    bool own = at + 1 == end && is_z_literal(at);
    if (is_name(name) && (call || after_reference(name) == end)) {
        /* Reading one's own inout gives the level on the pad. */
        flow_signal *signal = find_signal(all, flow, name);
        own = signal->floats && !goes(signal, " inout ");
        signal->copied |= own;
    }
    if (own)
        g_hash_table_add(all->carried, (void *)name);
    return own || inner;
}

/* A z passes through choices, concatenations, shifts and calls, but through no other operator. */
static bool carries_at(tracer *all, const dataflow *flow, const token *at, const token *end,
                       unsigned depth) {
    bool any = false;
    for (const token *stop; at < end && depth < MAX_NESTING; at = stop + 1) {
        stop = MIN(find_stop(at, " ? : , ; "), end);
        const token *shift = MIN(find_stop(at, " << >> ? : , ; "), stop);
        if (at < shift && (stop == end || !is_among(stop, " ? ")))
            any |= operand_carries(all, flow, at, shift, depth);
    }
    return any;
}

bool carries(tracer *all, const dataflow *flow, const token *at, const token *end) {
    return carries_at(all, flow, after_delay(at), end, 0);
}

/* The next name that is assigned in a left side, or `end`. */
static const token *next_target(const token *at, const token *end) {
    while (at < end && !is_name(at))
        at++;
    return MIN(at, end);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares its argument */
#define EACH_TARGET(name, from, to)                                                                \
    for (const token *name = next_target(from, to); name < (to);                                   \
         name = next_target(after_reference(name), to))
/* NOLINTEND(bugprone-macro-parentheses) */

/* An undeclared name with members is another module's, and is left to Verilator. */
static void float_targets(tracer *all, const dataflow *flow, const token *from, const token *to) {
    EACH_TARGET (name, from, to) {
        flow_signal *signal = dataflow_signal(flow, name);
        if (goes(signal, " input ")) /* on a pad's inout, it is still driven from above */
            continue;
        if (signal->declared || (!signal->procedural && !is_among(after_ranges(name + 1), " . ")))
            set_floats(all, signal);
        if (signal->floats)
            g_hash_table_add(all->carried, (void *)name);
    }
}

bool targets_twinned(const dataflow *flow, const token *from, const token *to) {
    EACH_TARGET (name, from, to)
        if (is_twinned(dataflow_signal(flow, name)))
            return true;
    return false;
}

static void trace_instance(tracer *all, const dataflow *flow, const flow_instance *instance) {
    const dataflow *module = flow_of(all, instance->module);
    const token *from, *to;
    for (unsigned i = 0; i < module->ports->len; i++) {
        flow_signal *port = module->ports->pdata[i];
        if (!dataflow_connection(instance, module, i, &from, &to))
            continue;
        if (goes(port, " input ") && carries(all, flow, from, to))
            set_floats(all, port);
        else if (port->floats && !goes(port, " input "))
            float_targets(all, flow, from, to);
    }
}

static void trace(tracer *all, const dataflow *flow) {
    EACH (flow_declaration, item, flow->declarations)
        if (item->value && carries(all, flow, item->value, item->end))
            set_floats(all, item->signal);
    EACH (flow_assignment, item, flow->assignments)
        if (item->kind == FLOW_GATE || carries(all, flow, item->equals + 1, item->end) ||
            targets_twinned(flow, item->left, item->equals))
            float_targets(all, flow, item->left, item->equals);
    EACH (flow_function, item, flow->functions)
        for (const token *at = item->keyword; at < item->end; at++)
            if (is_among(at, " = return ") && carries(all, flow, at + 1, find_stop(at, " ; ")))
                set_floats(all, item->signal);
    EACH (flow_instance, item, flow->instances)
        trace_instance(all, flow, item);
}

tracer tracer_run(const GPtrArray *files, const char *top) {
    tracer all = {verilog_units(files, top), g_array_new(FALSE, FALSE, sizeof(dataflow)),
                  g_hash_table_new(NULL, NULL), true};
    EACH (verilog_unit, unit, all.units) {
        dataflow flow = dataflow_read(unit, all.units);
        g_array_append_val(all.flows, flow);
    }
    while (all.grew) {
        all.grew = false;
        EACH (dataflow, flow, all.flows)
            trace(&all, flow);
    }
    return all;
}

void tracer_free(tracer *all) {
    EACH (dataflow, flow, all->flows)
        dataflow_free(flow);
    g_array_unref(all->units);
    g_array_unref(all->flows);
    g_hash_table_unref(all->carried);
}
