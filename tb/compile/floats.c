#include "compile/floats.h"

#include "compile/float_trace.h"
#include "compile/z_literal.h"

static void put_name(GString *to, const flow_signal *signal, bool high) {
    g_string_append_printf(to, "\\%s%s ",
                           high               ? "_hi_"
                           : is_moved(signal) ? "_lo_"
                                              : "",
                           signal->name);
}

/* The same tokens, with every z that they carry read as `high`. */
static char *spell(const tracer *all, const dataflow *flow, const token *at, const token *end,
                   bool high) {
    GString *to = g_string_new("");
    for (; at < end; at++) {
        bool carried = g_hash_table_contains(all->carried, at);
        const flow_signal *signal = is_name(at) ? find_signal(all, flow, at) : NULL;
        if (carried && !signal)
            put_z_literal(to, at, high);
        else if (carried && signal->constant && !high && signal->declared)
            g_string_append_printf(to, "\\_lo_%s ", signal->name);
        else if (signal && signal->floats && (carried || !is_among(at - 1, " . ")))
            put_name(to, signal, high && carried);
        else
            put_tokens(to, at, at + 1);
    }
    return g_string_free(to, FALSE);
}

typedef struct {
    char *low, *high;
} spellings;

static void spellings_free(spellings *both) {
    g_free(both->low);
    g_free(both->high);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(spellings, spellings_free)

static spellings spell_both(const tracer *all, const dataflow *flow, const token *at,
                            const token *end) {
    return (spellings){spell(all, flow, at, end, false), spell(all, flow, at, end, true)};
}

#define GATE "bufif1 (%s, (%s), ~((%s) ^ (%s)))"

/* An `assign` of several items becomes a statement for each. */
static void rewrite_continuous(tracer *all, const dataflow *flow, const flow_assignment *item) {
    verilog_file *file = flow->unit->file;
    bool twinned = targets_twinned(flow, item->left, item->equals);
    const token *value = item->equals + 1;
    if (!twinned && !carries(all, flow, value, item->end))
        return;
    g_auto(spellings) left = spell_both(all, flow, item->left, item->equals);
    g_auto(spellings) right = spell_both(all, flow, value, item->end);
    bool first = !is_among(item->left - 1, " , ");
    g_autofree char *text =
        twinned
            ? g_strdup_printf("assign %s = %s, %s = %s", left.low, right.low, left.high, right.high)
            : g_strdup_printf(GATE, left.low, right.low, right.low, right.high);
    verilog_replace(file, first ? item->keyword : item->left - 1, item->end, "%s%s",
                    first ? "" : "; ", text);
    /* The next item's replacement, being longer, takes the place of this. */
    if (is_among(item->end, " , "))
        verilog_replace(file, item->end, item->end + 1, "; assign");
}

static void rewrite_procedural(const tracer *all, const dataflow *flow,
                               const flow_assignment *item) {
    if (!targets_twinned(flow, item->left, item->equals))
        return;
    /* The twin goes first, since only the other is read as an index or a condition. */
    g_auto(spellings) both = spell_both(all, flow, item->left, item->end);
    verilog_replace(flow->unit->file, item->left, item->end + 1, "begin %s; %s; end", both.high,
                    both.low);
}

/* `kind`, then the type without what says which kind of thing it was, the name and its ranges. */
static void put_declaration(GString *to, const flow_declaration *item, const char *kind,
                            const char *prefix) {
    static const char kinds[] = " input output inout wire tri wand wor triand trior uwire reg "
                                "logic var parameter localparam ";
    const token *type = item->type;
    while (is_among(type, kinds))
        type++;
    bool is_plain = type == item->type_end || is_among(type, " [ signed unsigned # ");
    g_string_append_printf(to, "%s ", is_plain || strcmp(kind, "reg") != 0 ? kind : "");
    put_tokens(to, type, MIN(find_stop(type, " # ; "), item->type_end));
    g_string_append_printf(to, "\\%s%s ", prefix, item->signal->name);
    put_tokens(to, item->name + 1, item->value ? item->value - 1 : item->end);
}

static void put_twin_port(const dataflow *flow, const flow_declaration *item, GString *to) {
    const flow_signal *signal = item->signal;
    g_string_append_printf(to, "%.*s ", TOKEN(signal->direction));
    put_declaration(to, item, signal->procedural ? "reg" : "", "_hi_");
    if (item->name < flow->unit->body)
        return;
    verilog_append(flow->unit->file, item->after, "%s;", to->str);
    g_string_printf(to, "\\_hi_%s ", signal->name);
}

/* A parameter may be a pattern for casez too, so it stays. If it is overridden, it has no z. */
static void put_parameter_twins(GString *to, const flow_declaration *item, spellings value) {
    for (unsigned high = 0; high < 2; high++) {
        put_declaration(to, item, "localparam", high ? "_hi_" : "_lo_");
        g_string_append_printf(to, "= \\%s === (", item->signal->name);
        put_tokens(to, item->value, item->end);
        g_string_append_printf(to, ") ? (%s) : \\%s ; ", high ? value.high : value.low,
                               item->signal->name);
    }
}

static void put_variable_twin(GString *to, const flow_declaration *item, const char *prefix,
                              const char *value) {
    put_declaration(to, item, item->signal->procedural ? "reg" : "wire", prefix);
    g_string_append_printf(to, "%s%s; ", *value ? "= " : "", value);
}

static void rewrite_declaration(tracer *all, const dataflow *flow, const flow_declaration *item) {
    verilog_file *file = flow->unit->file;
    const flow_signal *signal = item->signal;
    const token *first = item->value ? after_delay(item->value) : item->end;
    bool carrying = carries(all, flow, first, item->end);
    if ((!signal->floats && !carrying) || (signal->direction && item->name != signal->declared))
        return;
    g_auto(spellings) value = spell_both(all, flow, first, item->end);
    g_autofree char *name = g_strdup_printf("\\%s ", signal->name);
    g_autoptr(GString) more = g_string_new("");
    if (signal->constant) {
        if (signal->floats && item->value)
            put_parameter_twins(more, item, value);
    } else if (is_moved(signal)) {
        put_variable_twin(more, item, "_lo_", value.low);
        put_variable_twin(more, item, "_hi_", value.high);
        g_string_append_printf(more, "bufif1 (%1$s, \\_lo_%2$s , ~(\\_lo_%2$s ^ \\_hi_%2$s ));",
                               name, signal->name);
        if (item->value)
            verilog_replace(file, item->value - 1, item->end, " ");
    } else if (is_twinned(signal) || has_twin_port(signal)) {
        if (!has_twin_port(signal))
            put_variable_twin(more, item, "_hi_", value.high);
        if (item->value)
            verilog_replace(file, item->value, item->end, "%s", value.low);
    } else if (!signal->procedural) {
        if (signal->copied) {
            put_declaration(more, item, "tri1", "_hi_");
            g_string_append_printf(more, "; assign \\_hi_%s = %s; ", signal->name, name);
        }
        if (carrying) {
            g_string_append_printf(more, GATE ";", name, value.low, value.low, value.high);
            verilog_replace(file, item->value - 1, item->end, " ");
        }
    }
    verilog_append(file, item->after, "%s", more->str);
}

/* It is called in two forms, each with its own level for z. */
static void rewrite_function(const tracer *all, const dataflow *flow, const flow_function *item) {
    if (!item->signal->floats)
        return;
    for (const token *at = item->keyword; at < item->end; at++)
        if (is_name(at) && token_interned(at) == item->signal->name)
            g_hash_table_add(all->carried, (void *)at);
    g_auto(spellings) both = spell_both(all, flow, item->keyword, item->end);
    verilog_replace(flow->unit->file, item->keyword, item->end, "%s endfunction %s", both.high,
                    both.low);
}

static void rewrite_instance(const tracer *all, const dataflow *flow,
                             const flow_instance *instance) {
    const dataflow *module = flow_of(all, instance->module);
    const token *close = after_brackets(instance->open) - 1, *from, *to;
    bool named = is_among(instance->open + 1, " . .* ");
    g_autoptr(GString) more = g_string_new("");
    unsigned given = 1;
    for (const token *at = instance->open; (at = find_stop(at + 1, " , ")) < close;)
        given++;
    for (unsigned i = 0; i < module->ports->len; i++) {
        const flow_signal *port = module->ports->pdata[i];
        if (!has_twin_port(port))
            continue;
        if (!dataflow_connection(instance, module, i, &from, &to))
            to = from;
        g_auto(spellings) both = spell_both(all, flow, from, to);
        for (; !named && given < module->ports->len; given++)
            g_string_append_c(more, ',');
        if (named)
            g_string_append_printf(more, ", .\\_hi_%s (%s)", port->name, both.high);
        else
            g_string_append_printf(more, ", %s", both.high);
        if (from < to && from > instance->open && from < close && !is_among(from - 1, " . "))
            verilog_replace(flow->unit->file, from, to, "%s", both.low);
    }
    if (more->len)
        verilog_append(flow->unit->file, close - 1, "%s", more->str);
}

static void rewrite_header(const dataflow *flow) {
    for (unsigned i = 0; i < flow->ports->len; i++) {
        const flow_signal *port = flow->ports->pdata[i];
        EACH (flow_declaration, item, flow->declarations) {
            if (item->name != port->declared || !has_twin_port(port))
                continue;
            g_autoptr(GString) text = g_string_new("");
            put_twin_port(flow, item, text);
            verilog_append(flow->unit->file, after_brackets(flow->unit->ports) - 2, ", %s",
                           text->str);
        }
    }
}

/* Every other use of a name: in a list of events, in an expression, or as an undeclared net. */
static void rewrite_uses(const dataflow *flow) {
    verilog_file *file = flow->unit->file;
    const token *events_end = NULL;
    for (const token *at = flow->unit->body; at < flow->unit->end; at++) {
        if (is_among(at, " @ ") && is_among(at + 1, " ( "))
            events_end = find_stop(at + 2, " posedge negedge ");
        flow_signal *signal = is_name(at) ? dataflow_signal(flow, at) : NULL;
        if (!signal || !signal->floats || signal->constant || is_among(at - 1, " . "))
            continue;
        if (events_end && at < events_end && is_among(events_end, " ) ") && signal->copied &&
            is_among(at - 1, " ( , or "))
            verilog_replace(file, at, at, "\\_hi_%s or", signal->name);
        bool declares = false;
        EACH (flow_declaration, item, flow->declarations)
            declares |= item->name == at;
        if (is_moved(signal) && !declares)
            verilog_replace(file, at, at + 1, "\\_lo_%s ", signal->name);
        if (!signal->declared && signal->copied) {
            signal->declared = at;
            verilog_append(file, flow->unit->body - 1,
                           "wire \\%1$s ; tri1 \\_hi_%1$s ; assign \\_hi_%1$s = \\%1$s ;",
                           signal->name);
        }
    }
}

static void rewrite(tracer *all, const dataflow *flow) {
    EACH (flow_declaration, item, flow->declarations)
        rewrite_declaration(all, flow, item);
    EACH (flow_assignment, item, flow->assignments) {
        if (item->kind == FLOW_CONTINUOUS)
            rewrite_continuous(all, flow, item);
        else if (item->kind == FLOW_PROCEDURAL)
            rewrite_procedural(all, flow, item);
    }
    EACH (flow_function, item, flow->functions)
        rewrite_function(all, flow, item);
    EACH (flow_instance, item, flow->instances)
        rewrite_instance(all, flow, item);
    rewrite_header(flow);
    rewrite_uses(flow);
}

void floats_from_strengths(verilog_file *file) {
    EACH (token, at, file->tokens) {
        if (!is_among(at, " assign ") || !is_among(at + 1, " ( "))
            continue;
        const token *strength = at + (is_among(at + 2, " highz0 highz1 ") ? 2 : 4);
        if (!is_among(strength, " highz0 highz1 "))
            continue;
        const token *left = after_delay(at + 6), *equals = find_stop(left, " = ; ");
        const token *end = find_stop(equals, " , ; ");
        g_autoptr(GString) value = g_string_new("");
        put_tokens(value, equals + 1, end);
        if (!value->len || !is_among(end, " ; "))
            continue;
        verilog_replace(file, at, left, "bufif1 (");
        verilog_replace(file, equals, end, ", (%s), %s(%s))", value->str,
                        is_among(strength, " highz1 ") ? "~" : "", value->str);
    }
    verilog_apply(file);
}

bool floats_possible(const verilog_file *file) {
    EACH (token, at, file->tokens)
        if (is_z_literal(at) ||
            is_among(at, " bufif0 bufif1 notif0 notif1 nmos pmos highz0 highz1 "))
            return true;
    return false;
}

void floats_carry(const GPtrArray *files, const char *top) {
    tracer all = tracer_run(files, top);
    EACH (dataflow, flow, all.flows)
        rewrite(&all, flow);
    tracer_free(&all);
    for (unsigned i = 0; i < files->len; i++)
        verilog_apply(files->pdata[i]);
}
