#include "report/ledger.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report/html.h"
#include "report/junit.h"
#include "report/results.h"
#include "system/paths.h"

enum { SPOOLS = 2 * VERDICT_GROUPS + 2 };

static FILE **spool_at(ledger *book, unsigned index) {
    if (index < 2 * VERDICT_GROUPS)
        return &(index % 2 ? book->junit_cases : book->report_rows)[index / 2];
    return index % 2 ? &book->report_failures : &book->suites;
}

/* A nameless file beside the results, which also shows early that the folder can be written. */
static FILE *open_spool(const char *folder) {
    char *path = xasprintf("%s/.spool-XXXXXX", folder);
    int file = mkostemp(path, O_CLOEXEC);
    if (file >= 0)
        unlink(path);
    free(path);
    return file >= 0 ? fdopen(file, "w+") : NULL;
}

bool ledger_open(ledger *book, const char *folder, shard_id shard, diag *error) {
    *book = (ledger){.folder = folder, .shard = shard};
    if (!paths_make_folder(folder, error))
        return false;
    for (unsigned i = 0; i < SPOOLS; i++)
        if (!(*spool_at(book, i) = open_spool(folder)))
            return diag_set(error, folder, 0, "cannot write in this folder: %s", strerror(errno));
    return true;
}

void ledger_add(ledger *book, const verdict *one) {
    unsigned group = verdict_group(one->chip);
    summary_add(&book->run, one);
    junit_case(book->junit_cases[group], one);
    report_row(book->report_rows[group], &book->run, one);
    report_failure(book->report_failures, &book->run, one);
}

static bool spools_are_whole(ledger *book, diag *error) {
    for (unsigned i = 0; i < SPOOLS; i++)
        if (fflush(*spool_at(book, i)) != 0 || ferror(*spool_at(book, i)))
            return diag_set(error, book->folder, 0, "cannot write the results: is the disk full?");
    return true;
}

char *ledger_write(ledger *book, diag *error) {
    if (!spools_are_whole(book, error))
        return NULL;
    for (unsigned group = 0; group < VERDICT_GROUPS; group++)
        if (tally_cases(&book->run.group[group]))
            junit_suite(book->suites, &book->run, group, book->junit_cases[group]);
    if (!spools_are_whole(book, error) ||
        !results_write_junit(book->folder, book->shard, book->suites, error))
        return NULL;

    char *path = results_path(book->folder, "report", "html", book->shard);
    results_file page;
    if (results_begin(&page, xstrdup(path), "<!DOCTYPE html>\n", book->shard, error)) {
        report_page(page.file, &book->run, book->report_failures, book->report_rows);
        if (results_commit(&page, error))
            return path;
    }
    free(path);
    return NULL;
}

void ledger_close(ledger *book) {
    for (unsigned i = 0; i < SPOOLS; i++)
        if (*spool_at(book, i))
            fclose(*spool_at(book, i));
}
