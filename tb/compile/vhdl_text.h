/* The entities and components that VHDL files declare, as they are written. GHDL checks them. */
#ifndef COMPILE_VHDL_TEXT_H
#define COMPILE_VHDL_TEXT_H

#include "system/string_list.h"

/* A generic or a port. `mode` is in lower case, and `initial` is "" if there is none. */
typedef struct {
    const char *name, *mode, *subtype, *initial;
} vhdl_item;

typedef struct {
    const char *name, *library, *file;
    const char *context; /* the `library` and `use` clauses that it needs */
    const char *owner; /* of a component in an architecture: the entity, whose context it shares */
    bool component, bundled;
    GArray *generics, *ports;
} vhdl_unit;

typedef struct {
    GArray *units;
    GPtrArray *instantiated; /* names, in lower case */
    GPtrArray *libraries;    /* those that a `library` clause names, in lower case */
    bool floats;             /* there is a 'Z' somewhere */
    GStringChunk *strings;
} vhdl_text;

vhdl_text vhdl_text_new(void);
void vhdl_text_read(vhdl_text *all, const char *file, const char *library, bool bundled);
void vhdl_text_free(vhdl_text *all);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vhdl_text, vhdl_text_free)

/* Each gives the first of that name in any letter case, or NULL. A bundled component comes before
 * a user's declaration of it, which may leave ports out. */
const vhdl_unit *vhdl_find_unit(const vhdl_text *all, const char *name, bool component);
const vhdl_item *vhdl_find_item(const GArray *items, const char *name);

#endif
