/* Gathers the cases' hits and the core's counts, and writes OUT/coverage. */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "compile/user_core.h"
#include "cover/code.h"
#include "cover/points.h"
#include "system/escape.h"
#include "system/owned.h"
#include "system/paths.h"

/* Only so many cases are named, so that memory stays flat over a long random run. */
enum { NAMED_CASES = 100 };

typedef struct {
    uint64_t count;
    char *names[NAMED_CASES];
} reached_by;

struct cover_report {
    char *folder;
    char *scratch; /* the workers' counts, or NULL */
    const dut_type *core;
    bool chip_ran[LC75_CHIP_COUNT];
    reached_by cases[LC75_CHIP_COUNT][COVER_MAX_POINTS];
};

static void free_report(cover_report *report) {
    for (unsigned id = 0; id < LC75_CHIP_COUNT; id++)
        for (unsigned bit = 0; bit < COVER_MAX_POINTS; bit++)
            for (unsigned i = 0; i < NAMED_CASES; i++)
                free(report->cases[id][bit].names[i]);
    free(report->scratch);
    free(report->folder);
    free(report);
}

static bool make_folders(cover_report *report, diag *error) {
    if (!paths_make_folder(report->folder, error))
        return false;
    if (!report->core)
        return true;
    report->scratch = xasprintf("%s/counts-XXXXXX", report->folder);
    if (!mkdtemp(report->scratch))
        return diag_set(error, report->folder, 0, "cannot write: %s", strerror(errno));
    user_core_cover_into(report->core, report->scratch);
    return true;
}

cover_report *cover_report_open(const char *out, const dut_type *core, diag *error) {
    cover_report *report = xcalloc(1, sizeof *report);
    report->folder = xasprintf("%s/coverage", out);
    report->core = core;
    if (make_folders(report, error))
        return report;
    free_report(report);
    return NULL;
}

void cover_report_add(cover_report *report, const lc75_chip *chip, const char *name,
                      const cover_hits *hits) {
    report->chip_ran[chip->id] = true;
    for (unsigned bit = 0; bit < COVER_MAX_POINTS; bit++) {
        reached_by *cases = &report->cases[chip->id][bit];
        if (cover_has(hits, bit) && cases->count++ < NAMED_CASES)
            cases->names[cases->count - 1] = xstrdup(name);
    }
}

/* Text for a file of the report, which is saved only when it is whole. */
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} page;

static FILE *page_open(page *draft) {
    draft->stream = open_memstream(&draft->text, &draft->size);
    if (!draft->stream) {
        perror("lc75sim");
        exit(EXIT_UNCHECKED);
    }
    return draft->stream;
}

static bool page_save(page *draft, const cover_report *report, const char *name, diag *error) {
    bool markdown = strstr(name, ".md");
    char *path = xasprintf("%s/%s", report->folder, name);
    fclose(draft->stream);
    bool saved =
        owned_save(path, draft->text, markdown ? "<!-- " : "# ", markdown ? " -->" : "", error);
    free(path);
    free(draft->text);
    return saved;
}

static void put_figure(FILE *log, const char *what, size_t reached, size_t total) {
    /* Rounded down, so that 100% means all. */
    size_t tenths = total ? 1000 * reached / total : 0;
    fprintf(log, "coverage: %-20s %5zu of %5zu  %3zu.%zu%%\n", what, reached, total, tenths / 10,
            tenths % 10);
}

static void put_markdown(FILE *to, const char *text) {
    for (; *text; text++) {
        if (strchr("\\`*[]<>|&", *text))
            fputc('\\', to);
        fputc((unsigned char)*text < ' ' ? ' ' : *text, to);
    }
}

static void put_row(FILE *to, const cover_point *point, const reached_by *cases) {
    fprintf(to, "| `%s` | %s | %s | %s", point->id, point->grade, point->situation,
            cases->count ? "" : "**none**");
    for (unsigned i = 0; i < NAMED_CASES && cases->names[i]; i++) {
        fputs(i ? ", " : "", to);
        put_markdown(to, cases->names[i]);
    }
    if (cases->count > NAMED_CASES)
        fprintf(to, " and %llu more", (unsigned long long)(cases->count - NAMED_CASES));
    fputs(" |\n", to);
}

static void put_chip(const cover_report *report, const lc75_chip *chip, FILE *to, FILE *log) {
    cover_points *list = xcalloc(1, sizeof *list);
    size_t reached = 0;
    cover_list(chip, list);
    fprintf(to, "## %s\n\n| Point | Grade | Situation | Reached by |\n|---|---|---|---|\n",
            chip->part);
    for (const cover_point *point = list->point; point < list->point + list->count; point++) {
        const reached_by *cases = &report->cases[chip->id][point->bit];
        put_row(to, point, cases);
        reached += cases->count > 0;
    }
    fputc('\n', to);
    char what[32];
    snprintf(what, sizeof what, "%s functional", chip->name);
    put_figure(log, what, reached, list->count);
    free(list);
}

static bool report_functional(const cover_report *report, FILE *log, diag *error) {
    page table;
    fputs("# Functional coverage\n\nEach point, and the passing cases in which its situation "
          "arose.\n\n",
          page_open(&table));
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        if (report->chip_ran[id] || (report->core && report->core->chip->id == id))
            put_chip(report, lc75_chip_get(id), table.stream, log);
    return page_save(&table, report, "functional.md", error);
}

/* Reads the workers' files, and removes them. */
static bool collect(const char *scratch, code_counts *counts, diag *error) {
    DIR *folder = opendir(scratch);
    if (!folder)
        return diag_set(error, scratch, 0, "cannot read: %s", strerror(errno));
    bool ok = true;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *extension = strrchr(entry->d_name, '.');
        char *path = xasprintf("%s/%s", scratch, entry->d_name);
        if (extension && strcmp(extension, ".dat") == 0)
            ok = ok && code_read(counts, path, error);
        unlink(path);
        free(path);
    }
    closedir(folder);
    rmdir(scratch);
    return ok;
}

static bool report_code(const cover_report *report, FILE *log, diag *error) {
    static const char *const kinds[CODE_KINDS] = {"line", "toggle"};
    code_counts counts = {0};
    user_core_cover_into(report->core, NULL);
    bool ok = collect(report->scratch, &counts, error);
    if (ok) {
        page holes;
        code_score score = code_holes(&counts, page_open(&holes));
        ok = page_save(&holes, report, "holes.txt", error);
        for (code_kind kind = 0; kind < CODE_KINDS; kind++) {
            char what[32];
            snprintf(what, sizeof what, "%s %s", report->core->chip->name, kinds[kind]);
            put_figure(log, what, score.reached[kind], score.total[kind]);
        }
    }
    if (ok) {
        page sum;
        code_write(&counts, page_open(&sum));
        ok = page_save(&sum, report, "coverage.dat", error);
    }
    code_free(&counts);
    return ok;
}

bool cover_report_close(cover_report *report, FILE *log, diag *error) {
    bool ok =
        (!report->core || report_code(report, log, error)) && report_functional(report, log, error);
    if (ok) {
        fputs("coverage: details are in ", log);
        put_plain(log, report->folder);
        fputc('\n', log);
    }
    free_report(report);
    return ok;
}
