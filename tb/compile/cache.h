/* The build cache. An entry is a folder that is named for all that went into it, appears whole or
 * not at all, and never changes. The caller frees each path. */
#ifndef COMPILE_CACHE_H
#define COMPILE_CACHE_H

#include "system/string_list.h"
#include "util/diag.h"

typedef struct {
    char hex[33];
} cache_key;

GChecksum *digest_start(void);
void digest_text(GChecksum *sum, const char *text);
void digest_strings(GChecksum *sum, const GPtrArray *list);
/* The contents, or the fact that there are none. */
void digest_file(GChecksum *sum, const char *path);
/* Makes a key that no other run will ask for. */
void digest_moment(GChecksum *sum);
/* Frees `sum`. */
cache_key digest_end(GChecksum *sum);

typedef struct {
    const char *kind; /* "core" */
    cache_key key;
    const char *product; /* the file that `fill` leaves in its folder */
    bool (*fill)(const char *folder, void *context, diag *error);
    void *context;
} cache_recipe;

/* The path of the product, made now if it is not there, or NULL. */
char *cache_get(const cache_recipe *recipe, diag *error);

/* A new, empty folder, or NULL. Declare it g_auto, and it is removed at the end of the block. One
 * that is left behind goes after a day. */
typedef char *scratch_folder;
scratch_folder cache_scratch(diag *error);
void scratch_remove(scratch_folder folder);
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(scratch_folder, scratch_remove, NULL)

/* A note is a small text that may be replaced, or lost. Reading gives NULL if there is none. */
char *cache_read_note(cache_key key);
void cache_write_note(cache_key key, const char *text);

#endif
