#include "wave/graft.h"

#include <string.h>

static unsigned number_of(const signal_name *signal) {
    return (unsigned)g_ascii_strtoull(signal->value->text->str, NULL, 2);
}

static int by_number(const void *a, const void *b) {
    return (int)number_of(*(signal_name *const *)a) - (int)number_of(*(signal_name *const *)b);
}

static void move_root(core_signals *all, const char *root, const char *scope) {
    for (unsigned i = 0; i < all->names->len; i++) {
        signal_name *signal = all->names->pdata[i];
        if (!g_str_has_prefix(signal->scope, root))
            continue;
        char *moved = g_strconcat(scope, signal->scope + strlen(root), NULL);
        /* The proxy has the ports already. */
        signal->hidden =
            !signal->is_register && !strcmp(moved, scope) && signals_find(all, scope, signal->name);
        g_free(signal->scope);
        signal->scope = moved;
    }
}

/* The copies of a root count from 1, in the order of their links. */
void graft_vhdl(core_signals *all) {
    g_autoptr(GPtrArray) links = g_ptr_array_new();
    g_autoptr(GArray) copies = g_array_new(FALSE, TRUE, sizeof(unsigned));
    for (unsigned i = 0; i < all->names->len; i++)
        if (!strcmp(((signal_name *)all->names->pdata[i])->name, GRAFT_LINK))
            g_ptr_array_add(links, all->names->pdata[i]);
    g_ptr_array_sort(links, by_number);
    for (unsigned i = 0; i < links->len; i++) {
        signal_name *link = links->pdata[i], *root = signals_find(all, link->scope, GRAFT_ROOT);
        if (!root)
            continue;
        unsigned number = number_of(root);
        g_array_set_size(copies, MAX(copies->len, number + 1));
        g_autofree char *name =
            g_strdup_printf("root_%u(%u)", number, ++g_array_index(copies, unsigned, number));
        move_root(all, name, link->scope);
        link->hidden = root->hidden = true;
    }
    signals_drop_hidden(all);
}
