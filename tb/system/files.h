/* Whole files and folders. The caller frees each string that is returned. */
#ifndef SYSTEM_FILES_H
#define SYSTEM_FILES_H

#include <glib.h>

#include "util/diag.h"

/* The contents of FOLDER/NAME with a NUL after them, or NULL. `folder` may be "". */
char *file_read(const char *folder, const char *name);
/* It appears whole or not at all. */
bool file_write(const char *folder, const char *name, const char *text, diag *error);

static inline bool is_file(const char *path) { return g_file_test(path, G_FILE_TEST_IS_REGULAR); }
static inline bool is_folder(const char *path) { return g_file_test(path, G_FILE_TEST_IS_DIR); }
bool same_file(const char *a, const char *b);
/* It follows no link (ccache goes by the name that it is called by), and keeps each "..". */
char *absolute_path(const char *path);
/* Never follows a link. */
void remove_tree(const char *path);

#endif
