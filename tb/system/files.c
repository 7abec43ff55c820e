#include "system/files.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/base.h"

static void out_of_memory(void) {
    fputs("lc75sim: error: out of memory\n", stderr);
    exit(EXIT_UNCHECKED);
}

FILE *stream_open(text_stream *stream) {
    stream->file = open_memstream(&stream->text, &stream->size);
    if (!stream->file)
        out_of_memory();
    return stream->file;
}

char *stream_close(text_stream *stream) {
    if (fclose(stream->file) != 0)
        out_of_memory();
    return stream->text;
}

char *file_read(const char *folder, const char *name) {
    char *path = folder ? xasprintf("%s/%s", folder, name) : xstrdup(name);
    FILE *file = fopen(path, "rbe");
    free(path);
    if (!file)
        return NULL;
    text_stream copy;
    stream_open(&copy);
    char block[16384];
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;)
        fwrite(block, 1, size, copy.file);
    fclose(file);
    return stream_close(&copy);
}

bool file_write(const char *folder, const char *name, const char *text, diag *error) {
    char *path = xasprintf("%s/%s", folder, name);
    FILE *file = fopen(path, "wbe");
    bool written = file && fputs(text, file) >= 0;
    if (file && fclose(file) != 0)
        written = false;
    if (!written)
        diag_set(error, path, 0, "cannot write: %s", strerror(errno));
    free(path);
    return written;
}

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return xstrdup(".");
    return xasprintf("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *absolute_path(const char *path) {
    char *here = *path == '/' ? NULL : getcwd(NULL, 0);
    char *whole = here ? xasprintf("%s/%s", here, path) : xstrdup(path);
    free(here);
    return whole;
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void remove_tree(const char *path) { nftw(path, remove_one, 8, FTW_DEPTH | FTW_PHYS | FTW_MOUNT); }
