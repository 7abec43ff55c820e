#include "compile/aliases.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/files.h"
#include "util/base.h"

#define STEM "lc75sim_path_"

static bool is_plain(char c) { return isalnum((unsigned char)c) || strchr("_-.", c); }

static void make_link(aliases *all, const char *plain, const char *path) {
    char *link = xasprintf("%s/%s", all->home, plain), *target = absolute_path(path);
    if (symlink(target, link) != 0)
        all->fault = errno;
    free(link);
    free(target);
}

/* A folder is kept with its slash, so that "." can become nothing. */
char *alias_folder(aliases *all, const char *path) {
    char *real = strcmp(path, ".") == 0 ? xstrdup("")
                                        : xasprintf("%s%s", path, ends_with(path, "/") ? "" : "/");
    size_t index = 0;
    while (index < all->real.count && strcmp(all->real.items[index], real) != 0)
        index++;
    char *plain = xasprintf(STEM "%zu", index);
    if (index == all->real.count) {
        make_link(all, plain, path);
        strings_addf(&all->plain, "%s/", plain);
        strings_add(&all->real, real);
    }
    free(real);
    return plain;
}

static char *alias_awkward_file(aliases *all, const char *path, const char *name) {
    char *folder = xasprintf("%s/" STEM "%zu", all->home, all->real.count);
    char *plain = xasprintf("%s/%s", base_name(folder), name);
    mkdir(folder, 0777);
    free(folder);
    make_link(all, plain, path);
    strings_add(&all->plain, plain);
    strings_add(&all->real, path);
    return plain;
}

char *alias_file(aliases *all, const char *path) {
    char *folder = folder_of(path), *name = xstrdup(base_name(path)), *plain;
    for (char *at = name; *at; at++)
        if (!is_plain(*at))
            *at = '_';
    if (strcmp(name, base_name(path)) == 0) {
        char *plain_folder = alias_folder(all, folder);
        plain = xasprintf("%s/%s", plain_folder, name);
        free(plain_folder);
    } else {
        strings_add_once(&all->hidden, folder);
        plain = alias_awkward_file(all, path, name);
    }
    free(folder);
    free(name);
    return plain;
}

static void put_literal(FILE *to, const char *path) {
    for (; *path; path++)
        fprintf(to, is_plain(*path) || *path == '/' ? "%c" : "\\%03o", (unsigned char)*path);
}

/* A path in the format of a $display stays as it is: "%" means something there. */
static bool in_format(const char *start, const char *at) {
    const char *line = memrchr(start, '\n', (size_t)(at - start));
    line = line ? line : start;
    size_t length = (size_t)(at - line);
    return memmem(line, length, "WRITEF", 6) || memmem(line, length, "SFORMAT", 7);
}

static char *restore(const aliases *all, const char *text, bool code) {
    text_stream copy;
    FILE *to = stream_open(&copy);
    const char *rest = text;
    for (const char *at; (at = strstr(rest, STEM));) {
        size_t index = strtoul(at + strlen(STEM), NULL, 10);
        bool known = index < all->plain.count && starts_with(at, all->plain.items[index]) &&
                     !(code && in_format(text, at));
        fwrite(rest, 1, (size_t)(at - rest), to);
        if (known && code)
            put_literal(to, all->real.items[index]);
        else
            fputs(known ? all->real.items[index] : STEM, to);
        rest = at + strlen(known ? all->plain.items[index] : STEM);
    }
    fputs(rest, to);
    return stream_close(&copy);
}

char *aliases_restore(const aliases *all, const char *text) { return restore(all, text, false); }
char *aliases_restore_code(const aliases *all, const char *code) {
    return restore(all, code, true);
}

void aliases_free(aliases *all) {
    strings_free(&all->plain);
    strings_free(&all->real);
    strings_free(&all->hidden);
}
