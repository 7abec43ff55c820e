/* Plain names for a user's paths. Verilator cuts a path at a space and expands "$", so it runs in a
 * folder of links, and the real paths are put back into whatever it writes. */
#ifndef COMPILE_ALIASES_H
#define COMPILE_ALIASES_H

#include "system/string_list.h"
#include "util/diag.h"

typedef struct {
    const char *home; /* where the links are made */
    GPtrArray *plain, *real;
    GPtrArray *hidden; /* folders that a file with an awkward name was taken out of */
    int fault;         /* the errno of a link that could not be made */
} aliases;

aliases aliases_new(const char *home);

/* Each gives a path from `home`, to be freed. */
char *alias_folder(aliases *all, const char *path);
char *alias_file(aliases *all, const char *path);

/* Give a copy with the real paths: of any text, and of C++ that has them in string literals. */
char *aliases_restore(const aliases *all, const char *text);
char *aliases_restore_code(const aliases *all, const char *code);

void aliases_free(aliases *all);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(aliases, aliases_free)

#endif
