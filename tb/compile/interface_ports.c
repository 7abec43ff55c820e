#include "compile/interface_ports.h"

#include "compile/dataflow.h"

enum { MAX_NESTING = 8 };

typedef struct {
    const GArray *units;
    const verilog_unit *top;
    dataflow members;
    const token *name;    /* of the port */
    const token *modport; /* the bracket of its list, or NULL */
} opening;

static const token *find_modport(const verilog_unit *interface, const token *name) {
    for (const token *at = interface->body; at < interface->end; at++)
        if (is_among(at - 1, " modport , ") && same_token(at, name) && is_among(at + 1, " ( "))
            return at + 1;
    return NULL;
}

static bool is_assigned(const GArray *units, const token *member) {
    for (unsigned i = 0; i < units->len; i++) {
        dataflow flow = dataflow_read(&g_array_index(units, verilog_unit, i), units);
        bool found = false;
        for (unsigned j = 0; j < flow.assignments->len; j++) {
            const flow_assignment *item = &g_array_index(flow.assignments, flow_assignment, j);
            found |= is_among(item->left + 1, " . ") && same_token(item->left + 2, member);
        }
        dataflow_free(&flow);
        if (found)
            return true;
    }
    return false;
}

/* Without a modport, a member is an output if the core assigns it. NULL if it is not shown. */
static const char *direction_of(const opening *port, const flow_declaration *member) {
    if (member->signal->direction)
        return token_interned(member->signal->direction);
    if (!port->modport)
        return is_assigned(port->units, member->name) ? "output" : "input";
    const token *direction = NULL, *end = after_brackets(port->modport);
    for (const token *at = port->modport; at < end; at++) {
        if (is_among(at, " input output inout "))
            direction = at;
        else if (direction && same_token(at, member->name))
            return token_interned(direction);
    }
    return NULL;
}

/* The interface's parameters are out of sight in the top's header, so their values stand in. */
static void put_outside(GString *to, const opening *port, const token *at, const token *end,
                        unsigned depth) {
    const GArray *declared = port->members.declarations;
    for (; at < end; at++) {
        const flow_declaration *parameter = NULL;
        for (unsigned i = 0; i < declared->len && depth < MAX_NESTING; i++) {
            const flow_declaration *item = &g_array_index(declared, flow_declaration, i);
            if (item->value && same_token(item->name, at))
                parameter = item;
        }
        if (parameter) {
            g_string_append_c(to, '(');
            put_outside(to, port, parameter->value, parameter->end, depth + 1);
            g_string_append_c(to, ')');
        } else if (!is_among(at, " input output inout wire tri reg logic var ")) {
            put_tokens(to, at, at + 1);
        }
    }
}

static bool is_parameter(const opening *port, const flow_declaration *member) {
    const verilog_unit *interface = port->members.unit;
    return member->signal->constant ||
           (interface->parameters && member->name < after_brackets(interface->parameters));
}

static void open_port(const opening *port, const token *first) {
    const verilog_unit *interface = port->members.unit;
    g_autoptr(GString) ports = g_string_new(""), pins = g_string_new(""), joins = g_string_new("");
    for (unsigned i = 0; i < port->members.declarations->len; i++) {
        const flow_declaration *member =
            &g_array_index(port->members.declarations, flow_declaration, i);
        const char *direction = is_parameter(port, member) ? NULL : direction_of(port, member);
        if (!direction || member->name != member->signal->declared)
            continue;
        g_autofree char *inside =
            g_strdup_printf("%.*s.%s", TOKEN(port->name), member->signal->name);
        g_string_append_printf(ports, "%s%s wire ", ports->len ? ", " : "", direction);
        put_outside(ports, port, member->type, member->type_end, 0);
        g_string_append_printf(ports, "\\%s ", inside);
        put_outside(ports, port, member->name + 1, after_ranges(member->name + 1), 0);
        if (member->signal->direction)
            g_string_append_printf(pins, "%s.%s(\\%s )", pins->len ? ", " : "",
                                   member->signal->name, inside);
        else
            g_string_append_printf(joins,
                                   *direction == 'o' || direction[2] == 'o' ? " assign \\%s = %s;"
                                                                            : " assign %s = \\%s ;",
                                   inside, inside);
    }
    verilog_file *file = port->top->file;
    for (const token *at = interface->name; at < interface->end; at++) {
        g_autoptr(GString) import = g_string_new("");
        if (is_among(at, " import ") && is_among(at + 2, " :: ")) {
            put_tokens(import, at, find_stop(at, " ; ") + 1);
            verilog_append(file, port->top->name, "%s", import->str);
        }
    }
    verilog_replace(file, first, port->name + 1, "%s", ports->str);
    verilog_append(file, port->top->body - 1, "%.*s %.*s (%s);%s", TOKEN(interface->name),
                   TOKEN(port->name), pins->str, joins->str);
}

static bool open_ports(const GArray *units, const verilog_unit *top, diag *error) {
    const token *type = NULL;
    for (const token *at = top->ports; at && is_among(at, " ( , "); at = find_stop(at, " , ")) {
        at++;
        bool same_type = is_among(at + 1, " , ) ");
        type = same_type ? type : at;
        const verilog_unit *interface = type ? verilog_find(units, token_interned(type)) : NULL;
        if (!type || !(is_among(type, " interface ") ||
                       (interface && is_among(interface->keyword, " interface "))))
            continue;
        bool has_modport = is_among(type + 1, " . ");
        opening port = {
            .units = units, .top = top, .name = same_type ? at : at + (has_modport ? 3 : 1)};
        if (!interface || !is_among(port.name + 1, " , ) "))
            return diag_set(
                error, top->file->path, verilog_line(top->file, at),
                "an interface port of the top must name its interface, and cannot be an "
                "array: put a module around the core that instantiates it");
        port.modport = has_modport ? find_modport(interface, type + 2) : NULL;
        port.members = dataflow_read(interface, units);
        open_port(&port, at);
        dataflow_free(&port.members);
    }
    return true;
}

static bool is_named_elsewhere(const GArray *units, const verilog_unit *unit) {
    for (unsigned i = 0; i < units->len; i++) {
        const verilog_unit *other = &g_array_index(units, verilog_unit, i);
        for (const token *at = other->body; other != unit && at < other->end; at++)
            if (same_token(at, unit->name))
                return true;
    }
    return false;
}

bool interface_ports_open(const GPtrArray *files, const char *top, diag *error) {
    g_autoptr(GArray) units = verilog_units(files, top);
    bool any = false;
    for (unsigned i = 0; i < units->len; i++)
        any |= is_among(g_array_index(units, verilog_unit, i).keyword, " interface ");
    for (unsigned i = 0; any && i < (top ? 1 : units->len); i++) {
        const verilog_unit *unit = &g_array_index(units, verilog_unit, i);
        if (is_among(unit->keyword, " module ") && (top || !is_named_elsewhere(units, unit)) &&
            !open_ports(units, unit, error))
            return false;
    }
    for (unsigned i = 0; i < files->len; i++)
        verilog_apply(files->pdata[i]);
    return true;
}
