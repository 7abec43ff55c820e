/* The panel over time, as a part of the HTML report. timeline.js steps and plays through it. */
#ifndef PANEL_TIMELINE_H
#define PANEL_TIMELINE_H

#include "panel/panel.h"

/* Past the first limit a step is kept only for a picture not seen before, or for a key read. */
enum { TIMELINE_EVERY_STEP = 10000, TIMELINE_MAX_STEPS = 20000 };

typedef struct timeline timeline;

timeline *timeline_new(void);
/* In order of time. A view like the last makes no step, unless `read` says what keys were read.
 * Returns false once there is no room. */
bool timeline_add(timeline *history, double seconds, const panel *view, const char *read);
void timeline_free(timeline *history);

/* Both give text to be freed, or NULL on error. The section opens at `seconds`, and has the user's
 * drawing unless `glass` is NULL. */
char *timeline_section(const timeline *history, double seconds, const char *glass, diag *error);
char *timeline_script(diag *error);

#endif
