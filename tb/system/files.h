/* Whole files and folders. The caller frees each string that is returned. */
#ifndef SYSTEM_FILES_H
#define SYSTEM_FILES_H

#include <stdio.h>

#include "util/diag.h"

/* The contents of FOLDER/NAME with a NUL after them, or NULL. `folder` may be NULL. */
char *file_read(const char *folder, const char *name);
bool file_write(const char *folder, const char *name, const char *text, diag *error);

bool is_file(const char *path);
bool is_folder(const char *path);
bool same_file(const char *a, const char *b);
/* "." for a bare name. */
char *folder_of(const char *path);
const char *base_name(const char *path);
/* Unlike realpath, it follows no link: ccache, for one, goes by the name that it is called by. */
char *absolute_path(const char *path);
/* Never follows a link. */
void remove_tree(const char *path);

/* A string that is written like a file. */
typedef struct {
    FILE *file;
    char *text;
    size_t size;
} text_stream;

FILE *stream_open(text_stream *stream);
char *stream_close(text_stream *stream);

#endif
