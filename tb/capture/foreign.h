/* Files that users take for captures but that we cannot read, and what to tell them. */
#ifndef CAPTURE_FOREIGN_H
#define CAPTURE_FOREIGN_H

#include "capture/input.h"

/* Each returns the advice, or NULL if the file is not of its kind. */
const char *foreign_binary(const capture_input *input);
/* By the row of names, and the first row under it. */
const char *foreign_table(const char *names, const char *row);
/* By any line of a text in which there are no samples. */
const char *foreign_dump(const char *line);

#endif
