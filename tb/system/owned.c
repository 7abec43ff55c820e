#include "system/owned.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/base.h"
#include "util/rng.h"

#define SEAL "Written by lc75sim, which will not replace it once it is edited: "
#define MARK "lc75sim result "

enum { MARK_WITHIN = 256, MAX_NUMBER = 1000 };

static uint64_t checksum_add(uint64_t sum, const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        sum = (sum ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001B3) + 1;
    return sum;
}

static bool is_sealed(FILE *file) {
    char piece[512];
    uint64_t sum = 0;
    bool sealed = false;
    while (fgets(piece, sizeof piece, file)) {
        const char *seal = strstr(piece, SEAL);
        sealed = seal && strtoull(seal + strlen(SEAL), NULL, 16) == sum;
        sum = checksum_add(sum, piece, strlen(piece));
    }
    return sealed;
}

static bool may_replace(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
        return true; /* nothing there to lose */
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    bool sealed = is_sealed(file);
    fclose(file);
    return sealed;
}

bool owned_save(const char *path, const char *text, const char *open, const char *close,
                diag *error) {
    if (!may_replace(path))
        return diag_set(error, path, 0,
                        "this file exists and is not lc75sim's to replace: remove it, or choose "
                        "another name");
    FILE *file = fopen(path, "w");
    if (!file)
        return diag_set(error, path, 0, "cannot write: %s", strerror(errno));
    size_t size = strlen(text);
    const char *line_end = size && text[size - 1] != '\n' ? "\n" : "";
    uint64_t sum = checksum_add(checksum_add(0, text, size), line_end, strlen(line_end));
    fprintf(file, "%s%s%s" SEAL "%016" PRIx64 "%s\n", text, line_end, open, sum, close);
    return owned_close(file, path, error);
}

static uint32_t name_sum(const char *path) { return (uint32_t)rng_seed_for(0, basename(path)); }

void owned_put_mark(FILE *to, const char *path, shard_id shard) {
    fprintf(to, MARK "%08" PRIx32 " %u/%u", name_sum(path), shard.index, shard.count);
}

bool owned_read_mark(const char *path, shard_id *shard) {
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    char head[MARK_WITHIN + 1];
    size_t size = fread(head, 1, MARK_WITHIN, file);
    head[size] = '\0';
    fclose(file);
    char *at = memmem(head, size, MARK, strlen(MARK)); /* an FST's header is binary */
    if (!at || strtoul(at + strlen(MARK), &at, 16) != name_sum(path))
        return false;
    shard->index = (unsigned)strtoul(at, &at, 10);
    shard->count = *at == '/' ? (unsigned)strtoul(at + 1, NULL, 10) : 0;
    return shard->count > 0;
}

char *owned_reserve(const char *stem, const char *extension, diag *error) {
    for (unsigned number = 1;; number++) {
        char *path = number == 1 ? xasprintf("%s.%s", stem, extension)
                                 : xasprintf("%s.%u.%s", stem, number, extension);
        int file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (file >= 0) {
            close(file);
            return path;
        }
        bool taken = errno == EEXIST && number < MAX_NUMBER;
        if (!taken)
            diag_set(error, path, 0, "cannot write: %s", strerror(errno));
        free(path);
        if (!taken)
            return NULL;
    }
}

bool owned_close(FILE *file, const char *path, diag *error) {
    bool lost = ferror(file) != 0;
    if (fclose(file) != 0 || lost)
        return diag_set(error, path, 0, "cannot write: %s", strerror(errno));
    return true;
}
