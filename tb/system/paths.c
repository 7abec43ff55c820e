#include "system/paths.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/base.h"

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static char *find_in(const char *folder, const char *below, const char *name) {
    char *path = xasprintf("%s/%s/%s", folder, below, name);
    char *found = realpath(path, NULL);
    free(path);
    return found;
}

/* In a build tree, share/lc75sim beside the program holds links into the sources. */
static char *find_near_program(const char *name) {
    char *folder = realpath("/proc/self/exe", NULL);
    if (!folder)
        return NULL;
    *strrchr(folder, '/') = '\0';
    char *found = find_in(folder, "share/lc75sim", name);
    if (!found)
        found = find_in(folder, "../share/lc75sim", name);
    free(folder);
    return found;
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
    char *partial = xstrdup(path);
    for (char *slash = partial; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(partial, 0777); /* a failure shows in the last step */
        *slash = '/';
    }
    free(partial);
    if (mkdir(path, 0777) == 0)
        return true;
    int cause = errno == EEXIST ? ENOTDIR : errno;
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return true;
    return diag_set(error, path, 0, "cannot create this folder: %s", strerror(cause));
}

static char *cache_name(void) {
    if (variable("LC75SIM_CACHE"))
        return xstrdup(variable("LC75SIM_CACHE"));
    if (variable("XDG_CACHE_HOME"))
        return xasprintf("%s/lc75sim", variable("XDG_CACHE_HOME"));
    if (variable("HOME"))
        return xasprintf("%s/.cache/lc75sim", variable("HOME"));
    return NULL;
}

char *paths_cache(diag *error) {
    char *name = cache_name();
    if (!name) {
        diag_set(error, NULL, 0, "no folder for the build cache: set LC75SIM_CACHE or HOME");
        return NULL;
    }
    char *path = paths_make_folder(name, error) ? realpath(name, NULL) : NULL;
    if (!path || access(path, W_OK | X_OK) != 0) {
        diag_set(error, name, 0,
                 "cannot keep the build cache here: set LC75SIM_CACHE to a folder "
                 "that you can write to");
        free(path);
        path = NULL;
    }
    free(name);
    return path;
}
