#include "compile/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "lc75.h"
#include "system/files.h"
#include "system/paths.h"
#include "util/base.h"

enum { DAY = 24 * 60 * 60, KEEP_DAYS = 14 };

/* Starts every name, since $LC75SIM_CACHE may be a folder that holds other things. */
#define OURS "lc75sim."

digest digest_start(void) {
    digest sum;
    SHA256Init(&sum.sha);
    digest_text(&sum, LC75_VERSION);
    return sum;
}

void digest_text(digest *sum, const char *text) {
    SHA256Update(&sum->sha, (const uint8_t *)text, strlen(text) + 1);
}

void digest_strings(digest *sum, const string_list *list) {
    SHA256Update(&sum->sha, (const uint8_t *)&list->count, sizeof list->count);
    for (size_t i = 0; i < list->count; i++)
        digest_text(sum, list->items[i]);
}

void digest_file(digest *sum, const char *path) {
    char hex[SHA256_DIGEST_STRING_LENGTH];
    digest_text(sum, is_file(path) && SHA256File(path, hex) ? hex : "none");
}

void digest_moment(digest *sum) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const long long parts[] = {now.tv_sec, now.tv_nsec, getpid()};
    SHA256Update(&sum->sha, (const uint8_t *)parts, sizeof parts);
}

cache_key digest_end(digest *sum) {
    char hex[SHA256_DIGEST_STRING_LENGTH];
    cache_key key = {0};
    memcpy(key.hex, SHA256End(&sum->sha, hex), sizeof key.hex - 1);
    return key;
}

static char *entry_path(const char *kind, const char *name, diag *error) {
    char *cache = paths_cache(error);
    char *path = cache ? xasprintf("%s/" OURS "%s.%s", cache, kind, name) : NULL;
    free(cache);
    return path;
}

char *cache_scratch(diag *error) {
    char *path = entry_path("scratch", "XXXXXX", error);
    if (path && !mkdtemp(path)) {
        diag_set(error, path, 0, "cannot create this folder: %s", strerror(errno));
        free(path);
        return NULL;
    }
    return path;
}

static void mark_used(const char *path) { utimensat(AT_FDCWD, path, NULL, 0); }

static void remove_unused(const char *beside) {
    char *cache = folder_of(beside);
    DIR *listing = opendir(cache);
    for (const struct dirent *item; listing && (item = readdir(listing));) {
        if (!starts_with(item->d_name, OURS))
            continue;
        bool scratch = starts_with(item->d_name, OURS "scratch.");
        bool keyed =
            strspn(strrchr(item->d_name, '.') + 1, "0123456789abcdef") == sizeof(cache_key) - 1;
        char *path = xasprintf("%s/%s", cache, item->d_name);
        struct stat status;
        if ((scratch || keyed) && lstat(path, &status) == 0 &&
            time(NULL) - status.st_mtime > (scratch ? DAY : KEEP_DAYS * DAY))
            remove_tree(path);
        free(path);
    }
    if (listing)
        closedir(listing);
    free(cache);
}

static char *size_text(const char *folder, const char *product) {
    char *path = xasprintf("%s/%s", folder, product);
    struct stat status;
    long long size = stat(path, &status) == 0 ? status.st_size : -1;
    free(path);
    return xasprintf("%lld\n", size);
}

/* A power cut or a half-restored CI cache can leave a product missing or short. */
static bool is_whole(const char *entry, const char *product) {
    char *stated = file_read(entry, "size"), *actual = size_text(entry, product);
    bool whole = stated && strcmp(stated, actual) == 0;
    free(stated);
    free(actual);
    return whole;
}

static bool publish(const char *scratch, const char *entry, const char *product, diag *error) {
    char *size = size_text(scratch, product);
    bool sealed = file_write(scratch, "size", size, error);
    free(size);
    if (!sealed)
        return false;
    mode_t mask = umask(0);
    umask(mask);
    chmod(scratch, 0777 & ~mask);
    if (is_whole(entry, product)) /* where locks do not work, another run may be first */
        return true;
    remove_tree(entry);
    return rename(scratch, entry) == 0 || is_whole(entry, product) ||
           diag_set(error, entry, 0, "cannot add this to the cache: %s", strerror(errno));
}

static bool make_entry(const cache_recipe *recipe, const char *entry, diag *error) {
    char *scratch = cache_scratch(error);
    if (!scratch)
        return false;
    bool made = recipe->fill(scratch, recipe->context, error) &&
                publish(scratch, entry, recipe->product, error);
    remove_tree(scratch);
    free(scratch);
    remove_unused(entry);
    return made;
}

/* The lock only saves doing the work twice. It ends with the process that holds it. */
static bool make_entry_once(const cache_recipe *recipe, const char *entry, diag *error) {
    char *lock_path = xasprintf("%s.lock", entry);
    int lock = open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    bool made = is_whole(entry, recipe->product) || make_entry(recipe, entry, error);
    unlink(lock_path);
    free(lock_path);
    if (lock >= 0)
        close(lock);
    return made;
}

char *cache_get(const cache_recipe *recipe, diag *error) {
    char *entry = entry_path(recipe->kind, recipe->key.hex, error), *product = NULL;
    if (entry && (is_whole(entry, recipe->product) || make_entry_once(recipe, entry, error))) {
        mark_used(entry);
        product = xasprintf("%s/%s", entry, recipe->product);
    }
    free(entry);
    return product;
}

char *cache_read_note(cache_key key) {
    diag ignored;
    char *path = entry_path("note", key.hex, &ignored);
    char *text = path ? file_read(NULL, path) : NULL;
    if (text)
        mark_used(path);
    free(path);
    return text;
}

void cache_write_note(cache_key key, const char *text) {
    diag ignored;
    char *path = entry_path("note", key.hex, &ignored), *scratch = cache_scratch(&ignored);
    if (path && scratch && file_write(scratch, "note", text, &ignored)) {
        char *draft = xasprintf("%s/note", scratch);
        rename(draft, path);
        free(draft);
    }
    if (scratch)
        remove_tree(scratch);
    free(scratch);
    free(path);
}
