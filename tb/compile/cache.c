#include "compile/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "lc75.h"
#include "system/files.h"
#include "system/paths.h"

enum { DAY = 24 * 60 * 60, KEEP_DAYS = 14 };

/* Starts every name, since $LC75SIM_CACHE may be a folder that holds other things. */
#define OURS "lc75sim."

GChecksum *digest_start(void) {
    GChecksum *sum = g_checksum_new(G_CHECKSUM_SHA256);
    digest_text(sum, LC75_VERSION);
    return sum;
}

static void digest_bytes(GChecksum *sum, const void *bytes, size_t size) {
    g_checksum_update(sum, (const guchar *)&size, sizeof size);
    g_checksum_update(sum, bytes, (gssize)size);
}

void digest_text(GChecksum *sum, const char *text) { digest_bytes(sum, text, strlen(text)); }

void digest_strings(GChecksum *sum, const GPtrArray *list) {
    digest_bytes(sum, &list->len, sizeof list->len);
    for (char **text = strv(list); *text; text++)
        digest_text(sum, *text);
}

void digest_file(GChecksum *sum, const char *path) {
    g_autofree char *bytes = NULL;
    size_t size = 0;
    bool read = is_file(path) && g_file_get_contents(path, &bytes, &size, NULL);
    digest_bytes(sum, read ? bytes : "", read ? size + 1 : 0);
}

void digest_moment(GChecksum *sum) {
    g_autofree char *unique = g_uuid_string_random();
    digest_text(sum, unique);
}

cache_key digest_end(GChecksum *sum) {
    cache_key key;
    g_strlcpy(key.hex, g_checksum_get_string(sum), sizeof key.hex);
    g_checksum_free(sum);
    return key;
}

static char *entry_path(const char *kind, const char *name, diag *error) {
    g_autofree char *cache = paths_cache(error);
    return cache ? g_strdup_printf("%s/" OURS "%s.%s", cache, kind, name) : NULL;
}

scratch_folder cache_scratch(diag *error) {
    g_autofree char *path = entry_path("scratch", "XXXXXX", error);
    bool made =
        path && (g_mkdtemp_full(path, 0777) ||
                 diag_set(error, path, 0, "cannot create this folder: %s", strerror(errno)));
    return made ? g_steal_pointer(&path) : NULL;
}

void scratch_remove(scratch_folder folder) {
    remove_tree(folder);
    g_free(folder);
}

static void mark_used(const char *path) { utimensat(AT_FDCWD, path, NULL, 0); }

static void remove_unused(const char *beside) {
    g_autofree char *cache = g_path_get_dirname(beside);
    g_autoptr(GDir) listing = g_dir_open(cache, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_prefix(name, OURS))
            continue;
        bool scratch = g_str_has_prefix(name, OURS "scratch.");
        bool keyed = strspn(strrchr(name, '.') + 1, "0123456789abcdef") == sizeof(cache_key) - 1;
        g_autofree char *path = g_build_filename(cache, name, NULL);
        struct stat status;
        if ((scratch || keyed) && lstat(path, &status) == 0 &&
            time(NULL) - status.st_mtime > (scratch ? DAY : KEEP_DAYS * DAY))
            remove_tree(path);
    }
}

static char *size_text(const char *folder, const char *product) {
    g_autofree char *path = g_build_filename(folder, product, NULL);
    struct stat status;
    return g_strdup_printf("%lld\n", stat(path, &status) == 0 ? (long long)status.st_size : -1);
}

/* A power cut or a half-restored CI cache can leave a product missing or short. */
static bool is_whole(const char *entry, const char *product) {
    g_autofree char *stated = file_read(entry, "size"), *actual = size_text(entry, product);
    return g_strcmp0(stated, actual) == 0;
}

static bool publish(const char *scratch, const char *entry, const char *product, diag *error) {
    g_autofree char *size = size_text(scratch, product);
    if (!file_write(scratch, "size", size, error))
        return false;
    if (is_whole(entry, product)) /* where locks do not work, another run may be first */
        return true;
    remove_tree(entry);
    return rename(scratch, entry) == 0 || is_whole(entry, product) ||
           diag_set(error, entry, 0, "cannot add this to the cache: %s", strerror(errno));
}

static bool make_entry(const cache_recipe *recipe, const char *entry, diag *error) {
    remove_unused(entry);
    g_auto(scratch_folder) scratch = cache_scratch(error);
    return scratch && recipe->fill(scratch, recipe->context, error) &&
           publish(scratch, entry, recipe->product, error);
}

/* The lock only saves doing the work twice. It ends with the process that holds it. */
static bool make_entry_once(const cache_recipe *recipe, const char *entry, diag *error) {
    g_autofree char *lock_path = g_strconcat(entry, ".lock", NULL);
    int lock = open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    bool made = is_whole(entry, recipe->product) || make_entry(recipe, entry, error);
    unlink(lock_path);
    if (lock >= 0)
        close(lock);
    return made;
}

char *cache_get(const cache_recipe *recipe, diag *error) {
    g_autofree char *entry = entry_path(recipe->kind, recipe->key.hex, error);
    if (!entry || !(is_whole(entry, recipe->product) || make_entry_once(recipe, entry, error)))
        return NULL;
    mark_used(entry);
    return g_build_filename(entry, recipe->product, NULL);
}

char *cache_read_note(cache_key key) {
    diag ignored;
    g_autofree char *path = entry_path("note", key.hex, &ignored);
    if (!path)
        return NULL;
    mark_used(path);
    return file_read("", path);
}

void cache_write_note(cache_key key, const char *text) {
    diag ignored;
    g_autofree char *path = entry_path("note", key.hex, &ignored);
    if (path)
        file_write("", path, text, &ignored);
}
