/* Reads a recording, in any format that we know. */
#ifndef CAPTURE_CAPTURE_H
#define CAPTURE_CAPTURE_H

#include "capture/signals.h"

/* Tells the format from the content, and reads the list of signals. NULL on error.
 * The path "-" is standard input. */
capture *capture_open(const char *path, const capture_options *options, diag *error);
/* Reads the rest, once. With no probes, every signal is wanted. */
bool capture_read(capture *file, const capture_probe *probes, unsigned count, diag *error);
void capture_close(capture *file);

#endif
