#include "compile/aliases.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/files.h"

#define STEM "lc75sim_path_"
#define PLAIN G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-."

aliases aliases_new(const char *home) {
    return (aliases){home, strings_new(), strings_new(), strings_new(), 0};
}

static void make_link(aliases *all, const char *plain, const char *path) {
    g_autofree char *link = g_build_filename(all->home, plain, NULL), *target = absolute_path(path);
    if (symlink(target, link) != 0)
        all->fault = errno;
}

/* A folder is kept with its slash, so that "." can become nothing. */
char *alias_folder(aliases *all, const char *path) {
    g_autofree char *real =
        strcmp(path, ".") == 0 ? g_strdup("") : g_build_filename(path, "/", NULL);
    unsigned index = 0;
    bool known = g_ptr_array_find_with_equal_func(all->real, real, g_str_equal, &index);
    char *plain = g_strdup_printf(STEM "%u", known ? index : all->real->len);
    if (!known) {
        make_link(all, plain, path);
        strings_addf(all->plain, "%s/", plain);
        strings_add(all->real, real);
    }
    return plain;
}

char *alias_file(aliases *all, const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_strcanon(g_path_get_basename(path), PLAIN, '_');
    if (strcmp(name, basename(path)) == 0) {
        g_autofree char *plain_folder = alias_folder(all, folder);
        return g_build_filename(plain_folder, name, NULL);
    }
    g_autofree char *own_folder = g_strdup_printf("%s/" STEM "%u", all->home, all->real->len);
    char *plain = g_build_filename(basename(own_folder), name, NULL);
    mkdir(own_folder, 0777);
    make_link(all, plain, path);
    strings_add_once(all->hidden, folder);
    strings_add(all->plain, plain);
    strings_add(all->real, path);
    return plain;
}

/* A path in the format of a $display stays as it is: "%" means something there. */
static bool in_format(const char *start, const char *at) {
    const char *line = memrchr(start, '\n', (size_t)(at - start));
    line = line ? line : start;
    size_t length = (size_t)(at - line);
    return memmem(line, length, "WRITEF", 6) || memmem(line, length, "SFORMAT", 7);
}

static char *restore(const aliases *all, const char *text, bool code) {
    GString *copy = g_string_new("");
    const char *rest = text;
    for (const char *at; (at = strstr(rest, STEM));) {
        size_t index = strtoul(at + strlen(STEM), NULL, 10);
        bool known = index < all->plain->len && g_str_has_prefix(at, strv(all->plain)[index]) &&
                     !(code && in_format(text, at));
        const char *real = known ? strv(all->real)[index] : STEM;
        g_autofree char *literal = code ? g_strescape(real, NULL) : NULL;
        g_string_append(g_string_append_len(copy, rest, at - rest), code ? literal : real);
        rest = at + strlen(known ? strv(all->plain)[index] : STEM);
    }
    return g_string_free(g_string_append(copy, rest), FALSE);
}

char *aliases_restore(const aliases *all, const char *text) { return restore(all, text, false); }
char *aliases_restore_code(const aliases *all, const char *code) {
    return restore(all, code, true);
}

void aliases_free(aliases *all) {
    g_ptr_array_unref(all->plain);
    g_ptr_array_unref(all->real);
    g_ptr_array_unref(all->hidden);
}
