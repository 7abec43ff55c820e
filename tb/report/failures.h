/* Failures, held back so that those which break the same rule can be shown together. */
#ifndef REPORT_FAILURES_H
#define REPORT_FAILURES_H

#include "report/ledger.h"

/* Zeroed, it is empty. */
typedef struct {
    struct held_failure **items;
    size_t count;
} failure_list;

/* So that memory stays flat, a run shows its failures whenever it holds this many. */
enum { FAILURES_HELD = 1000 };

/* Keeps a copy, and takes over `kept`, which is the caller's own account of the case or NULL. */
void failures_hold(failure_list *held, const verdict *one, void *kept);

/* It may set `note` to a text that replaces the case's and is then freed. */
typedef void leader_visit(void *context, void *kept, char **note, bool *has_waveform);

/* For each failure that will lead a group, in order, unless its `kept` is NULL. */
void failures_visit_leaders(failure_list *held, leader_visit *visit, void *context);

/* Prints and books them by rule, and empties the list. The shortest vector leads its group, and the
 * group with the shortest comes first. A vector about assumed facts yields to any other. */
void failures_release(failure_list *held, FILE *log, ledger *book);

#endif
