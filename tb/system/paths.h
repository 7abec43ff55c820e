/* Where the program's own files are, in a build tree or installed. The caller frees each path. */
#ifndef SYSTEM_PATHS_H
#define SYSTEM_PATHS_H

#include "util/diag.h"

/* The absolute path of a bundled file or folder, named as in the source tree: "vectors",
 * "vectors/lc75884", "rtl". NULL on error. $LC75SIM_DATA overrides the search. */
char *paths_data(const char *name, diag *error);

/* The cache folder, created if need be: $LC75SIM_CACHE, else $XDG_CACHE_HOME/lc75sim, else
 * ~/.cache/lc75sim. NULL on error. */
char *paths_cache(diag *error);

/* Like `mkdir -p`. */
bool paths_make_folder(const char *path, diag *error);

#endif
