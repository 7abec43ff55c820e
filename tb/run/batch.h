/* Runs cases in worker processes, and reports them: text, waveforms, JUnit and the HTML page. */
#ifndef RUN_BATCH_H
#define RUN_BATCH_H

#include "run/cases.h"

/* If the user gave a core and no chip, sets settings->chip or asks for it. Call it before counting
 * cases; settings->chip stays NULL for the bundled cores. */
bool batch_choose_chip(run_settings *settings, diag *error);

/* Builds the user's core if there is one, and runs this shard's cases. Returns the exit status. */
int batch_run(const batch *cases, const run_settings *settings);

#endif
