/* What a preprocessed module declares, assigns and instantiates. A name stands for every signal of
 * the module that has it, whatever the scope. */
#ifndef COMPILE_DATAFLOW_H
#define COMPILE_DATAFLOW_H

#include "compile/verilog_text.h"

typedef struct {
    const char *name;       /* interned */
    const token *direction; /* of a port, or NULL */
    const token *declared;  /* its name in its last declaration, or NULL */
    bool procedural, array;
    bool constant;   /* a parameter or a function */
    bool two_states; /* by its type, its pull or its use, it is never z */
    /* For float_trace.c: it can be z, and that z is passed on. */
    bool floats, copied;
} flow_signal;

/* TYPE NAME RANGES = VALUE, where `value` is NULL or the token after the "=". */
typedef struct {
    flow_signal *signal;
    const token *type, *type_end, *name, *value, *end;
    const token *after; /* the ";" that ends it, or its header */
} flow_declaration;

typedef enum { FLOW_CONTINUOUS, FLOW_PROCEDURAL, FLOW_GATE } flow_kind;

/* LEFT = ..., up to `end`. A gate has only its output, from `left` to `equals`. */
typedef struct {
    flow_kind kind;
    const token *keyword; /* the `assign` of its statement */
    const token *left, *equals, *end;
} flow_assignment;

typedef struct {
    flow_signal *signal;
    const token *keyword, *end;
} flow_function;

typedef struct {
    const verilog_unit *module;
    const token *open; /* of its connections */
} flow_instance;

typedef struct {
    const verilog_unit *unit;
    GHashTable *signals;
    GPtrArray *ports; /* signals, in the header's order */
    GArray *declarations, *assignments, *functions, *instances;
} dataflow;

/* `units` are the modules that it may instantiate. */
dataflow dataflow_read(const verilog_unit *unit, const GArray *units);
void dataflow_free(dataflow *flow);

/* It is added if it is new. */
flow_signal *dataflow_signal(const dataflow *flow, const token *name);
/* The token after a name with its selects and members. */
const token *after_reference(const token *name);
/* Finds what an instance connects to the module's port number `index`. */
bool dataflow_connection(const flow_instance *instance, const dataflow *module, unsigned index,
                         const token **from, const token **to);

#endif
