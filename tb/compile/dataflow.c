#include "compile/dataflow.h"

#define DIRECTIONS " input output inout "
#define TWO_STATES                                                                                 \
    " tri0 tri1 supply0 supply1 bit byte shortint int longint integer real time string enum "      \
    "struct union "

static const char declarers[] = DIRECTIONS "wire tri wand wor triand trior uwire reg logic var "
                                           "parameter localparam automatic static const ";
static const char assigners[] = " = <= += -= *= /= %= &= |= ^= <<= >>= <<<= >>>= ";
static const char before_statements[] =
    " begin end else always always_comb always_ff always_latch initial final default do forever "
    "endcase generate endgenerate endtask fork join return disable unique priority ";

flow_signal *dataflow_signal(const dataflow *flow, const token *name) {
    const char *key = token_interned(name);
    flow_signal *signal = g_hash_table_lookup(flow->signals, key);
    if (!signal) {
        signal = g_new0(flow_signal, 1);
        signal->name = key;
        g_hash_table_insert(flow->signals, (void *)key, signal);
    }
    return signal;
}

const token *after_reference(const token *name) {
    const token *at = after_ranges(name + 1);
    while (is_among(at, " . :: ") && is_name(at + 1))
        at = after_ranges(at + 2);
    return at;
}

static void note_type(flow_signal *signal, const token *at, const token *end, bool in_task) {
    for (; at < end; at++) {
        if (is_among(at, DIRECTIONS) && !in_task)
            signal->direction = at;
        signal->constant |= is_among(at, " parameter localparam ");
        signal->two_states |= is_among(at, TWO_STATES) || (in_task && is_among(at, DIRECTIONS));
    }
}

/* Items between commas, each with a type of its own or that of the one before. */
static void read_declarations(dataflow *flow, const token *at, const token *after, bool in_task) {
    flow_declaration item = {.type = at, .type_end = at, .after = after};
    for (bool more = true; more; at = item.end + 1) {
        const token *stop = find_stop(at, " = , ; ");
        item.value = is_among(stop, " = ") ? stop + 1 : NULL;
        item.end = find_stop(stop, " , ; ");
        more = is_among(item.end, " , ");
        for (item.name = at; item.name < stop && after_ranges(item.name + 1) != stop;)
            item.name++;
        if (item.name == stop || !is_name(item.name))
            continue;
        if (item.name > at) {
            item.type = at;
            item.type_end = item.name;
        }
        item.signal = dataflow_signal(flow, item.name);
        item.signal->array |= item.name + 1 < stop;
        note_type(item.signal, item.type, item.type_end, in_task);
        if (flow->unit->ports && at > flow->unit->ports && at < flow->unit->body)
            g_ptr_array_add(flow->ports, item.signal);
        if (item.type < item.type_end) {
            item.signal->declared = item.name;
            g_array_append_val(flow->declarations, item);
        }
    }
}

static void read_continuous(dataflow *flow, const token *keyword) {
    flow_assignment item = {.kind = FLOW_CONTINUOUS, .keyword = keyword};
    item.left =
        after_delay(is_among(keyword + 1, " ( ") ? after_brackets(keyword + 1) : keyword + 1);
    for (;; item.left = item.end + 1) {
        item.equals = find_stop(item.left, " = ; ");
        item.end = find_stop(item.equals, " , ; ");
        if (is_among(item.equals, " = "))
            g_array_append_val(flow->assignments, item);
        if (!is_among(item.end, " , "))
            return;
    }
}

/* Each bracket at the end of an item holds the connections of a gate or an instance. */
static void read_instances(dataflow *flow, const token *at, const verilog_unit *module) {
    for (const token *keyword = at; at->length && !is_among(at, " ; ");) {
        const token *next = is_among(at, " ( [ ") ? after_brackets(at) : at + 1;
        if (is_among(at, " ( ") && is_among(next, " , ; ")) {
            const token *comma = find_stop(at + 1, " , ");
            if (module)
                g_array_append_val(flow->instances, ((flow_instance){module, at}));
            else if (is_among(keyword, " pullup pulldown "))
                dataflow_signal(flow, at + 1)->two_states |= at + 2 == comma;
            else
                g_array_append_val(flow->assignments,
                                   ((flow_assignment){FLOW_GATE, NULL, at + 1, comma, comma}));
        }
        at = next;
    }
}

static const token *read_function(dataflow *flow, const token *keyword) {
    flow_function item = {dataflow_signal(flow, find_stop(keyword, " ( ; ") - 1), keyword, keyword};
    while (item.end < flow->unit->end && !is_among(item.end, " endfunction "))
        item.end++;
    item.signal->constant = true;
    g_array_append_val(flow->functions, item);
    return item.end + 1;
}

