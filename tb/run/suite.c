#include "run/suite.h"

#include <fts.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "run/case_name.h"
#include "system/paths.h"

static bool report(const diag *error) {
    diag_report(error);
    return false;
}

static bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(basename(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}

/* `--rtl a.v b.v` makes an operand of the second file. */
static bool is_hdl(const char *path) {
    static const char *const extensions[] = {".v", ".sv", ".vhd", ".vhdl"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (has_extension(path, extensions[i]))
            return true;
    return false;
}

static bool add_file(suite *vectors, const char *path, const lc75_chip *chip, bool in_folder,
                     diag *error) {
    if (is_hdl(path))
        return diag_set(error, path, 0, "this is not a vector: put --rtl before each source file");
    vector *vec = vector_load(path, chip, error);
    if (!vec)
        return false;
    if (chip && vec->chip != chip) {
        diag_set(error, path, 0, "this vector is for the %s, but the run is for the %s",
                 vec->chip->name, chip->name);
        vector_free(vec);
        return in_folder;
    }
    char *real_path = realpath(path, NULL);
    vectors->entries = xrealloc(vectors->entries, vectors->count + 1, sizeof *vectors->entries);
    vectors->entries[vectors->count++] =
        (suite_entry){.vec = vec, .real_path = real_path ? real_path : xstrdup(path)};
    return true;
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strverscmp((*a)->fts_name, (*b)->fts_name);
}

static bool add_found(suite *vectors, FTS *walk, FTSENT *found, const lc75_chip *chip) {
    diag error;
    if (found->fts_level > 0 && found->fts_name[0] == '.') {
        fts_set(walk, found, FTS_SKIP);
        return true;
    }
    if (found->fts_info == FTS_DNR || found->fts_info == FTS_ERR)
        return diag_set(&error, found->fts_path, 0, "cannot read: %s",
                        strerror(found->fts_errno)) ||
               report(&error);
    bool is_file =
        found->fts_info == FTS_F || found->fts_info == FTS_SLNONE || found->fts_info == FTS_NS;
    if (!is_file || !has_extension(found->fts_name, ".vec"))
        return true;
    return add_file(vectors, found->fts_path, chip, true, &error) || report(&error);
}

static bool add_folder(suite *vectors, const char *path, const lc75_chip *chip) {
    g_autofree char *root = g_strdup(path);
    FTS *walk = fts_open((char *[]){root, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    size_t before = vectors->count;
    bool good = true;
    for (FTSENT *found; walk && (found = fts_read(walk));)
        good &= add_found(vectors, walk, found, chip);
    if (walk)
        fts_close(walk);
    if (!good || vectors->count > before)
        return good;
    diag error;
    diag_set(&error, path, 0, "this folder holds no .vec file%s%s", chip ? " for the " : "",
             chip ? chip->name : "");
    return report(&error);
}

bool suite_add(suite *vectors, const char *path, const lc75_chip *chip) {
    struct stat status;
    diag error;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return add_folder(vectors, path, chip);
    return add_file(vectors, path, chip, false, &error) || report(&error);
}

bool suite_add_bundled(suite *vectors, const lc75_chip *chip) {
    diag error;
    g_autofree char *folder = paths_data("vectors", &error), *here = g_get_current_dir();
    if (!folder)
        return report(&error);
    /* The path from the working folder, if it lies below that, reads better in messages. */
    bool below = g_str_has_prefix(folder, here) && folder[strlen(here)] == '/';
    return suite_add(vectors, below ? folder + strlen(here) + 1 : folder, chip);
}

static void free_entry(suite_entry *entry) {
    vector_free(entry->vec);
    free(entry->real_path);
    free(entry->name);
    entry->vec = NULL;
}

static void close_gaps(suite *vectors) {
    size_t kept = 0;
    for (size_t i = 0; i < vectors->count; i++)
        if (vectors->entries[i].vec)
            vectors->entries[kept++] = vectors->entries[i];
    vectors->count = kept;
}

/* Sorting by a key brings the entries that clash together. */
typedef struct {
    char *key;
    suite_entry *entry;
} keyed;

static int by_key(const void *left, const void *right) {
    const keyed *a = left, *b = right;
    int order = strcmp(a->key, b->key);
    return order ? order : (a->entry > b->entry) - (a->entry < b->entry);
}

static keyed *sort_by(const suite *vectors, char *(*key_of)(const suite_entry *)) {
    keyed *sorted = xcalloc(vectors->count, sizeof *sorted);
    for (size_t i = 0; i < vectors->count; i++)
        sorted[i] = (keyed){key_of(&vectors->entries[i]), &vectors->entries[i]};
    qsort(sorted, vectors->count, sizeof *sorted, by_key);
    return sorted;
}

static void free_sorted(keyed *sorted, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(sorted[i].key);
    free(sorted);
}

static bool same_as_previous(const keyed *sorted, size_t i) {
    return i > 0 && strcmp(sorted[i].key, sorted[i - 1].key) == 0;
}

static char *path_key(const suite_entry *entry) { return xstrdup(entry->real_path); }
static char *stem_key(const suite_entry *entry) { return name_stem(entry->vec->chip, entry->name); }

static void drop_repeats(suite *vectors) {
    keyed *sorted = sort_by(vectors, path_key);
    for (size_t i = 0; i < vectors->count; i++)
        if (same_as_previous(sorted, i))
            free_entry(sorted[i].entry);
    free_sorted(sorted, vectors->count);
    close_gaps(vectors);
}

/* The last `parts` parts of its path, without ".vec". */
static void name_entry(suite_entry *entry, unsigned parts) {
    const char *path = parts == 1 ? entry->vec->path : entry->real_path;
    const char *start = path + strlen(path);
    while (start > path && (start[-1] != '/' || --parts > 0))
        start--;
    start += *start == '/';
    int length = (int)(strlen(start) - (has_extension(start, ".vec") ? strlen(".vec") : 0));
    free(entry->name);
    entry->name = xasprintf("%.*s", length, start);
}

/* Gives each name that clashes `parts` parts, or with 0, a number. Returns whether any clashed. */
static bool lengthen_clashes(suite *vectors, unsigned parts) {
    keyed *sorted = sort_by(vectors, stem_key);
    bool any = false;
    for (size_t i = 0; i < vectors->count; i++) {
        suite_entry *entry = sorted[i].entry;
        if (!same_as_previous(sorted, i) &&
            !(i + 1 < vectors->count && same_as_previous(sorted, i + 1)))
            continue;
        any = true;
        name_entry(entry, parts ? parts : 1);
        if (!parts) {
            char *numbered = xasprintf("%td/%s", entry - vectors->entries + 1, entry->name);
            free(entry->name);
            entry->name = numbered;
        }
    }
    free_sorted(sorted, vectors->count);
    return any;
}

void suite_finish(suite *vectors) {
    enum { MAX_PARTS = 4 };
    drop_repeats(vectors);
    for (size_t i = 0; i < vectors->count; i++)
        name_entry(&vectors->entries[i], 1);
    for (unsigned parts = 2; parts <= MAX_PARTS; parts++)
        if (!lengthen_clashes(vectors, parts))
            return;
    lengthen_clashes(vectors, 0);
}

const lc75_chip *suite_chip(const suite *vectors) {
    for (size_t i = 1; i < vectors->count; i++)
        if (vectors->entries[i].vec->chip != vectors->entries[0].vec->chip)
            return NULL;
    return vectors->count ? vectors->entries[0].vec->chip : NULL;
}

void suite_free(suite *vectors) {
    for (size_t i = 0; i < vectors->count; i++)
        free_entry(&vectors->entries[i]);
    free(vectors->entries);
    *vectors = (suite){0};
}
