#include "system/paths.h"

#include <errno.h>
#include <glib.h>
#include <unistd.h>

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static char *find_in(const char *folder, const char *below, const char *name) {
    g_autofree char *path = g_build_filename(folder, below, name, NULL);
    return realpath(path, NULL);
}

/* In a build tree, share/lc75sim beside the program holds links into the sources. */
static char *find_near_program(const char *name) {
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "");
    char *found = find_in(folder, "share/lc75sim", name);
    return found ? found : find_in(folder, "../share/lc75sim", name);
}

char *paths_data(const char *name, diag *error) {
    const char *chosen = variable("LC75SIM_DATA");
    char *found = chosen ? find_in(chosen, ".", name) : find_near_program(name);
    if (!found)
        diag_set(error, NULL, 0, "cannot find the bundled '%s' in %s", name,
                 chosen ? "$LC75SIM_DATA" : "share/lc75sim near the program: set LC75SIM_DATA");
    return found;
}

bool paths_make_folder(const char *path, diag *error) {
    return g_mkdir_with_parents(path, 0777) == 0 ||
           diag_set(error, path, 0, "cannot create this folder: %s", strerror(errno));
}

char *paths_cache(diag *error) {
    const char *chosen = variable("LC75SIM_CACHE");
    g_autofree char *name =
        chosen ? g_strdup(chosen) : g_build_filename(g_get_user_cache_dir(), "lc75sim", NULL);
    char *path = paths_make_folder(name, error) && access(name, W_OK | X_OK) == 0
                     ? realpath(name, NULL)
                     : NULL;
    if (!path)
        diag_set(error, name, 0,
                 "cannot keep the build cache here: set LC75SIM_CACHE to a folder "
                 "that you can write to");
    return path;
}
