#include "report/results.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each shard keeps its <testsuite> elements in a part, and junit.xml is the parts joined. */
#define PART ".junit"
#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"

static const shard_id whole_run = {1, 1};

char *results_path(const char *folder, const char *name, const char *extension, shard_id shard) {
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    if (shard.count == 1)
        return xasprintf("%s%s%s.%s", folder, slash, name, extension);
    return xasprintf("%s%s%s-%u-of-%u.%s", folder, slash, name, shard.index, shard.count,
                     extension);
}

void results_copy(FILE *from, FILE *to) {
    char block[16384];
    rewind(from);
    for (size_t size; (size = fread(block, 1, sizeof block, from)) > 0;)
        fwrite(block, 1, size, to);
}

static bool name_is_free(const char *path, diag *error) {
    struct stat status;
    shard_id shard;
    /* In this order, a file that another run removes meanwhile is not taken for the user's. */
    if (owned_read_mark(path, &shard) || lstat(path, &status) != 0 || owned_read_mark(path, &shard))
        return true;
    return diag_set(error, path, 0,
                    "lc75sim did not write this file, and will not replace it: move it, or choose "
                    "another folder with --out");
}

bool results_begin(results_file *out, char *path, const char *first_line, shard_id shard,
                   diag *error) {
    char *stem = xasprintf("%s.%d", path, (int)getpid());
    *out = (results_file){.path = path, .draft = owned_reserve(stem, "tmp", error)};
    free(stem);
    if (out->draft && !(out->file = fopen(out->draft, "w")))
        diag_set(error, path, 0, "cannot write: %s", strerror(errno));
    if (!out->file) {
        free(out->draft);
        free(path);
        return false;
    }
    fprintf(out->file, "%s<!-- ", first_line);
    owned_put_mark(out->file, path, shard);
    fputs(" -->\n", out->file);
    return true;
}

bool results_commit(results_file *out, diag *error) {
    bool done = owned_close(out->file, out->path, error) && name_is_free(out->path, error);
    if (done && rename(out->draft, out->path) != 0)
        done = diag_set(error, out->path, 0, "cannot write: %s", strerror(errno));
    if (!done)
        unlink(out->draft);
    free(out->draft);
    free(out->path);
    return done;
}

/* Shards take turns. Returns the descriptor to close, or -1 where there is no need or no folder. */
static int lock_folder(const char *folder, shard_id shard) {
    if (shard.count == 1)
        return -1;
    char *path = results_path(folder, ".junit", "lock", whole_run);
    int lock = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    free(path);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    return lock;
}

static void unlock_folder(int lock) {
    if (lock >= 0)
        close(lock);
}

static int is_part(const struct dirent *entry) {
    const char *extension = strrchr(entry->d_name, '.');
    return strncmp(entry->d_name, PART "-", strlen(PART "-")) == 0 && extension &&
           strcmp(extension, ".part") == 0;
}

/* What <testsuites> sums up of the <testsuite> elements. */
static const char *const counted[] = {" tests=\"", " failures=\"", " errors=\"", " skipped=\""};

typedef struct {
    unsigned long long sum[COUNT_OF(counted)];
} totals;

static void add_totals(FILE *suites, totals *all) {
    char line[512];
    rewind(suites);
    while (fgets(line, sizeof line, suites)) {
        const char *suite = strstr(line, "  <testsuite "), *at;
        for (size_t i = 0; suite == line && i < COUNT_OF(counted); i++)
            if ((at = strstr(suite, counted[i])))
                all->sum[i] += strtoull(at + strlen(counted[i]), NULL, 10);
    }
}

static bool begin_junit(results_file *junit, const char *folder, const totals *all, diag *error) {
    if (!results_begin(junit, results_path(folder, "junit", "xml", whole_run), XML_DECLARATION "\n",
                       whole_run, error))
        return false;
    fputs("<testsuites name=\"lc75sim\"", junit->file);
    for (size_t i = 0; i < COUNT_OF(counted); i++)
        fprintf(junit->file, "%s%llu\"", counted[i], all->sum[i]);
    fputs(">\n", junit->file);
    return true;
}