static void read_procedural(dataflow *flow, const token *left, const token *equals) {
    flow_assignment item = {FLOW_PROCEDURAL, NULL, left, equals, find_stop(equals, " ; ")};
    g_array_append_val(flow->assignments, item);
    for (const token *at = left; at < equals; at = is_name(at) ? after_reference(at) : at + 1)
        if (is_name(at))
            dataflow_signal(flow, at)->procedural = true;
}

static bool starts_declaration(const token *at) {
    const token *name = after_reference(at);
    return is_among(at, declarers) || is_among(at, TWO_STATES) ||
           (is_name(at) && is_name(name) && is_among(after_ranges(name + 1), " ; , = "));
}

/* Returns the next token that may start a statement. */
static const token *read_statement(dataflow *flow, const GArray *units, const token *at,
                                   bool in_task) {
    if (is_among(at, " begin end endtask endfunction ") && is_among(at + 1, " : "))
        return at + 3;
    if (is_among(at, " # @ "))
        return is_among(at + 1, " ( ") ? after_brackets(at + 1) : at + 2;
    if (is_among(at, " ( [ "))
        return after_brackets(at);
    if (is_among(at, " function "))
        return read_function(flow, at);
    if (!is_name(at) && !is_among(at, " { "))
        return at + 1;
    const token *after = is_name(at) ? after_reference(at) : after_brackets(at);
    if (is_among(after, assigners)) { /* first, since `do` or `bit` may be a name */
        read_procedural(flow, at, after);
        return find_stop(at, " ; ") + 1;
    }
    if (is_among(at, before_statements))
        return at + 1;
    const verilog_unit *module =
        is_among(at + 1, " # ") || is_name(at + 1) ? verilog_find(units, token_interned(at)) : NULL;
    if (is_among(at, " assign "))
        read_continuous(flow, at);
    else if (module || is_among(at, " bufif0 bufif1 notif0 notif1 nmos pmos pullup pulldown "))
        read_instances(flow, at, module);
    else if (is_among(at, " typedef import export defparam genvar task force release modport "))
        return find_stop(at, " ; ") + 1;
    else if (starts_declaration(at))
        read_declarations(flow, at, find_stop(at, " ; "), in_task);
    else
        return after;
    return find_stop(at, " ; ") + 1;
}

/* These change a variable by other means than an assignment. */
static void note_other_writes(const dataflow *flow) {
    for (const token *at = flow->unit->body; at < flow->unit->end; at++) {
        const token *name = NULL;
        if (is_among(at, " ++ -- ") && is_name(at + 1))
            name = at + 1;
        else if (is_among(at, " $readmemh $readmemb "))
            name = find_stop(at + 2, " , ") + 1;
        else if (is_name(at) && is_among(after_reference(at), " ++ -- "))
            name = at;
        if (name && is_name(name))
            dataflow_signal(flow, name)->two_states = true;
    }
}

dataflow dataflow_read(const verilog_unit *unit, const GArray *units) {
    dataflow flow = {unit,
                     g_hash_table_new_full(NULL, NULL, NULL, g_free),
                     g_ptr_array_new(),
                     g_array_new(FALSE, FALSE, sizeof(flow_declaration)),
                     g_array_new(FALSE, FALSE, sizeof(flow_assignment)),
                     g_array_new(FALSE, FALSE, sizeof(flow_function)),
                     g_array_new(FALSE, FALSE, sizeof(flow_instance))};
    if (unit->parameters)
        read_declarations(&flow, unit->parameters + 1, unit->body - 1, false);
    if (unit->ports)
        read_declarations(&flow, unit->ports + 1, unit->body - 1, false);
    bool in_task = false;
    for (const token *at = unit->body; at < unit->end;
         at = read_statement(&flow, units, at, in_task))
        if (is_among(at, " task endtask "))
            in_task = is_among(at, " task ");
    note_other_writes(&flow);
    return flow;
}

void dataflow_free(dataflow *flow) {
    g_hash_table_unref(flow->signals);
    g_ptr_array_unref(flow->ports);
    g_array_unref(flow->declarations);
    g_array_unref(flow->assignments);
    g_array_unref(flow->functions);
    g_array_unref(flow->instances);
}

bool dataflow_connection(const flow_instance *instance, const dataflow *module, unsigned index,
                         const token **from, const token **to) {
    const flow_signal *port = module->ports->pdata[index];
    bool wildcard = false;
    const token *at = instance->open;
    for (unsigned place = 0; is_among(at, " ( , "); place++, at = *to) {
        *from = at + 1;
        *to = find_stop(*from, " , ");
        wildcard |= is_among(*from, " .* ");
        if (!is_among(*from, " . .* ") && place == index)
            return *from < *to;
        if (is_among(*from, " . ") && token_interned(*from + 1) == port->name) {
            bool implied = *from + 2 == *to;
            *from += implied ? 1 : 3;
            *to -= !implied;
            return *from < *to;
        }
    }
    *from = port->declared;
    *to = *from ? *from + 1 : NULL;
    return wildcard && *from;
}
