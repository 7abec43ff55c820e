/* What the controller did out of spec, and what the recording leaves in doubt. */
#ifndef REPLAY_WARNINGS_H
#define REPLAY_WARNINGS_H

#include "replay/fit.h"
#include "replay/rules.h"

/* Goes through the capture. With no chip, it checks the bus alone. */
void warnings_find(const bus *lines, const fit *found, warning_sink *sink);

#endif