static bool commit_junit(results_file *junit, diag *error) {
    fputs("</testsuites>\n", junit->file);
    return results_commit(junit, error);
}

/* Copies the part to `to`, or if that is NULL, adds it to `all`. */
static void read_part(const char *folder, const char *name, totals *all, FILE *to) {
    char *path = xasprintf("%s/%s", folder, name);
    shard_id shard;
    FILE *part = owned_read_mark(path, &shard) ? fopen(path, "r") : NULL;
    free(path);
    if (!part)
        return;
    if (to)
        results_copy(part, to);
    else
        add_totals(part, all);
    fclose(part);
}

static bool join_parts(const char *folder, diag *error) {
    struct dirent **parts;
    int count = scandir(folder, &parts, is_part, versionsort);
    if (count < 0)
        return true;
    totals all = {{0}};
    for (int i = 0; i < count; i++)
        read_part(folder, parts[i]->d_name, &all, NULL);
    results_file junit;
    bool begun = count > 0 && begin_junit(&junit, folder, &all, error);
    for (int i = 0; i < count; i++) {
        if (begun)
            read_part(folder, parts[i]->d_name, &all, junit.file);
        free(parts[i]);
    }
    free((void *)parts);
    return count == 0 || (begun && commit_junit(&junit, error));
}

bool results_write_junit(const char *folder, shard_id shard, FILE *suites, diag *error) {
    results_file out;
    if (shard.count == 1) {
        totals all = {{0}};
        add_totals(suites, &all);
        if (!begin_junit(&out, folder, &all, error))
            return false;
        results_copy(suites, out.file);
        return commit_junit(&out, error);
    }
    if (!results_begin(&out, results_path(folder, PART, "part", shard), "", shard, error))
        return false;
    results_copy(suites, out.file);
    int lock = lock_folder(folder, shard);
    bool done = results_commit(&out, error) && join_parts(folder, error);
    unlock_folder(lock);
    return done;
}

static bool is_input(const char *path, const argument_list *inputs) {
    struct stat file, input;
    if (stat(path, &file) != 0)
        return false;
    for (size_t i = 0; i < inputs->count; i++)
        if (stat(inputs->items[i], &input) == 0 && input.st_dev == file.st_dev &&
            input.st_ino == file.st_ino)
            return true;
    return false;
}

static bool remove_if_stale(const char *path, shard_id shard, const argument_list *inputs,
                            diag *error) {
    shard_id writer;
    if (!owned_read_mark(path, &writer) || is_input(path, inputs))
        return true;
    if (shard.count > 1 && writer.count == shard.count && writer.index != shard.index)
        return true;
    if (unlink(path) == 0 || errno == ENOENT)
        return true;
    return diag_set(error, path, 0, "cannot remove this old result: %s", strerror(errno));
}

static bool remove_stale(const char *folder, shard_id shard, const argument_list *inputs,
                         diag *error) {
    DIR *listing = opendir(folder);
    if (!listing)
        return true;
    bool done = true;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        char *path = xasprintf("%s/%s", folder, entry->d_name);
        done &= remove_if_stale(path, shard, inputs, error);
        free(path);
    }
    closedir(listing);
    return done;
}

bool results_clear(const char *folder, shard_id shard, const argument_list *inputs, diag *error) {
    char *junit = results_path(folder, "junit", "xml", whole_run);
    char *report = results_path(folder, "report", "html", shard);
    int lock = lock_folder(folder, shard);
    bool done = remove_stale(folder, shard, inputs, error) && name_is_free(junit, error) &&
                name_is_free(report, error) && join_parts(folder, error);
    unlock_folder(lock);
    free(junit);
    free(report);
    return done;
}
