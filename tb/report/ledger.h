/* Gathers verdicts as they come, on disk, and writes junit.xml and the report at the end. */
#ifndef REPORT_LEDGER_H
#define REPORT_LEDGER_H

#include "report/verdict.h"
#include "system/owned.h"

typedef struct {
    const char *folder;
    shard_id shard;
    summary run;
    FILE *junit_cases[VERDICT_GROUPS], *report_rows[VERDICT_GROUPS], *report_failures, *suites;
} ledger;

/* Creates the folder. Call ledger_close whether or not it succeeds. */
bool ledger_open(ledger *book, const char *folder, shard_id shard, diag *error);
void ledger_add(ledger *book, const verdict *one);
/* Returns the report's path, to be freed, or NULL on error. */
char *ledger_write(ledger *book, diag *error);
void ledger_close(ledger *book);

#endif
